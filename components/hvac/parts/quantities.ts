/** The kinds of number that the parameters of HVAC parts are. */
import { quantity, z, type Plausible } from '../../../src/component/index.ts';
import { CAPACITY_RANGE, AIR_RANGE, AIR_LIMIT_RANGE } from '../../building/quantities.ts';

function temperature(plausible?: Plausible): z.ZodType<number, number | string> {
  return quantity('degC', { min: -60, max: 100, plausible });
}

export const EFFICIENCY = quantity('1', { above: 0, max: 1 });
export const PART_TEMPERATURE = temperature();
export const AIR_TEMPERATURE = temperature(AIR_RANGE);
export const AIR_LIMIT = temperature(AIR_LIMIT_RANGE);
/** Of the air that cools rooms, and of the air that heats them. */
export const COOL_AIR = temperature({ max: 40 });
export const WARM_AIR = temperature({ max: 90 });
export const HUMIDITY_RATIO = quantity('kg/kg', {
  min: 0,
  max: 1,
  plausible: { max: 0.05, unlimited: 1 },
});
/** Its zone's volume tells what is plausible. */
export const ROOM_FLOW = quantity('m3/s', { min: 0 });
export const POWER = quantity('W', { min: 0 });
export const CAPACITY = quantity('W', { above: 0, plausible: CAPACITY_RANGE });
export const VOLUME_FLOW = quantity('m3/s', { min: 0, plausible: { max: 200 } });
export const RATED_FLOW = quantity('m3/s', { above: 0, plausible: { max: 200 } });
export const WATER_FLOW = quantity('kg/s', { above: 0, plausible: { max: 200, slips: ['kg/h'] } });

/** One model of a part, which the key `use` chooses. */
export function model<Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  summary: string,
  shape: Shape,
): z.ZodObject<{ use: z.ZodLiteral<Name> } & Shape, z.core.$strict> {
  return z.strictObject({ use: z.literal(name).describe(summary), ...shape });
}

/** A place for a part, which `none` leaves empty. */
export function slot<Part>(
  part: z.ZodType<Part>,
  fallback: object | 'none',
): z.ZodPrefault<z.ZodType<Part | undefined>> {
  const choice = z.union([z.literal('none').transform(() => undefined), part]);
  return (choice as z.ZodType<Part | undefined>).prefault(fallback);
}
