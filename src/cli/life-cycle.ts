/** The life-cycle options of `compare`, and what it prints for them. */
import { InputError } from '../component/errors.ts';
import { parseInput, quantity, type Bounds } from '../component/schema.ts';
import type { EconomicFigures, LifeCycle } from '../study/life-cycle.ts';
import { formatNumber, formatTable } from './terminal.ts';

export interface LifeCycleFlags {
  readonly investment?: string;
  readonly discountRate?: string;
  readonly years?: string;
  readonly escalation?: Readonly<Record<string, string>>;
  readonly maintenance?: string;
  readonly replacement?: Readonly<Record<string, string>>;
}

const MOST_YEARS = 200;

function numberOf(option: string, text: string, bounds: Bounds = {}): number {
  return parseInput(quantity('1', bounds), text, [option]);
}

/** A bare 5 is far more likely to be meant as 5 % than as 500 %. */
function rateOf(option: string, text: string): number {
  const rate = numberOf(option, text, { above: -1 });
  if (rate < 1) return rate;
  throw new InputError(`${text} is not a yearly rate. Write one like 5% or 0.05.`, {
    path: [option],
  });
}

function yearOf(option: string, text: string): number {
  const year = numberOf(option, text, { min: 1, max: MOST_YEARS });
  if (Number.isInteger(year)) return year;
  throw new InputError(`must be a whole number of years, not ${text}.`, { path: [option] });
}

/** Undefined if no life-cycle option was given. */
export function economicFiguresOf(flags: LifeCycleFlags): EconomicFigures | undefined {
  const { investment, discountRate, years, escalation, maintenance, replacement } = flags;
  if (
    (investment ?? discountRate ?? years ?? escalation ?? maintenance ?? replacement) === undefined
  )
    return undefined;
  if (investment === undefined || discountRate === undefined || years === undefined) {
    throw new InputError(
      'A life-cycle comparison assumes no figure. Give --investment, --discount-rate and --years.',
    );
  }
  return {
    investment: numberOf('--investment', investment),
    discountRate: rateOf('--discount-rate', discountRate),
    years: yearOf('--years', years),
    escalation: new Map(
      Object.entries(escalation ?? {}).map(([fuel, rate]) => [fuel, rateOf('--escalation', rate)]),
    ),
    maintenance: numberOf('--maintenance', maintenance ?? '0'),
    replacements: new Map(
      Object.entries(replacement ?? {}).map(([year, cost]) => [
        yearOf('--replacement', year),
        numberOf('--replacement', cost),
      ]),
    ),
  };
}

export function formatLifeCycle(lifeCycle: LifeCycle): string {
  const { currency, yearlySaving, netPresentValue, savingsToInvestment, discountedPayback } =
    lifeCycle;
  const payback =
    discountedPayback === null
      ? ['none', 'within the study']
      : [formatNumber(discountedPayback), 'years'];
  const rows = [
    ['saving on the bills', formatNumber(yearlySaving), `${currency} a year`],
    ['net present value', formatNumber(netPresentValue), currency],
    [
      'savings-to-investment ratio',
      savingsToInvestment === null ? 'none' : formatNumber(savingsToInvestment),
    ],
    ['discounted payback', ...payback],
  ];
  return `Life cycle of the second run against the first\n${formatTable(rows, [1])}`;
}
