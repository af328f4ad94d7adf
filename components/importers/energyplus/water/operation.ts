/** A loop's operation schemes, as its `sequence`. */
import type { InputObject } from '../file/input-object.ts';
import { WITH_SYSTEMS } from '../file/layout.ts';
import { dataFrom, unless, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';

export type IdfDuty = 'heating' | 'cooling';

/** One entry of a loop's `equipment`. */
export interface IdfUnit {
  readonly object: InputObject;
  readonly name: string;
  readonly duty: IdfDuty;
  readonly data: Data;
  /** Whether it runs by controls of its own, whatever the schemes say. */
  readonly isSelfRuled?: boolean;
}

/** A band of load, or of outdoor temperature, in which some equipment may run. */
interface Band {
  readonly from: number;
  readonly upTo: number;
  readonly members: readonly InputObject[];
}

export interface Scheme {
  readonly object: InputObject;
  readonly duty?: IdfDuty;
  readonly when: unknown;
  /** From the lowest. */
  readonly bands: readonly Band[];
}

const SHARING = {
  Sequential: 'inTurn',
  SequentialLoad: 'inTurn',
  Optimal: 'optimum',
  Uniform: 'equally',
  UniformLoad: 'equally',
  UniformPLR: 'together',
  SequentialUniformPLR: 'byCapacity',
} as const;
/** Files leave gaps as wide as this between their ranges, and mean none, W. */
const ROUNDING = 1;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);

/** Those of a type that we lack are refused elsewhere. */
function membersIn(systems: Systems, from: InputObject, type: string, name: string): InputObject[] {
  return WITH_SYSTEMS.knownType(from.text(type)) ? [systems.part(from, type, name)] : [];
}

function bandsOf(systems: Systems, scheme: InputObject): Band[] {
  const listed = (field: string): InputObject[] =>
    systems.model
      .follow(scheme, field, kindOf('equipment list', /^(Plant|Condenser)EquipmentList/))
      .rows.flatMap((row) => membersIn(systems, row, 'equipment_object_type', 'equipment_name'));
  const always = (members: InputObject[]): Band[] => [{ from: 0, upTo: Infinity, members }];
  if (scheme.type.endsWith('Uncontrolled')) return always(listed('equipment_list_name'));
  if (scheme.type.endsWith('ComponentSetpoint')) {
    return always(
      upTo(10).flatMap((i) =>
        membersIn(systems, scheme, `equipment_${i}_object_type`, `equipment_${i}_name`),
      ),
    );
  }
  return upTo(10)
    .filter((i) => scheme.has(`range_${i}_equipment_list_name`))
    .map((i) => ({
      from: scheme.number(`load_range_${i}_lower_limit`, 0),
      upTo: scheme.number(`load_range_${i}_upper_limit`),
      members: listed(`range_${i}_equipment_list_name`),
    }))
    .filter((band) => band.upTo > band.from)
    .sort((a, b) => a.upTo - b.upTo);
}

/** In the order in which they are tried. Those that are never on are left out. */
export function readSchemes(systems: Systems, loop: InputObject): Scheme[] {
  const kind = kindOf('list of schemes', /^(Plant|Condenser)EquipmentOperationSchemes/);
  const list = systems.model.follow(loop, 'plant_equipment_operation_scheme_name', kind);
  return upTo(8).flatMap((i): Scheme[] => {
    const field = (end: string): string => `control_scheme_${i}_${end}`;
    if (!list.has(field('object_type'))) return [];
    if (!WITH_SYSTEMS.knownType(list.text(field('object_type')))) {
      const fault = `its ${list.text(field('object_type'))} cannot be imported`;
      systems.refuse(list, `${fault}. Replace it by a scheme of load ranges.`);
      return [];
    }
    const object = systems.part(list, field('object_type'), field('name'));
    const duty = /(Heating|Cooling)Load$/.exec(object.type)?.[1].toLowerCase() as
      IdfDuty | undefined;
    const when = systems.schedules.switch(list, field('schedule_name'));
    return when === 0 ? [] : [{ object, duty, when, bands: bandsOf(systems, object) }];
  });
}

function rangesFor(
  loop: InputObject,
  schemes: readonly Scheme[],
  units: readonly IdfUnit[],
): Data[] {
  const sharing = loop.choice('load_distribution_scheme', SHARING, 'Sequential');
  const unitsIn = (members: readonly InputObject[]): IdfUnit[] =>
    members.flatMap((member) => units.filter(({ object }) => object === member));
  const byThemselves = schemes.filter(({ object }) => object.type.endsWith('ComponentSetpoint'));
  const first = [
    ...units.filter(({ isSelfRuled }) => isSelfRuled),
    ...byThemselves.flatMap(({ when, bands }) =>
      when === undefined ? unitsIn(bands[0].members) : [],
    ),
  ];
  const rangeOf = (source: InputObject, members: readonly InputObject[], keys: Data = {}): Data => {
    const all = [...new Set([...first, ...unitsIn(members)])];
    const order = all.map(({ name }) => name);
    // The water runs over all towers at once.
    const areTowers = all.every(({ data }) => String(data.use).startsWith('tower/'));
    const how = first.length > 0 && sharing !== 'optimum' ? 'inTurn' : sharing;
    const isShared = order.length > 1 && (areTowers || how === 'together');
    const data = dataFrom(source, {
      ...keys,
      sharing: order.length > 1 && !isShared ? unless('byCapacity', how) : undefined,
    });
    return Object.assign(data, { order: isShared ? [order] : order });
  };
  const ranges: Data[] = [];
  for (const { object, when, bands } of schemes) {
    if (!bands.some(({ members }) => unitsIn(members).some((it) => !first.includes(it)))) continue;
    const bulb = /Outdoor(Dry|Wet)Bulb$/.exec(object.type)?.[1];
    if (bulb) {
      const of = bulb === 'Wet' ? 'wetBulb' : 'temperature';
      for (const { from, upTo: to, members } of bands) {
        ranges.push(rangeOf(object, members, { outdoors: { of, from, to }, when }));
      }
      continue;
    }
    bands.forEach(({ from, upTo: limit, members }, i) => {
      const below = bands[i - 1]?.upTo ?? 0;
      if (i > 0 && limit === below) return;
      if (from > below + ROUNDING) ranges.push(rangeOf(object, [], { upTo: from, when }));
      const isLast = limit === bands.at(-1)!.upTo;
      ranges.push(rangeOf(object, members, { upTo: isLast ? undefined : limit, when }));
    });
    if (when === undefined) return ranges;
  }
  return [...ranges, rangeOf(loop, [])];
}

export function convertSequence(
  loop: InputObject,
  schemes: readonly Scheme[],
  units: readonly IdfUnit[],
): Data[] {
  const duties = [...new Set(units.map(({ duty }) => duty))];
  const sequence = duties.flatMap((duty) => {
    const own = units.filter((unit) => unit.duty === duty);
    const ranges = rangesFor(
      loop,
      schemes.filter((it) => (it.duty ?? duty) === duty),
      own,
    );
    return duties.length > 1 ? ranges.map((range) => Object.assign(range, { duty })) : ranges;
  });
  const listed = sequence.flatMap(({ order }) => (order as string[]).flat());
  for (const { object, name } of units) {
    if (!listed.includes(name)) object.warn('no operation scheme of its loop ever runs it.');
  }
  return sequence;
}
