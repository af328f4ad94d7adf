/** The parameters of `airflow/network`. docs/airflow.md is their manual. */
import { quantity, z } from '../../../src/component/index.ts';
import { calendarSchema } from '../../building/calendar.ts';
import { named } from '../../building/names.ts';
import { scheduleSchema } from '../../building/schedules.ts';
import { STANDARD_VISCOSITY } from './air.ts';
import { elementSchema } from './element-schema.ts';

/** Imported models name things by number, which YAML reads as one. */
const name = z.union([z.string(), z.int().transform(String)]);

const nodeSchema = z.strictObject({
  title: z.string().optional().describe('Only for the reader.'),
  height: quantity('m').optional(),
  temperature: scheduleSchema.optional(),
  pressure: quantity('Pa').optional(),
  volume: quantity('m3', { min: 0 }).default(0),
});

const windSchema = z.strictObject({
  profile: name.optional(),
  azimuth: quantity('deg').default(0),
  tilt: quantity('deg', { min: 0, max: 180 }).default(90),
  modifier: quantity('1').default(1),
});

const pathSchema = z.strictObject({
  from: name,
  to: name,
  element: z.union([name, elementSchema]),
  height: quantity('m').default(0),
  toHeight: quantity('m').optional(),
  multiplier: quantity('1', { min: 0 }).default(1),
  schedule: scheduleSchema.optional(),
  control: name.optional(),
  wind: windSchema.optional(),
  windPressure: quantity('Pa').default(0),
  filter: name.optional(),
});

const windProfileSchema = z.strictObject({
  points: z.array(z.tuple([quantity('deg', { min: 0, max: 360 }), quantity('1')])).min(1),
  fit: z.enum(['linear', 'spline', 'harmonic']).default('linear'),
});

const handlerPathSchema = z
  .strictObject({ name: name.optional(), filter: name.optional() })
  .default({});

const airHandlerSchema = z.strictObject({
  supply: name,
  return: name,
  outdoorAirFraction: scheduleSchema.optional(),
  control: name.optional(),
  minimumOutdoorAir: quantity('kg/s', { min: 0 }).default(0),
  outdoorAir: handlerPathSchema,
  recirculation: handlerPathSchema,
  exhaust: handlerPathSchema,
});

export const networkSchema = z.strictObject({
  nodes: named(nodeSchema),
  elements: named(elementSchema),
  paths: named(pathSchema),
  windProfiles: named(windProfileSchema),
  envelopeWind: z
    .strictObject({
      walls: name.optional(),
      roofs: name.optional(),
      modifier: quantity('1', { min: 0 }).default(1),
    })
    .prefault({}),
  airHandlers: named(airHandlerSchema),
  schedules: named(scheduleSchema),
  calendar: calendarSchema,
  gravity: quantity('m/s2', { min: 0 }).default(9.8055),
  viscosity: quantity('Pa s', { above: 0 }).default(STANDARD_VISCOSITY),
  pressureReference: z.enum(['outdoors', 'barometric']).default('outdoors'),
  compressible: z.boolean().default(false),
  tolerance: z
    .strictObject({
      relative: quantity('1', { above: 0, max: 0.1 }).default(1e-6),
      absolute: quantity('kg/s', { above: 0 }).default(1e-10),
    })
    .prefault({}),
});

export type NetworkInput = z.output<typeof networkSchema>;
export type PathInput = z.output<typeof pathSchema>;
export type WindProfileInput = z.output<typeof windProfileSchema>;
export type AirHandlerInput = z.output<typeof airHandlerSchema>;
