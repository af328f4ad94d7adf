/** Decides which columns a replay plays, and through which ports. */
import {
  COMBINATIONS,
  InputError,
  isTemperatureUnit,
  parseQuantity,
  shareOf,
  statedMeaning,
  suggest,
  z,
  type Meaning,
  type PortSpec,
  type SeriesColumn,
  type TimeSeries,
} from '../../src/component/index.ts';
import { MEANING_KEYS } from '../building/ports/meaning-keys.ts';
import { ZONE_HEAT, ZONE_VAPOUR } from '../building/ports/ports.ts';

const combination = z.enum(COMBINATIONS);

/** What summary.json says of a recorded port, beyond what the CSV does. */
export const recordedPort = z.object({
  role: z.string(),
  name: z.string(),
  kind: z.enum(['input', 'output', 'exchanger', 'store', 'ledger']),
  unit: z.string(),
  labels: z.array(z.string()),
  attributes: z.array(z.record(z.string(), z.union([z.string(), z.number()]))).optional(),
  timing: z.enum(['end', 'mean']).optional(),
  from: z.string().optional(),
  balance: z.string().optional(),
  potentialUnit: z.string().optional(),
  ...MEANING_KEYS,
  totals: z
    .array(
      z.object({
        name: z.string(),
        unit: z.string(),
        overComponents: combination,
        overTime: combination,
      }),
    )
    .optional(),
});

export type ReplayedPort = z.output<typeof recordedPort>;

export interface PlayedPort {
  readonly name: string;
  readonly spec: PortSpec;
  readonly columns: readonly Float64Array[];
}

function columnsOf({ file, columns }: TimeSeries, role: string): SeriesColumn[] {
  const own = columns.filter((column) => (column.role ?? role) === role);
  if (own.length > 0) return own;
  const roles = columns.flatMap((column) => column.role ?? []);
  const remedy = `Record ${role}.*, or name another with \`role\`. ${suggest(role, roles)}`;
  throw new InputError(`${file} has no column of the role "${role}". ${remedy}`, {
    path: ['parameters', 'role'],
  });
}

/** In a plain CSV, the zones' junctions go by their names, and the unit tells the side. */
function guessPort({ port, unit, hasUnit }: SeriesColumn): Omit<PortSpec, 'labels'> {
  const junction = [ZONE_HEAT, ZONE_VAPOUR].find(({ name }) => name === port);
  if (!junction) return { kind: 'output', unit, ...(!hasUnit && { unstatedUnit: true }) };
  const { balance, flowUnit, potentialUnit } = junction;
  return isTemperatureUnit(unit) || shareOf(unit) === 'mass'
    ? { kind: 'store', unit: flowUnit, potentialUnit: unit, balance }
    : { kind: 'exchanger', unit, potentialUnit, balance };
}

function specOf(columns: readonly SeriesColumn[], recorded: readonly ReplayedPort[]): PortSpec {
  const labels = columns.map(({ label }) => label);
  if (recorded.length === 0) return { ...guessPort(columns[0]), labels };
  const [{ kind, unit, timing, from, balance, potentialUnit, totals }] = recorded;
  const attributes = recorded.flatMap((port) => port.attributes ?? []);
  return {
    kind,
    unit,
    labels,
    timing,
    from,
    balance,
    potentialUnit,
    ...statedMeaning(recorded[0]),
    totals,
    ...(attributes.length > 0 && { attributes }),
  };
}

/** The weather's direction goes by its name too, also in results that do not say that it wraps. */
function meaningByName(name: string, unit: string): Meaning {
  if (name !== 'windDirection') return {};
  try {
    return { wrapsAt: unit === '1' ? 360 : parseQuantity('360 deg', unit) };
  } catch {
    return {};
  }
}

/** `meanings` are those that the scenario states, by port. */
export function playedPorts(
  table: TimeSeries,
  role: string,
  recorded: readonly ReplayedPort[],
  meanings: Readonly<Record<string, Meaning>>,
): PlayedPort[] {
  const own = columnsOf(table, role);
  const names = [...new Set(own.map(({ port }) => port))];
  const stranger = Object.keys(meanings).find((name) => !names.includes(name));
  if (stranger !== undefined) {
    const fault = `${table.file} has no column of the port "${stranger}".`;
    throw new InputError(`${fault} ${suggest(stranger, names)}`, {
      path: ['parameters', 'ports', stranger],
    });
  }
  return names.flatMap((name) => {
    const columns = own.filter(({ port }) => port === name);
    const described = recorded.filter((port) => port.role === role && port.name === name);
    const spec = specOf(columns, described);
    const odd = columns.find(
      ({ unit, label }, i) =>
        unit !== columns[0].unit || (described.length === 0 && spec.labels.indexOf(label) < i),
    );
    if (odd) {
      const rule = 'The columns of a port need one unit and different labels.';
      throw new InputError(`${odd.address} clashes with another column. ${rule}`, {
        file: table.file,
        line: table.headerLine,
      });
    }
    if (spec.kind === 'input') return [];
    const values = columns.map((column) => column.values());
    return {
      name,
      spec: {
        ...meaningByName(name, spec.unit),
        ...spec,
        ...statedMeaning(meanings[name] ?? {}),
        dependsOn: [],
        record: spec.kind !== 'ledger',
      },
      columns: values,
    };
  });
}
