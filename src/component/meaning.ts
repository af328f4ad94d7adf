/** What the numbers of a port mean beyond their unit, and the arithmetic that follows from it. */
import type { Meaning, PortDescription } from './contract.ts';
import { shareOf } from './units.ts';

type Port = Omit<PortDescription, 'name'>;

/** A component that says nothing may count on these staying at least zero, as it always could. */
const UNSIGNED_BY_DEFAULT = ['kg/s', 'kg/kg'];

/** The unit of the values that a port's `Meaning` speaks of: for a junction, the potential's. */
export function valueUnit({ unit, potentialUnit }: Port): string {
  return potentialUnit ?? unit;
}

/** Only the fields of `Meaning` that are stated, to hand on to another port. */
export function statedMeaning(port: Meaning): Meaning {
  const { wrapsAt, nonNegative, min, max, share, unstatedUnit } = port;
  const all = Object.entries({ wrapsAt, nonNegative, min, max, share, unstatedUnit });
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

/** What a port's values are a share of, by its own word or by its unit. */
export function shareOfPort(port: Port): Meaning['share'] {
  return port.share ?? shareOf(valueUnit(port));
}

/** The same direction, from 0 up to a full turn. */
export function wrap(value: number, turn: number): number {
  const wrapped = value - turn * Math.floor(value / turn);
  return wrapped === turn ? 0 : wrapped;
}

/** The same direction, within half a turn of `near`. Without a turn, the value itself. */
export function unwrap(value: number, near: number, turn: number | undefined): number {
  return turn ? value - turn * Math.round((value - near) / turn) : value;
}

/** Where the master's own estimates of a port's values must stay. */
export class ValueRange {
  readonly low: number;
  readonly high: number;
  readonly turn: number | undefined;

  /** Undefined if any number will do, so that most ports cost nothing. */
  static of(port: Port): ValueRange | undefined {
    const range = new ValueRange(port);
    return range.turn || range.low > -Infinity || range.high < Infinity ? range : undefined;
  }

  private constructor(port: Port) {
    const { min = -Infinity, max = Infinity, wrapsAt } = port;
    const { nonNegative = UNSIGNED_BY_DEFAULT.includes(valueUnit(port)) } = port;
    this.low = nonNegative ? Math.max(min, 0) : min;
    this.high = max;
    this.turn = wrapsAt;
  }

  /**
   * Brings in an estimate that was made from the values `one` and `other`. A limit that they pass
   * themselves does not hold: the master never changes what a component gave.
   */
  confine(estimate: number, one: number, other = one): number {
    const { low, high, turn } = this;
    if (turn) return wrap(estimate, turn);
    if (estimate < low && one >= low && other >= low) return low;
    return estimate > high && one <= high && other <= high ? high : estimate;
  }

  /** The nearest slope that keeps a line through `value` in range for `reach` on either side. */
  confineSlope(slope: number, value: number, reach: number): number {
    const steepest = Math.min(value - this.low, this.high - value) / reach;
    if (this.turn || !(steepest >= 0)) return slope;
    return Math.min(Math.max(slope, -steepest), steepest);
  }
}

/**
 * The mean of directions: that of the sum of their unit vectors.
 * Angles count from the first, so that the mean of equal values is exact.
 */
export class MeanDirection {
  /** The first value, Σ w·sin, Σ w·cos and Σ w. */
  readonly sums = new Float64Array(4);
  private readonly turn: number;

  constructor(turn: number) {
    this.turn = turn;
  }

  add(value: number, weight: number): void {
    const { sums } = this;
    if (sums[3] === 0) sums[0] = value;
    const angle = (2 * Math.PI * (value - sums[0])) / this.turn;
    sums[1] += weight * Math.sin(angle);
    sums[2] += weight * Math.cos(angle);
    sums[3] += weight;
  }

  /** Returns the mean, and starts afresh. */
  take(): number {
    const [first, across, along] = this.sums;
    this.sums.fill(0);
    return wrap(first + (this.turn * Math.atan2(across, along)) / (2 * Math.PI), this.turn);
  }
}
