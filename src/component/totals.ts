/** What the contract says of totals: how a metric may combine, and what a `meter` means. */
import type { Attributes, PortTotal } from './contract.ts';

export const COMBINATIONS = ['sum', 'mean', 'least', 'largest', 'last'] as const;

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
