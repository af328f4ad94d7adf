import type { z } from 'zod';
import { InputError } from '../component/errors.ts';
import { parseInput } from '../component/schema.ts';

/** Checks the value of an option, if it has one. Text that is a plain number counts as that number. */
export function parseOption<Value>(option: string, schema: z.ZodType<Value>, given: string): Value;
export function parseOption<Value>(
  option: string,
  schema: z.ZodType<Value>,
  given?: string | number,
): Value | undefined;
export function parseOption<Value>(
  option: string,
  schema: z.ZodType<Value>,
  given?: string | number,
): Value | undefined {
  if (given === undefined) return undefined;
  try {
    return parseInput(schema, /^-?\d+(\.\d+)?$/.test(String(given)) ? Number(given) : given, []);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems[0].message, { file: `${option} ${given}` });
  }
}
