/** The order in which a loop's units start, by load range, as in DOE-2's equipment controls. */
import { InputError, quantity, z, type DataPath } from '../../../src/component/index.ts';
import { lookUp, named } from '../../building/names.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import { COOLING, HEATING, type Duty } from '../equipment.ts';
import { SCHEDULED_SHARE, type PlantRoom } from '../plant-room.ts';

export const rangeSchema = z.strictObject({
  upTo: quantity('W', { above: 0 })
    .optional()
    .describe('The highest load to which the range applies. Any, if left out.'),
  when: scheduleSchema
    .optional()
    .describe('It applies while this is 0.5 or more. Always, if left out.'),
  outdoors: z
    .strictObject({
      of: z
        .enum(['temperature', 'wetBulb'])
        .default('temperature')
        .describe('The dry or wet bulb.'),
      from: quantity('degC').describe('The lowest.'),
      to: quantity('degC').describe('The highest.'),
    })
    .optional()
    .describe('It applies only in such outdoor air. In any, if left out.'),
  duty: z
    .enum(['heating', 'cooling'])
    .optional()
    .describe('The loads of a `heatPump` loop to which it applies. Both, if left out.'),
  sharing: z
    .enum(['byCapacity', 'inTurn', 'equally', 'optimum'])
    .default('byCapacity')
    .describe(
      'Units start as needed and run at one part load; or each fills before the next; or all take equal loads; or each takes its `optimumLoad` first.',
    ),
  order: z
    .array(z.union([z.string(), z.array(z.string())]))
    .describe(
      'The units that may run, in the order that they start. Those of an inner list start together.',
    ),
  limits: named(quantity('W', { min: 0 })).describe('The most that a unit may carry, by its name.'),
});

export type RangeInput = z.output<typeof rangeSchema>;

/** Units, by their index in the loop, that start together. */
export interface Stage {
  readonly units: readonly number[];
  /** Whether it takes what the earlier stages leave, instead of sharing the load with them. */
  readonly leads: boolean;
}

export interface LoadRange {
  readonly upTo: number;
  /** It applies while this is 0.5 or more. */
  readonly when?: Pick<Scheduled, 'value'>;
  readonly duty?: Duty;
  readonly sharing: RangeInput['sharing'];
  /** Those of all its stages. */
  readonly units: readonly number[];
  readonly stages: readonly Stage[];
  /** The most that each unit may carry, W; zero for one that is left out. */
  readonly limits: Float64Array;
}

/** Of a unit, only what decides its place. */
export interface Candidate {
  readonly name: string;
  readonly leads: boolean;
}

/** Stored and free heat first, and then the others as they are listed or all at once. */
export function usualRange(units: readonly Candidate[], startTogether: boolean): LoadRange {
  const indices = (leads: boolean): number[] =>
    units.flatMap((it, i) => (it.leads === leads ? [i] : []));
  const others = startTogether ? [indices(false)] : indices(false).map((i) => [i]);
  const stages = [
    ...indices(true).map((i) => ({ units: [i], leads: true })),
    ...others.map((members) => ({ units: members, leads: false })),
  ];
  const limits = new Float64Array(units.length).fill(Infinity);
  return { upTo: Infinity, sharing: 'byCapacity', units: [...units.keys()], stages, limits };
}

function conditionOf(
  { when, outdoors }: RangeInput,
  room: PlantRoom,
  path: DataPath,
): LoadRange['when'] {
  const schedule =
    when === undefined ? undefined : room.timetable.add(when, [...path, 'when'], SCHEDULED_SHARE);
  if (!outdoors) return schedule;
  const air = room.outdoors();
  return {
    get value() {
      const isWithin = air[outdoors.of] >= outdoors.from && air[outdoors.of] <= outdoors.to;
      return isWithin ? (schedule?.value ?? 1) : 0;
    },
  };
}

function resolveRange(
  given: RangeInput,
  units: readonly Candidate[],
  room: PlantRoom,
  path: DataPath,
): LoadRange {
  const indices = new Map(units.map(({ name }, i) => [name, i]));
  const listed = new Map<string, number>();
  const limits = new Float64Array(units.length);
  const stages = given.order.map((entry, position): Stage => {
    const where = [...path, 'order', position];
    const members = [entry].flat().map((name) => {
      if (listed.has(name)) throw new InputError(`"${name}" is listed twice.`, { path: where });
      const index = lookUp(indices, 'equipment', name, where);
      listed.set(name, index);
      limits[index] = Infinity;
      return index;
    });
    return { units: members, leads: members.every((index) => units[index].leads) };
  });
  for (const [name, limit] of given.limits) {
    limits[lookUp(listed, 'in this order, equipment', name, [...path, 'limits', name])] = limit;
  }
  const when = conditionOf(given, room, path);
  const duty = given.duty && (given.duty === 'heating' ? HEATING : COOLING);
  const { upTo = Infinity, sharing } = given;
  return { upTo, when, duty, sharing, units: [...listed.values()], stages, limits };
}

export function resolveSequence(
  given: readonly RangeInput[],
  units: readonly Candidate[],
  room: PlantRoom,
  path: DataPath,
): LoadRange[] {
  const ranges = given.map((range, i) => resolveRange(range, units, room, [...path, i]));
  const covers = (range: LoadRange, upTo: number, duty: Duty | undefined): boolean =>
    !range.when && range.upTo >= upTo && (range.duty ?? duty) === duty;
  const hidden = ranges.findIndex(({ upTo, duty }, i) =>
    ranges.slice(0, i).some((earlier) => covers(earlier, upTo, duty)),
  );
  if (hidden >= 0) {
    const fault = 'can never apply, as an earlier range covers its loads. List the lowest first.';
    throw new InputError(fault, { path: [...path, hidden] });
  }
  const isCovered = (duty: Duty): boolean => ranges.some((it) => covers(it, Infinity, duty));
  if (isCovered(HEATING) && isCovered(COOLING)) return ranges;
  throw new InputError('needs a last range with neither `upTo` nor `when`, for all other loads.', {
    path,
  });
}

/** The first range that covers this load now. */
export function rangeFor(ranges: readonly LoadRange[], load: number, duty: Duty): LoadRange {
  let i = 0;
  while (load > ranges[i].upTo || (ranges[i].when?.value ?? 1) < 0.5 || ranges[i].duty === -duty)
    i++;
  return ranges[i];
}
