/** The parameters of `airflow/network`. docs/airflow.md is their manual. */
import { quantity, z } from '../../../src/component/index.ts';
import { calendarSchema } from '../../building/calendar/calendar.ts';
import { named, nameSchema as name } from '../../building/names.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { STANDARD_VISCOSITY } from './air.ts';
import { elementSchema } from './element-schema.ts';

const nodeSchema = z.strictObject({
  title: z.string().optional().describe('Only for the reader.'),
  height: quantity('m')
    .optional()
    .describe("Where its pressure holds. If left out, 0 or a zone's lowest point."),
  temperature: scheduleSchema
    .optional()
    .describe('In °C, or `outdoors`. The input `temperature`, as zones give it, if left out.'),
  pressure: quantity('Pa')
    .optional()
    .describe('Fixes its pressure, which is solved for if left out.'),
  volume: quantity('m3', { min: 0 })
    .default(0)
    .describe('Makes it store air as its density changes.'),
});

const windSchema = z.strictObject({
  profile: name.optional().describe("One of `windProfiles`. Walton's if left out."),
  azimuth: quantity('deg').default(0).describe('Where the wall faces, clockwise from north.'),
  tilt: quantity('deg', { min: 0, max: 180 })
    .default(90)
    .describe("From horizontal. Only Walton's profile uses it."),
  modifier: quantity('1')
    .default(1)
    .describe("Multiplies the pressure of the station's wind, for height and shelter."),
});

const pathSchema = z.strictObject({
  from: name.describe('A node, or `outdoors`. Flow from here is positive.'),
  to: name.describe('The node at its other end.'),
  element: z
    .union([name, elementSchema])
    .describe('The name of one of `elements`, or one written in place.'),
  height: quantity('m').default(0).describe('Of its centre, above the ground.'),
  toHeight: quantity('m').optional().describe('Of its far end, if it slopes.'),
  multiplier: quantity('1', { min: 0 }).default(1).describe('How many there are.'),
  schedule: scheduleSchema.optional().describe("Multiplies the flow, or a fan's speed."),
  control: name.optional().describe('An element of the input `control`, which does the same.'),
  wind: windSchema
    .optional()
    .describe("Puts the wind's pressure on its outdoor end, or else on `from`."),
  windPressure: quantity('Pa').default(0).describe('A fixed pressure that is added there.'),
  filter: name.optional().describe('A filter of the contaminants, by name.'),
});

const windProfileSchema = z.strictObject({
  points: z
    .array(z.tuple([quantity('deg', { min: 0, max: 360 }), quantity('1')]))
    .min(1)
    .describe(
      "Rows of the wind's angle, clockwise from the wall's azimuth, and the pressure coefficient. Those that end by 180° are mirrored.",
    ),
  fit: z
    .enum(['linear', 'spline', 'harmonic'])
    .default('linear')
    .describe(
      'Between the points: straight lines, a periodic cubic, or the function of Walker and Wilson.',
    ),
});

const handlerPathSchema = z
  .strictObject({
    name: name
      .optional()
      .describe("Of the path. The handler's name, a slash and this key if left out."),
    filter: name.optional().describe('A filter of the contaminants, by name.'),
  })
  .default({});

const airHandlerSchema = z.strictObject({
  supply: name.describe('The node that it feeds, which may have only constant flows.'),
  return: name.describe('The node that it draws from, which may have only constant flows.'),
  outdoorAirFraction: scheduleSchema
    .optional()
    .describe('The least share of the supply that is outdoor air. All of it if left out.'),
  control: name
    .optional()
    .describe('An element of the input `control`, which multiplies that share.'),
  minimumOutdoorAir: quantity('kg/s', { min: 0, plausible: { max: 500 } })
    .default(0)
    .describe('The least outdoor air, up to the supply.'),
  outdoorAir: handlerPathSchema.describe('Its path from outdoors to the supply.'),
  recirculation: handlerPathSchema.describe('Its path from the return to the supply.'),
  exhaust: handlerPathSchema.describe('Its path from the return to outdoors.'),
});

export const networkSchema = z.strictObject({
  nodes: named(nodeSchema).describe(
    "Besides `outdoors` and the building's zones. One with a zone's name amends it.",
  ),
  elements: named(elementSchema).describe('For paths to share.'),
  paths: named(pathSchema).describe("Besides those that the building's leakage gives."),
  windProfiles: named(windProfileSchema).describe(
    'Pressure coefficients against the direction of the wind.',
  ),
  envelopeWind: z
    .strictObject({
      walls: name.optional().describe("One of `windProfiles`, for walls. Walton's if left out."),
      roofs: name.optional().describe('The same for roofs.'),
      modifier: quantity('1', { min: 0 })
        .default(1)
        .describe("Multiplies the wind's pressure, for shelter."),
    })
    .prefault({})
    .describe("The wind on the building's own leaks and openings."),
  airHandlers: named(airHandlerSchema).describe(
    'Each shares out the constant flows of two nodes among outdoor air, recirculation and exhaust.',
  ),
  schedules: named(scheduleSchema).describe('Only without a building, which has its own.'),
  calendar: calendarSchema.describe('Only without a building, which has its own.'),
  gravity: quantity('m/s2', { min: 0, plausible: { max: 12, slips: ['ft/s2'] } })
    .default(9.8055)
    .describe('The acceleration that drives the stack effect.'),
  viscosity: quantity('Pa s', { above: 0, plausible: { max: 1e-4, slips: ['uPa s'] } })
    .default(STANDARD_VISCOSITY)
    .describe('Of air at 20 °C.'),
  pressureReference: z
    .enum(['outdoors', 'barometric'])
    .default('outdoors')
    .describe(
      "Whether pressures count from the outdoor air at a node's height, or from the barometer's.",
    ),
  compressible: z
    .boolean()
    .default(false)
    .describe(
      "Whether a node's density follows its own pressure, which matters in tall buildings.",
    ),
  adjustCoefficients: z
    .boolean()
    .default(false)
    .describe(
      'Whether power laws hold for air at 20 °C and sea level, and follow density and viscosity from there.',
    ),
  tolerance: z
    .strictObject({
      relative: quantity('1', { above: 0, max: 0.1 })
        .default(1e-6)
        .describe('A share of the flows through it.'),
      absolute: quantity('kg/s', { above: 0 }).default(1e-10).describe('A net flow.'),
    })
    .prefault({})
    .describe('A node balances once it is within either of these.'),
});

export type NetworkInput = z.output<typeof networkSchema>;
export type PathInput = z.output<typeof pathSchema>;
export type WindProfileInput = z.output<typeof windProfileSchema>;
export type AirHandlerInput = z.output<typeof airHandlerSchema>;
