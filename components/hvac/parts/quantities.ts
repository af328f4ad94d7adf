/** The kinds of number that the parameters of HVAC parts are. */
import { quantity, z } from '../../../src/component/index.ts';

export const SHARE = quantity('1', { min: 0, max: 1 });
export const EFFICIENCY = quantity('1', { above: 0, max: 1 });
export const TEMPERATURE = quantity('degC', { min: -60, max: 100 });
export const POWER = quantity('W', { min: 0 });
export const CAPACITY = quantity('W', { above: 0 });
export const VOLUME_FLOW = quantity('m3/s', { min: 0 });
export const RATED_FLOW = quantity('m3/s', { above: 0 });
export const WATER_FLOW = quantity('kg/s', { above: 0 });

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
