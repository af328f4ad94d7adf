/** Which of the building's meters each sub-meter and each tariff counts. */
import {
  endUseOf,
  InputError,
  suggest,
  z,
  type DataPath,
  type Source,
} from '../../src/component/index.ts';
import { lookUp } from '../building/names.ts';
import type { Tariff } from './tariff.ts';

export const subMeterSchema = z.strictObject({
  fuel: z.string().default('electricity').describe('What it measures.'),
  uses: z
    .array(z.string())
    .min(1)
    .optional()
    .describe('The end uses that it counts. All if left out.'),
  roles: z
    .array(z.string())
    .min(1)
    .optional()
    .describe('The components that it counts. All if left out.'),
});

type SubMeterInput = z.output<typeof subMeterSchema>;

/** One element of some component's `meter`. */
export interface Feed {
  readonly role: string;
  readonly fuel: string;
  readonly use: string;
}

/** Some of the feeds, all of one fuel. */
export class MeterSelection {
  readonly fuel: string;
  readonly indices: Int32Array;

  constructor(
    fuel: string,
    feeds: readonly Feed[],
    counts: (feed: Feed, index: number) => boolean,
  ) {
    this.fuel = fuel;
    this.indices = Int32Array.from(feeds.keys()).filter(
      (i) => feeds[i].fuel === fuel && counts(feeds[i], i),
    );
  }

  sum(values: Float64Array): number {
    let total = 0;
    for (let i = 0; i < this.indices.length; i++) total += values[this.indices[i]];
    return total;
  }
}

export function feedOf({ role, label, attributes }: Source): Feed {
  return { role, ...endUseOf(label, attributes) };
}

export function selectSubMeter(
  { fuel, uses, roles }: SubMeterInput,
  feeds: readonly Feed[],
  path: DataPath,
): MeterSelection {
  const own = feeds.filter((feed) => feed.fuel === fuel);
  const requireKnown = (names: readonly string[], known: readonly string[], key: string): void => {
    const stray = names.find((name) => !known.includes(name));
    if (stray === undefined) return;
    const hint = suggest(stray, new Set(known));
    throw new InputError(`nothing is metered under "${stray}". ${hint}`, { path: [...path, key] });
  };
  requireKnown(
    [fuel],
    feeds.map((feed) => feed.fuel),
    'fuel',
  );
  requireKnown(
    uses ?? [],
    own.map((feed) => feed.use),
    'uses',
  );
  requireKnown(
    roles ?? [],
    own.map((feed) => feed.role),
    'roles',
  );
  return new MeterSelection(
    fuel,
    feeds,
    ({ use, role }) => (uses?.includes(use) ?? true) && (roles?.includes(role) ?? true),
  );
}

function subMeterOf(
  { subMeter, fuel, path }: Tariff,
  subMeters: ReadonlyMap<string, MeterSelection>,
): MeterSelection | undefined {
  if (subMeter === undefined) return undefined;
  if (fuel !== undefined)
    throw new InputError('cannot go with subMeter. Keep one.', { path: [...path, 'fuel'] });
  return lookUp(subMeters, 'sub-meter', subMeter, [...path, 'subMeter']);
}

/** A tariff with a sub-meter bills that; a fuel's main tariff bills what the others leave. */
export function selectBilled(
  tariffs: readonly Tariff[],
  subMeters: ReadonlyMap<string, MeterSelection>,
  feeds: readonly Feed[],
): MeterSelection[] {
  const apart = tariffs.map((tariff) => subMeterOf(tariff, subMeters));
  const isLeft = (_: Feed, index: number): boolean =>
    !apart.some((it) => it?.indices.includes(index));
  const selections = tariffs.map(
    ({ fuel, name }, i) => apart[i] ?? new MeterSelection(fuel ?? name, feeds, isLeft),
  );
  selections.forEach(({ indices }, i) => {
    const first = selections.findIndex((other) =>
      other.indices.some((index) => indices.includes(index)),
    );
    if (first < 0 || first === i) return;
    const fault = `bills energy that "${tariffs[first].name}" bills too`;
    throw new InputError(`${fault}. Keep one, or give them separate sub-meters.`, {
      path: tariffs[i].path,
    });
  });
  return selections;
}
