import { quantity, z } from '../../src/component/index.ts';

const name = z
  .string()
  .regex(/^[A-Za-z]\w*$/, 'a name starts with a letter and has only letters, digits and _.');

const expression = z.union([z.string(), z.number()]).transform(String);
const label = z.string().default('').describe('The element, such as a zone.');

const input = z.strictObject({
  unit: z.string().default('1'),
  from: z.string().optional().describe('The output that feeds it, if not its namesake.'),
  label,
  default: z.number().optional(),
});

const output = z.strictObject({
  unit: z.string().default('1'),
  value: z.union([expression, z.record(z.string(), expression)]),
  timing: z.enum(['mean', 'end']).default('mean'),
});

const junction = {
  junction: z.string(),
  label,
  balance: z.string().optional(),
  flowUnit: z.string().optional(),
  potentialUnit: z.string().optional(),
};

function section<Entry extends z.ZodType>(
  entry: Entry,
  description: string,
): z.ZodDefault<z.ZodRecord<typeof name, Entry>> {
  return z.record(name, entry).default({}).describe(description);
}

export const equationsSchema = z.strictObject({
  inputs: section(input, 'NAME: { unit, from, label, default }'),
  variables: section(expression, 'NAME: a number or an expression'),
  states: section(
    z.strictObject({ start: z.number(), derivative: expression }),
    'NAME: { start, derivative }',
  ),
  outputs: section(output, 'NAME: { unit, value, timing }'),
  exchangers: section(
    z.strictObject({ ...junction, flow: expression }),
    'NAME: { junction, label, flow }. NAME stands for the potential.',
  ),
  stores: section(
    z.strictObject({ ...junction, potential: z.string() }),
    'NAME: { junction, label, potential }. NAME stands for the flow in.',
  ),
  integrator: z.enum(['adaptive', 'implicit-euler']).default('adaptive'),
  tolerance: quantity('1', { min: 1e-12, max: 0.1 })
    .default(1e-6)
    .describe('The relative error of an inner step.'),
});

export type Equations = z.output<typeof equationsSchema>;
export type JunctionEntry = z.output<z.ZodObject<typeof junction>>;
