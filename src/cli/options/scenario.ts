import { z } from 'zod';
import { InputError } from '../../component/errors.ts';
import { checkAgreement } from '../../scenario/overrides.ts';
import { parseYamlValue } from '../../scenario/yaml-file.ts';
import type { RunOptions } from '../../api/simulation.ts';
import type { ScenarioFlags } from './declare.ts';

/** 0 takes any that is free. */
export const PORT = z.int().min(0).max(65_535);

/** A value of `--set` is YAML, so that numbers, lists and null work as in a file. */
function parseValue([path, text]: [string, string]): [string, unknown] {
  const option = { file: `--set ${path}` };
  if (text.trim() === '') throw new InputError('give a value, or null to remove the key.', option);
  return [path, parseYamlValue(text, option)];
}

export function runOptionsOf(flags: ScenarioFlags): RunOptions {
  const set = Object.fromEntries(Object.entries(flags.set ?? {}).map(parseValue));
  const options = { ...flags, set };
  checkAgreement(options);
  return options;
}
