/** The life-cycle options of `compare`. */
import type { EconomicFigures } from '../../compare/life-cycle.ts';
import { InputError } from '../../component/errors.ts';
import { quantity } from '../../component/schema.ts';
import { parseOption } from '../../api/option-value.ts';

export interface LifeCycleFlags {
  readonly investment?: string;
  readonly discountRate?: string;
  readonly years?: string;
  readonly escalation?: Readonly<Record<string, string>>;
  readonly maintenance?: string;
  readonly replacement?: Readonly<Record<string, string>>;
}

const COST = quantity('1');
/** A bare 5 is far more likely to be meant as 5 % than as 500 %. */
const RATE = quantity('1', { above: -1 }).refine(
  (rate) => rate < 1,
  'this is not a yearly rate. Write one like 5% or 0.05.',
);
const YEAR = quantity('1', { min: 1, max: 200 }).refine(
  Number.isInteger,
  'must be a whole number of years.',
);

/** Undefined if no life-cycle option was given. */
export function economicFiguresOf(flags: LifeCycleFlags): EconomicFigures | undefined {
  const { investment, discountRate, years, escalation, maintenance, replacement } = flags;
  const all = [investment, discountRate, years, escalation, maintenance, replacement];
  if (all.every((flag) => flag === undefined)) return undefined;
  if (investment === undefined || discountRate === undefined || years === undefined) {
    throw new InputError(
      'A life-cycle comparison assumes no figure. Give --investment, --discount-rate and --years.',
    );
  }
  return {
    investment: parseOption('--investment', COST, investment),
    discountRate: parseOption('--discount-rate', RATE, discountRate),
    years: parseOption('--years', YEAR, years),
    escalation: new Map(
      Object.entries(escalation ?? {}).map(([fuel, rate]) => [
        fuel,
        parseOption('--escalation', RATE, rate),
      ]),
    ),
    maintenance: parseOption('--maintenance', COST, maintenance ?? '0'),
    replacements: new Map(
      Object.entries(replacement ?? {}).map(([year, cost]) => [
        parseOption('--replacement', YEAR, year),
        parseOption('--replacement', COST, cost),
      ]),
    ),
  };
}
