/** The `control` block, which only a session and `stepwell control` read. */
import { z } from 'zod';
import { quantity } from '../component/schema.ts';

const name = z
  .string()
  .regex(/^[A-Za-z]\w*$/, 'a name is made of letters, digits and underscores.');
const port = z.string().describe('As ROLE.PORT or ROLE.PORT[LABEL].');
const description = z.string().optional().describe("Replaces the port's own.");

const input = z.strictObject({
  port,
  minimum: z.number().optional().describe("A lower value is raised to it. In the port's unit."),
  maximum: z.number().optional().describe("A higher value is lowered to it. In the port's unit."),
  description,
});

export const controlSchema = z.strictObject({
  step: quantity('s', { above: 0 })
    .optional()
    .describe('How far a step of the controller goes. `time.step` if left out.'),
  periods: z
    .record(name, z.number().min(0).max(366))
    .default({})
    .describe('Fortnights to test on, each by its middle day, counted from 0 on 1 January.'),
  inputs: z
    .record(name, input)
    .optional()
    .describe('What a controller may set. All that the components offer if left out.'),
  measurements: z
    .record(name, port)
    .optional()
    .describe('What it sees. The recorded ports and the meters if left out.'),
  comfort: z
    .record(z.string(), z.unknown())
    .optional()
    .describe("By zone, the schedules `lower` and `upper`, in °C. Its thermostat's if left out."),
  comfortTemperature: z
    .enum(['air', 'operative'])
    .default('air')
    .describe('What the comfort limits apply to.'),
  co2Limit: z.unknown().optional().describe('For every zone with limits. 1000 ppm if left out.'),
  prices: z
    .record(z.string(), z.unknown())
    .optional()
    .describe('By fuel, the schedules `constant`, `dynamic` and `highly_dynamic`, for each kWh.'),
  emissions: z
    .record(z.string(), z.unknown())
    .optional()
    .describe('By fuel, a schedule of the kg of CO₂ for each kWh.'),
});

export type ControlSettings = z.output<typeof controlSchema>;
