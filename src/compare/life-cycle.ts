/** Whether what one run saves over another, year after year, repays what it costs to get it. */
import { SECONDS_PER_DAY } from '../component/calendar.ts';
import { InputError } from '../component/errors.ts';
import { suggest } from '../component/spelling.ts';
import type { Figure } from '../master/accounts/metrics.ts';

/** Costs are what the alternative takes beyond the baseline, at today's prices. Rates are real. */
export interface EconomicFigures {
  readonly investment: number;
  readonly discountRate: number;
  readonly years: number;
  /** The yearly rise in each fuel's price; zero for one that is left out. */
  readonly escalation: ReadonlyMap<string, number>;
  /** Every year. */
  readonly maintenance: number;
  /** By the year at whose end they fall. */
  readonly replacements: ReadonlyMap<number, number>;
}

export interface LifeCycle {
  readonly currency: string;
  /** On the bills, at today's prices. */
  readonly yearlySaving: number;
  readonly netPresentValue: number;
  /** Null if there is no investment to set the savings against. */
  readonly savingsToInvestment: number | null;
  /** Years; null if the investment is not repaid within the study. */
  readonly discountedPayback: number | null;
}

interface Run {
  readonly folder: string;
  readonly metrics: ReadonlyMap<string, Figure>;
  /** From its start to its end, s. */
  readonly times: Float64Array;
}

const SECONDS_PER_YEAR = 365 * SECONDS_PER_DAY;

/** Of an amount at today's prices that is paid at the end of a year (Fuller and Petersen, 1996). */
export function presentValue(
  amount: number,
  year: number,
  escalation: number,
  discountRate: number,
): number {
  return amount * ((1 + escalation) / (1 + discountRate)) ** year;
}

/** The metrics named `<kind>.<fuel>`, by fuel. */
function byFuel({ metrics }: Run, kind: string): Map<string, Figure> {
  const entries = [...metrics].filter(
    ([name]) => name.split('.').length === 2 && name.startsWith(`${kind}.`),
  );
  return new Map(entries.map(([name, figure]) => [name.slice(kind.length + 1), figure]));
}

function yearlyCosts(run: Run): Map<string, number> {
  const { folder, times } = run;
  const seconds = times[times.length - 1] - times[0];
  const years = Math.round(seconds / SECONDS_PER_YEAR);
  if (years < 1 || Math.abs(seconds - years * SECONDS_PER_YEAR) > years * SECONDS_PER_DAY) {
    const days = Number((seconds / SECONDS_PER_DAY).toFixed(1));
    throw new InputError(
      `${folder} covers ${days} days. Life-cycle costs need runs of whole years.`,
    );
  }
  const costs = byFuel(run, 'cost');
  const [unpriced] =
    [...byFuel(run, 'energy')].find(([fuel, { value }]) => value !== 0 && !costs.has(fuel)) ?? [];
  if (costs.size === 0 || unpriced !== undefined) {
    throw new InputError(
      `${folder} has no bill for ${unpriced ?? 'any fuel'}. Run it with a tariff.`,
    );
  }
  return new Map([...costs].map(([fuel, { value }]) => [fuel, value / years]));
}

function currencyOf(runs: readonly Run[]): string {
  const [currency, other] = new Set(
    runs.flatMap((run) => [...byFuel(run, 'cost').values()].map(({ unit }) => unit)),
  );
  if (other === undefined) return currency;
  throw new InputError(`The runs are billed in ${currency} and in ${other}. Use one currency.`);
}

function checkFigures(
  { escalation, replacements, years }: EconomicFigures,
  fuels: readonly string[],
): void {
  const stray = [...escalation.keys()].find((fuel) => !fuels.includes(fuel));
  if (stray !== undefined) {
    throw new InputError(
      `Neither run has a bill for "${stray}" to escalate. ${suggest(stray, fuels)}`,
    );
  }
  const late = [...replacements.keys()].find((year) => year > years);
  if (late !== undefined) {
    throw new InputError(`The replacement in year ${late} falls after the study's ${years} years.`);
  }
}

/** When the running total last rises through zero, taking each year's flow to come evenly. */
function paybackOf(investment: number, flows: readonly number[]): number | null {
  let owed = investment;
  let payback = 0;
  flows.forEach((flow, year) => {
    if (owed > 0 && flow >= owed) payback = year + owed / flow;
    owed -= flow;
  });
  return owed > 0 ? null : payback;
}

/** The measures of NIST Handbook 135 (Fuller and Petersen, 1996), with flows at the end of each year. */
export function compareLifeCycle(
  baseline: Run,
  alternative: Run,
  figures: EconomicFigures,
): LifeCycle {
  const { investment, discountRate, escalation, maintenance, replacements } = figures;
  const [before, after] = [baseline, alternative].map(yearlyCosts);
  const fuels = [...new Set([...before.keys(), ...after.keys()])];
  checkFigures(figures, fuels);
  const sum = (values: readonly number[]): number =>
    values.reduce((total, value) => total + value, 0);
  const savingOn = (fuel: string): number => (before.get(fuel) ?? 0) - (after.get(fuel) ?? 0);
  const years = Array.from({ length: figures.years }, (_, i) => i + 1);
  const savings = years.map(
    (year) =>
      sum(
        fuels.map((fuel) =>
          presentValue(savingOn(fuel), year, escalation.get(fuel) ?? 0, discountRate),
        ),
      ) - presentValue(maintenance, year, 0, discountRate),
  );
  const renewals = years.map((year) =>
    presentValue(replacements.get(year) ?? 0, year, 0, discountRate),
  );
  const invested = investment + sum(renewals);
  return {
    currency: currencyOf([baseline, alternative]),
    yearlySaving: sum(fuels.map(savingOn)),
    netPresentValue: sum(savings) - invested,
    savingsToInvestment: invested > 0 ? sum(savings) / invested : null,
    discountedPayback: paybackOf(
      investment,
      savings.map((saving, i) => saving - renewals[i]),
    ),
  };
}
