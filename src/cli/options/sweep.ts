import { z } from 'zod';
import { InputError } from '../../component/errors.ts';
import {
  gridFactor,
  MOST_CASES,
  tableFactor,
  type SweepDesign,
  type Factor,
} from '../../sweep/cases.ts';
import { hypercubeFactor } from '../../sweep/latin-hypercube.ts';
import type { ScenarioFlags } from './declare.ts';
import { parseOption } from '../../api/option-value.ts';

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

function hypercubeOf({ range, samples, seed }: SweepFlags): Factor[] {
  if ([range, samples, seed].every((flag) => flag === undefined)) return [];
  const count = parseOption('--samples', z.int().min(1).max(MOST_CASES), samples);
  if (range === undefined || count === undefined) {
    throw new InputError('a Latin hypercube needs both --range and --samples.');
  }
  return [hypercubeFactor(range, count, parseOption('--seed', z.int().min(0), seed) ?? 1)];
}

export function designOf(scenarios: readonly string[], flags: SweepFlags): SweepDesign {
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
