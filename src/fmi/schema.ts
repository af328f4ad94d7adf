import { z } from 'zod';
import { quantity } from '../component/schema.ts';

const single = z.union([z.number(), z.boolean(), z.string()]);
const variable = z.string();

const input = z.strictObject({
  unit: z.string().optional(),
  from: z.string().optional(),
  label: z.union([z.string(), z.array(z.string())]).optional(),
  default: z.number().optional(),
});

const output = z.strictObject({
  value: z.union([variable, z.record(z.string(), variable)]),
  unit: z.string().optional(),
  timing: z.enum(['mean', 'end']).default('end'),
});

const junction = z.strictObject({
  junction: z.string(),
  label: z.string().default(''),
  potential: variable,
  flow: variable,
  balance: z.string().default('heat'),
  flowUnit: z.string().optional(),
  potentialUnit: z.string().optional(),
});

export const fmuSchema = z.strictObject({
  parameters: z
    .record(variable, z.union([single, z.array(z.union([single, z.array(single)]))]))
    .default({})
    .describe('VARIABLE: its value, or its start value'),
  inputs: z
    .record(variable, input)
    .default({})
    .describe('VARIABLE: { unit, from, label, default }'),
  outputs: z.record(z.string(), output).default({}).describe('PORT: { value, unit, timing }'),
  exchangers: z
    .record(z.string(), junction.extend({ conductance: variable.optional() }))
    .default({})
    .describe('PORT: { junction, label, potential, flow, conductance }'),
  stores: z
    .record(z.string(), junction)
    .default({})
    .describe('PORT: { junction, label, potential, flow }'),
  startTime: quantity('s').optional().describe("The FMU's time at the start."),
  logging: z.boolean().default(false).describe("Prints the FMU's debug log."),
});

export type FmuSettings = z.output<typeof fmuSchema>;
export type JunctionEntry = z.output<typeof junction>;
