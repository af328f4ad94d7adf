import { InputError } from '../component/errors.ts';
import { gridFactor, MOST_CASES, tableFactor, type Design, type Factor } from '../sweep/cases.ts';
import { hypercubeFactor } from '../sweep/latin-hypercube.ts';
import type { ScenarioFlags } from './options.ts';

export interface SweepFlags extends ScenarioFlags {
  readonly vary?: Readonly<Record<string, string>>;
  readonly range?: Readonly<Record<string, string>>;
  readonly samples?: string;
  readonly seed?: string;
  readonly cases?: string;
  readonly weathers?: readonly string[];
  readonly jobs?: string;
  readonly queue?: string;
  readonly out: string;
  readonly quiet?: boolean;
}

export function wholeNumber(option: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(`give a whole number from ${least} to ${most}, not "${text}".`, {
    file: option,
  });
}

function hypercubeOf({ range, samples, seed }: SweepFlags): Factor[] {
  if ([range, samples, seed].every((flag) => flag === undefined)) return [];
  if (range === undefined || samples === undefined) {
    throw new InputError('a Latin hypercube needs both --range and --samples.');
  }
  const count = wholeNumber('--samples', samples, 1, MOST_CASES);
  return [hypercubeFactor(range, count, wholeNumber('--seed', seed ?? '1', 0, 2 ** 32 - 1))];
}

export function designOf(scenarios: readonly string[], flags: SweepFlags): Design {
  const { weather, weathers, cases, vary = {} } = flags;
  if (weather !== undefined && weathers)
    throw new InputError('give either --weathers or --weather.');
  return {
    scenarios,
    weathers: weathers ?? (weather === undefined ? [] : [weather]),
    factors: [
      ...(cases === undefined ? [] : [tableFactor(cases)]),
      ...hypercubeOf(flags),
      ...Object.entries(vary).map(([path, list]) => gridFactor(path, list)),
    ],
  };
}
