/** The kinds of number that many keys take. */
import { quantity, z, type Plausible } from '../../src/component/index.ts';
import { TEMPERATURE_BOUNDS } from './ports/ports.ts';

export const SHARE = quantity('1', { min: 0, max: 1 });
export const TEMPERATURE = quantity('degC', TEMPERATURE_BOUNDS);

/** Plausible ranges that keys of several domains share. A limit of 99 °C or more stands for none. */
export const AIR_RANGE: Plausible = { max: 55 };
export const AIR_LIMIT_RANGE: Plausible = { ...AIR_RANGE, unlimited: 99 };
export const FLOW_PER_PERSON_RANGE: Plausible = { max: 0.5 };
export const FLOW_PER_AREA_RANGE: Plausible = { max: 0.05 };
export const PERMEABILITY_RANGE: Plausible = { max: 1e-6 };
/** A bare number of kilowatts reads as a few watts. */
export const CAPACITY_RANGE: Plausible = { min: 100 };

/** A temperature of the building, in °C. */
export function temperatureWithin(plausible: Plausible): z.ZodType<number, number | string> {
  return quantity('degC', { min: -100, max: 200, plausible });
}

/** Twelve values from January on, or one for every month. */
export function monthly(value: z.ZodType<number>): z.ZodType<number[]> {
  return z.union([
    value.transform((all) => Array<number>(12).fill(all)),
    z.array(value).length(12, 'must list 12 values from January on, or be one for them all.'),
  ]);
}
