/** What the contract says of totals: how a metric may combine, and what a `meter` means. */
import type {
  Attributes,
  Combination,
  PhaseResult,
  PortDescription,
  PortTotal,
} from './contract.ts';
import { RunError } from './errors.ts';

const COMBINATIONS: readonly Combination[] = ['sum', 'mean', 'least', 'largest', 'last'];

/** The name of an output of power that a component draws, by fuel and use. */
export const METER = 'meter';

/** Of an amount, such as energy: it adds up over time and over components. */
export const ADDS_UP = { overTime: 'sum', overComponents: 'sum' } as const;

export interface EndUse {
  readonly fuel: string;
  readonly use: string;
}

/** An element of a meter that states no fuel or use is known by its label, `fuel/use`. */
export function endUseOf(label: string, attributes: Attributes = {}): EndUse {
  const [fuel, use = 'other'] = label.split('/');
  return { fuel: String(attributes.fuel ?? fuel), use: String(attributes.use ?? use) };
}

/** The metrics that an element of a meter feeds. */
export function energyTotals({ fuel, use }: EndUse): PortTotal[] {
  const names = [`energy.${fuel}`, `energy.${fuel}.${use}`];
  return names.map((name) => ({ name, unit: 'kWh', ...ADDS_UP }));
}

function checkCombination(name: string, key: string, given: Combination | undefined): void {
  if (given !== undefined && COMBINATIONS.includes(given)) return;
  const rule = `must be one of ${COMBINATIONS.join(', ')}, not ${JSON.stringify(given)}`;
  throw new RunError(`the ${key} of its metric "${name}" ${rule}.`);
}

/** Users' files run without a check of their types, and a bare number is the likely mistake. */
export function checkMetrics({ metrics = {} }: PhaseResult): void {
  for (const [name, metric] of Object.entries(metrics)) {
    if (typeof metric?.value !== 'number' || typeof metric.unit !== 'string')
      throw new RunError(`its metric "${name}" must be like { value: 2.5, unit: 'kWh' }.`);
    for (const key of ['overTime', 'overComponents'] as const)
      if (metric[key] !== undefined) checkCombination(name, key, metric[key]);
  }
}

export function checkPortTotals(ports: readonly PortDescription[]): void {
  for (const total of ports.flatMap(({ totals = [] }) => totals)) {
    if (typeof total?.name !== 'string' || typeof total.unit !== 'string')
      throw new RunError("each of a port's totals needs a name and a unit.");
    for (const key of ['overTime', 'overComponents'] as const)
      checkCombination(total.name, key, total[key]);
  }
}

export function checkReads(reads: readonly string[]): readonly string[] {
  if (Array.isArray(reads) && reads.every((key) => typeof key === 'string')) return reads;
  throw new RunError("`reads` must return a list of keys, such as ['zones.*.lights'].");
}
