import { quantity, z } from '../../src/component/index.ts';
import { MEANING_KEYS } from '../building/ports/meaning-keys.ts';

const name = z
  .string()
  .regex(/^[A-Za-z]\w*$/, 'a name starts with a letter and has only letters, digits and _.');

const expression = z.union([z.string(), z.number()]).transform(String);
const label = z.string().default('').describe('The element, such as a zone.');

const input = z.strictObject({
  unit: z.string().default('1').describe('That the expressions see it in.'),
  from: z.string().optional().describe('The output that feeds it, if not its namesake.'),
  label,
  default: z
    .number()
    .optional()
    .describe('Its value if nothing feeds it, which is otherwise an error.'),
  ...MEANING_KEYS,
});

const output = z.strictObject({
  unit: z.string().default('1').describe('Of the value.'),
  value: z
    .union([expression, z.record(z.string(), expression)])
    .describe('An expression, or one for each label.'),
  timing: z
    .enum(['mean', 'end'])
    .default('mean')
    .describe('Whether it is the mean over the step, or the value at its end.'),
  ...MEANING_KEYS,
});

const junction = {
  junction: z.string().describe('Its name, such as `zoneHeat`.'),
  label,
  balance: z
    .string()
    .optional()
    .describe('What it carries. If left out, `water` for `zoneVapour`, or else `heat`.'),
  flowUnit: z.string().optional().describe('If left out, kg/s for `zoneVapour`, or else W.'),
  potentialUnit: z
    .string()
    .optional()
    .describe('If left out, kg/kg for `zoneVapour`, or else degC.'),
};

function section<Entry extends z.ZodType>(
  entry: Entry,
  description: string,
): z.ZodDefault<z.ZodRecord<typeof name, Entry>> {
  return z.record(name, entry).default({}).describe(description);
}

export const equationsSchema = z.strictObject({
  inputs: section(input, 'Values from other components, which expressions use by these names.'),
  variables: section(expression, 'Numbers or expressions, in any order.'),
  states: section(
    z.strictObject({
      start: z.number().describe('Its value at first.'),
      derivative: expression.describe('An expression for its change in a second.'),
    }),
    'Values that are integrated over time.',
  ),
  outputs: section(output, 'Values for other components, and for the results.'),
  exchangers: section(
    z.strictObject({
      ...junction,
      flow: expression.describe('An expression for what flows into the store.'),
    }),
    "Flows into junctions. In expressions, each name stands for its junction's potential.",
  ),
  stores: section(
    z.strictObject({
      ...junction,
      potential: z.string().describe("The state that is the junction's potential."),
    }),
    'Junctions that it holds. In expressions, each name stands for the flow in.',
  ),
  integrator: z
    .enum(['adaptive', 'implicit-euler'])
    .default('adaptive')
    .describe(
      '`adaptive` takes inner steps of order 4 to the tolerance, and `implicit-euler` one step if it can.',
    ),
  tolerance: quantity('1', { min: 1e-12, max: 0.1 })
    .default(1e-6)
    .describe('The relative error of an inner step.'),
});

export type Equations = z.output<typeof equationsSchema>;
export type EquationJunction = z.output<z.ZodObject<typeof junction>>;
