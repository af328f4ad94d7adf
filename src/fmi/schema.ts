import { z } from 'zod';
import { quantity } from '../component/schema.ts';
import { INTERFACES } from './format/model-description.ts';

const single = z.union([z.number(), z.boolean(), z.string()]);
const variable = z.string();

const input = z.strictObject({
  unit: z.string().optional().describe('Of the variable, if the FMU does not say.'),
  from: z.string().optional().describe('The output that feeds it, if not its namesake.'),
  label: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe('The element that feeds it, such as a zone; a list for an array.'),
  default: z.number().optional().describe('Its value if nothing feeds it.'),
  map: z
    .record(z.string().regex(/^-?\d+$/, 'must be a whole number.'), z.number())
    .optional()
    .describe('Whole values to replace, each with what the FMU gets instead.'),
});

const output = z.strictObject({
  value: z
    .union([variable, z.record(z.string(), variable)])
    .describe('Any variable, or one for each label.'),
  unit: z.string().optional().describe('Of the variable, if the FMU does not say.'),
  timing: z
    .enum(['mean', 'end'])
    .default('end')
    .describe('Whether the variable is the mean over the step, or the value at its end.'),
});

const junction = z.strictObject({
  junction: z.string().describe('Its name, such as `zoneHeat`.'),
  label: z.string().default('').describe('The element, such as a zone.'),
  potential: variable.describe(
    'The variable of the potential: an input of an exchanger, an output of a store.',
  ),
  flow: variable.describe(
    'The variable of the flow into the store: an output of an exchanger, an input of a store.',
  ),
  balance: z.string().default('heat').describe('What the junction carries.'),
  flowUnit: z.string().optional().describe('Of the flow, if the FMU does not say.'),
  potentialUnit: z.string().optional().describe('Of the potential, if the FMU does not say.'),
});

export const fmuSchema = z.strictObject({
  parameters: z
    .record(variable, z.union([single, z.array(z.union([single, z.array(single)]))]))
    .default({})
    .describe("Values and start values, by variable. A bare number is in the variable's own unit."),
  inputs: z.record(variable, input).default({}).describe('By variable: how it is fed.'),
  outputs: z
    .record(z.string(), output)
    .default({})
    .describe("Ports besides the FMU's own outputs, by name."),
  exchangers: z
    .record(
      z.string(),
      junction.extend({
        conductance: variable
          .optional()
          .describe(
            'The variable by which the flow falls as the potential rises, if the FMU has one.',
          ),
      }),
    )
    .default({})
    .describe('Flows into junctions, by the name of the port.'),
  stores: z
    .record(z.string(), junction)
    .default({})
    .describe('Junctions that it holds, by the name of the port.'),
  startTime: quantity('s')
    .optional()
    .describe(
      "The FMU's time at the start. If left out, the seconds since 1 January; without a calendar, that of its default experiment.",
    ),
  warmup: z
    .boolean()
    .optional()
    .describe(
      'Whether it runs on from warm-up, or starts afresh. If left out, it runs on if another component feeds it.',
    ),
  interface: z
    .enum(INTERFACES)
    .optional()
    .describe('How to run it. If left out, co-simulation if it has that.'),
  tolerance: quantity('1', { above: 0, max: 1 })
    .optional()
    .describe("The solver's relative tolerance. If left out, that of its default experiment."),
  eventMode: z
    .boolean()
    .optional()
    .describe('FMI 3 co-simulation: false leaves events to the FMU, even if it has event mode.'),
  logging: z.boolean().default(false).describe("Prints the FMU's debug log."),
});

export type FmuSettings = z.output<typeof fmuSchema>;
export type JunctionEntry = z.output<typeof junction>;
