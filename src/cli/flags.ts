import { parse } from 'yaml';
import { InputError } from '../component/errors.ts';
import type { ScenarioFlags } from './options.ts';
import type { RunOptions } from './simulation.ts';

/** A value of `--set` is YAML, so that numbers, lists and null work as in a file. */
function parseValue([path, text]: [string, string]): [string, unknown] {
  const option = { file: `--set ${path}` };
  if (text.trim() === '') throw new InputError('give a value, or null to remove the key.', option);
  try {
    return [path, parse(text, { logLevel: 'error' })];
  } catch {
    throw new InputError(`${text} is not a YAML value. Put it in quotes.`, option);
  }
}

export function runOptionsOf(flags: ScenarioFlags): RunOptions {
  return { ...flags, set: Object.fromEntries(Object.entries(flags.set ?? {}).map(parseValue)) };
}
