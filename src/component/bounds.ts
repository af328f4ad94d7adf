/** Values outside the `min` and `max` of a port, in words. */
import type { PortDescription } from './contract.ts';
import { valueUnit } from './meaning.ts';
import { conversion, isTemperatureUnit } from './units.ts';

/** A conversion may pass a bound by this share of its size. */
const ROUND_OFF = 1e-9;

export function isOutOfBounds(
  { min = -Infinity, max = Infinity }: PortDescription,
  value: number,
): boolean {
  const slack = ROUND_OFF * Math.max(1, Math.abs(value));
  return value < min - slack || value > max + slack;
}

/** Another unit, in which the same number would be within the bounds. */
export function unitMeant(port: PortDescription, value: number): string | undefined {
  const unit = valueUnit(port);
  const others = isTemperatureUnit(unit) ? ['degC', 'K', 'degF'] : unit === '1' ? ['%'] : [];
  return others.find((other) => {
    const { scale, offset } = conversion(other, unit);
    return !isOutOfBounds(port, value * scale + offset);
  });
}

/** Such as `must be at most 200 degC, not 294`. */
export function boundsRule(port: PortDescription, value: number): string {
  const { min = -Infinity, max } = port;
  const unit = valueUnit(port) === '1' ? '' : ` ${valueUnit(port)}`;
  const limit = value < min ? `at least ${min}` : `at most ${max}`;
  return `must be ${limit}${unit}, not ${Number(value.toPrecision(9))}`;
}
