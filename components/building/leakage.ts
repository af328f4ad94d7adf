/** Where a building's surfaces let air through. `airflow/network` makes its paths from this. */
import { quantity, z } from '../../src/component/index.ts';
import { named } from './names.ts';
import { scheduleSchema } from './schedules.ts';

const exponent = quantity('1', { min: 0.5, max: 1 }).default(0.65);

/** Areas are effective leakage areas at 4 Pa. Those that are given add up. */
const typeSchema = z.strictObject({
  appliesTo: z.array(z.string()).min(1, 'must name a construction, a glazing or a surface.'),
  area: quantity('m2', { min: 0 }).optional(),
  areaPerArea: quantity('m2/m2', { min: 0, max: 0.5 }).optional(),
  areaPerLength: quantity('m2/m', { min: 0 }).optional(),
  exponent,
});

const blowerDoorSchema = z.strictObject({
  airChanges: quantity('1/h', { above: 0 }).optional(),
  flow: quantity('m3/s', { above: 0 }).optional(),
  pressure: quantity('Pa', { above: 0 }).default(50),
  exponent,
});

const openingSchema = z.strictObject({
  in: z.string(),
  fraction: quantity('1', { above: 0, max: 1 }).optional(),
  area: quantity('m2', { above: 0 }).optional(),
  height: quantity('m', { min: 0 }).optional(),
  dischargeCoefficient: quantity('1', { above: 0, max: 1 }).default(0.6),
  schedule: scheduleSchema.optional(),
  control: z.string().optional(),
});

export const leakageSchema = z.strictObject({
  types: named(typeSchema),
  blowerDoor: blowerDoorSchema.optional(),
  openings: named(openingSchema),
});

export type Leakage = z.output<typeof leakageSchema>;
export type LeakageType = z.output<typeof typeSchema>;
export type BlowerDoor = z.output<typeof blowerDoorSchema>;
export type AirOpening = z.output<typeof openingSchema>;
