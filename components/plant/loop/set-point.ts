/** What moves a loop's set point. */
import { InputError, quantity, z, type DataPath } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { interpolate } from '../../physics/numerics/interpolation.ts';
import {
  airTemperature,
  WATER_TEMPERATURE,
  waterTemperature,
  type PlantRoom,
} from '../plant-room.ts';

type Point = readonly [number, number];

function pointsOf(argument: z.ZodType<number>): z.ZodType<Point[]> {
  return z
    .array(z.tuple([argument, waterTemperature]))
    .min(2, 'needs at least two points.')
    .describe(
      'Rows of what it follows, rising, and the set point. It is straight between them and flat beyond.',
    );
}

export const resetSchema = z
  .discriminatedUnion('by', [
    z.strictObject({
      by: z.literal('outdoorTemperature').describe('Follows the outdoor dry bulb.'),
      points: pointsOf(airTemperature),
    }),
    z.strictObject({
      by: z.literal('wetBulb').describe('Follows the outdoor wet bulb.'),
      points: pointsOf(airTemperature),
    }),
    z.strictObject({
      by: z.literal('load').describe("Follows the last step's load, over the design load."),
      points: pointsOf(quantity('1', { min: 0 })),
    }),
    z.strictObject({
      by: z.literal('returnTemperature').describe('Holds the water that comes back.'),
      target: scheduleSchema.describe('Of that water, in °C.'),
      limits: z
        .tuple([waterTemperature, waterTemperature])
        .refine(([low, high]) => low <= high, 'must be [lowest, highest].')
        .describe('The lowest and highest set point.'),
    }),
    z.strictObject({
      by: z.literal('schedule').describe('Follows the time.'),
      schedule: scheduleSchema.describe(
        "The set point, in °C. While it is `off`, the loop's own holds.",
      ),
    }),
  ])
  .meta({
    id: 'setPointReset',
    title: 'set point reset',
    description: 'Moves the set point. It is constant if left out.',
  });

/**
 * The set point for a load that is a share of the design load, and that warms the water by `rise` K.
 * NaN leaves the usual one.
 */
export type Reset = (loadRatio: number, rise: number) => number;

export function createReset(
  given: z.output<typeof resetSchema>,
  room: PlantRoom,
  path: DataPath,
): Reset {
  if (given.by === 'schedule') {
    const schedule = room.timetable.add(given.schedule, [...path, 'schedule'], WATER_TEMPERATURE);
    return () => schedule.value;
  }
  if (given.by === 'returnTemperature') {
    const target = room.timetable.add(given.target, [...path, 'target'], WATER_TEMPERATURE);
    const [lowest, highest] = given.limits;
    return (_, rise) => Math.min(Math.max(target.value - rise, lowest), highest);
  }
  const { points } = given;
  const backwards = points.findIndex(([x], i) => i > 0 && x <= points[i - 1][0]);
  if (backwards >= 0) {
    throw new InputError(`must have a higher ${given.by} than the point before it.`, {
      path: [...path, 'points', backwards],
    });
  }
  if (given.by === 'load') return (loadRatio) => interpolate(points, loadRatio);
  const outdoors = room.outdoors();
  return given.by === 'wetBulb'
    ? () => interpolate(points, outdoors.wetBulb)
    : () => interpolate(points, outdoors.temperature);
}
