/** Values that are legal but absurd, and the units that would make sense of them. */
import { parseQuantity } from './units.ts';

/** The range of real values, in the quantity's unit. Zero always passes unless it is a temperature. */
export interface Plausible {
  readonly min?: number;
  readonly max?: number;
  /** Values from this on pass too: people write them to mean that there is no limit. */
  readonly unlimited?: number;
  /** The units that may have been meant, the likeliest first. By default, the usual ones. */
  readonly slips?: readonly string[];
}

/** The units in which catalogues and drawings give what the schemas take in SI. */
const USUAL_SLIPS: Readonly<Record<string, readonly string[]>> = {
  '1': ['%'],
  '1/K': ['%/K'],
  '1/s': ['1/h'],
  degC: ['degF', 'K'],
  s: ['min', 'h'],
  m: ['mm', 'cm', 'in'],
  m2: ['cm2', 'in2'],
  'm2/m': ['cm2/m'],
  'm2/m2': ['cm2/m2'],
  m3: ['L', 'gal'],
  'm/s': ['km/h', 'fpm', 'm/h'],
  'm3/s': ['L/s', 'm3/h', 'cfm'],
  'm3/s m2': ['L/(s m2)', 'm3/(h m2)', 'cfm/ft2'],
  'kg/s': ['kg/h'],
  'kg/kg': ['g/kg'],
  'kg/m3': ['g/cm3', 'lb/ft3'],
  'kg/kWh': ['g/kWh', 'lb/MWh'],
  'g/mol': ['kg/mol'],
  Pa: ['kPa', 'inH2O'],
  W: ['kW', 'kBtu/h', 'ton'],
  J: ['kWh', 'MJ'],
  'J/kg': ['kJ/kg', 'Btu/lb'],
  'J/kg K': ['kJ/(kg K)', 'Btu/(lb degF)'],
  'J/m3 K': ['MJ/(m3 K)', 'kJ/(m3 K)'],
  'W/m K': ['mW/(m K)'],
  'W/m2 K': ['Btu/(h ft2 degF)'],
  'm2 K/W': ['h ft2 degF/Btu'],
  'kg/m s Pa': ['ng/(m s Pa)'],
  'kg/m2 s Pa': ['ng/(m2 s Pa)'],
};

/** Nobody means a temperature below this, °C, as 68 K would be. */
const COLDEST_MEANT = -90;

export function shownUnit(unit: string): string {
  return unit === '1' ? '' : ` ${unit.replace('deltaK', 'K')}`;
}

function rounded(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}

function isWithin(value: number, { min = -Infinity, max = Infinity }: Plausible): boolean {
  return value >= min && value <= max;
}

export function isPlausible(value: number, unit: string, range: Plausible): boolean {
  const isNothing = value === 0 && unit !== 'degC' && unit !== 'K';
  return isNothing || isWithin(value, range) || value >= (range.unlimited ?? Infinity);
}

/** Asks after each likely unit in which `number` would lie in the range. Empty if there is none. */
export function suggestUnits(number: number, unit: string, range: Plausible): string {
  const { slips = Object.hasOwn(USUAL_SLIPS, unit) ? USUAL_SLIPS[unit] : [] } = range;
  const real = unit === 'degC' ? { min: COLDEST_MEANT, ...range } : range;
  const meant = slips
    .map((slip) => `${rounded(number)} ${slip}`)
    .filter((text) => isWithin(parseQuantity(text, unit), real))
    .map((text) => `"${text}"`);
  return meant.length > 0 ? `Did you mean ${meant.join(' or ')}?` : '';
}

/** What to say of a `value` that lies outside the range, and that the user wrote as `given`. */
export function wordImplausible(
  given: number | string,
  value: number,
  unit: string,
  range: Plausible,
): string {
  const isLow = value < (range.min ?? -Infinity);
  const limit = `${rounded((isLow ? range.min : range.max) ?? NaN, 3)}${shownUnit(unit)}`;
  const written = Number.isNaN(Number(given)) ? given : `${rounded(value)}${shownUnit(unit)}`;
  const fault = `${written} is implausible: real values are ${isLow ? 'at least' : 'at most'} ${limit}.`;
  const remedy = suggestUnits(parseFloat(String(given)), unit, range);
  return `${fault} ${remedy || 'Check it and its unit.'}`;
}
