/** Where a building's surfaces let air through. `airflow/network` makes its paths from this. */
import { quantity, z } from '../../../src/component/index.ts';
import { named } from '../names.ts';
import { scheduleSchema } from '../calendar/schedules.ts';
import { MOST_AIR_CHANGES } from '../air-changes.ts';

const exponent = quantity('1', { min: 0.5, max: 1 })
  .default(0.65)
  .describe('Of the pressure in the flow.');

const typeSchema = z.strictObject({
  appliesTo: z
    .array(z.string())
    .min(1, 'must name a construction, a glazing or a surface.')
    .describe(
      "Constructions, glazings, surfaces, windows and doors, by name. A piece's own name wins.",
    ),
  area: quantity('m2', { min: 0, plausible: { max: 1 } })
    .optional()
    .describe('For each piece.'),
  areaPerArea: quantity('m2/m2', { min: 0, max: 0.5 })
    .optional()
    .describe('For each square metre of a piece.'),
  areaPerLength: quantity('m2/m', { min: 0, plausible: { max: 0.05 } })
    .optional()
    .describe("For each metre of a piece's outline."),
  exponent,
});

const blowerDoorSchema = z.strictObject({
  airChanges: quantity('1/h', { above: 0, plausible: { max: MOST_AIR_CHANGES.blowerDoor } })
    .optional()
    .describe('Of all zones together, at the test pressure. Give this or `flow`.'),
  flow: quantity('m3/s', { above: 0 }).optional().describe('At the test pressure.'),
  pressure: quantity('Pa', { above: 0, plausible: { min: 1, max: 1000 } })
    .default(50)
    .describe('Of the test.'),
  exponent,
});

const openingSchema = z.strictObject({
  in: z
    .string()
    .describe('The surface, window or door that it is in, such as `bedroom/south/window`.'),
  fraction: quantity('1', { above: 0, max: 1 })
    .optional()
    .describe("The share of that piece's width that is open. All of it if left out."),
  area: quantity('m2', { above: 0 }).optional().describe('Of a vent, in place of `fraction`.'),
  height: quantity('m', { min: 0 })
    .optional()
    .describe("Of a vent, above the piece's lower edge. Its middle if left out."),
  dischargeCoefficient: quantity('1', { above: 0, max: 1 })
    .default(0.6)
    .describe('The flow over that of an ideal nozzle.'),
  schedule: scheduleSchema.optional().describe('Multiplies the flow.'),
  control: z
    .string()
    .optional()
    .describe('An element of the input `control`, which does the same.'),
});

export const leakageSchema = z
  .strictObject({
    types: named(typeSchema).describe(
      'Effective leakage areas at 4 Pa. Those that are given add up.',
    ),
    blowerDoor: blowerDoorSchema
      .optional()
      .describe(
        'A test of the whole. What the types leave of it is spread over the other outer surfaces.',
      ),
    openings: named(openingSchema).describe(
      'Open windows, doors and vents. They are shut for the blower door.',
    ),
  })
  .meta({
    id: 'leakage',
    title: 'leakage',
    description: 'Where air passes through surfaces. `airflow/network` makes its paths from this.',
  });

export type Leakage = z.output<typeof leakageSchema>;
export type LeakageType = z.output<typeof typeSchema>;
export type BlowerDoor = z.output<typeof blowerDoorSchema>;
export type AirOpening = z.output<typeof openingSchema>;
