/** Differences between series of values, and tolerances for them. */
import { InputError } from '../component/errors.ts';
import { conversion, isTemperatureUnit, parseQuantity } from '../component/units.ts';

export interface Difference {
  /** The largest in size, and where it lies. */
  readonly largest: number;
  readonly index: number;
  readonly rms: number;
  readonly meanSize: number;
  /** Of the second less the first. */
  readonly mean: number;
}

/** Over the values that both have. */
export function differenceOf(first: Float64Array, second: Float64Array): Difference {
  const count = Math.min(first.length, second.length);
  let [largest, index, sum, sizes, squares] = [0, 0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const change = second[i] - first[i];
    if (Math.abs(change) > largest) [largest, index] = [Math.abs(change), i];
    sum += change;
    sizes += Math.abs(change);
    squares += change * change;
  }
  return {
    largest,
    index,
    rms: Math.sqrt(squares / count),
    meanSize: sizes / count,
    mean: sum / count,
  };
}

/** The unit in which to state a difference of two values. */
export function differenceUnit(unit: string): string {
  return unit === 'degC' ? 'K' : unit;
}

/** A difference such as `0.5 K` or `2 kWh`, in `unit`. A bare number is in that unit already. */
export function parseDifference(text: string, unit: string): number {
  const value =
    isTemperatureUnit(unit) && Number.isNaN(Number(text))
      ? parseQuantity(text, 'deltaK') * conversion('deltaK', unit).scale
      : parseQuantity(text, unit);
  if (!(value >= 0)) throw new InputError(`a tolerance must be at least 0, not ${text}.`);
  return value;
}
