/** The control nodes that have no memory and no settings. A signal above zero counts as true. */
import { DEGREE } from '../../physics/geometry/angles.ts';

export const UNARY = {
  absolute: Math.abs,
  positive: (x: number) => Number(x > 0),
  complement: (x: number) => 1 - x,
  exp: Math.exp,
  ln: Math.log,
  log10: Math.log10,
  sqrt: Math.sqrt,
  sin: (degrees: number) => Math.sin(degrees * DEGREE),
  cos: (degrees: number) => Math.cos(degrees * DEGREE),
  tan: (degrees: number) => Math.tan(degrees * DEGREE),
  ceiling: Math.ceil,
  floor: Math.floor,
};

export const BINARY = {
  and: (a: number, b: number) => Number(a > 0 && b > 0),
  or: (a: number, b: number) => Number(a > 0 || b > 0),
  xor: (a: number, b: number) => Number(a > 0 !== b > 0),
  difference: (a: number, b: number) => a - b,
  quotient: (a: number, b: number) => a / b,
  modulo: (a: number, b: number) => a % b,
  power: Math.pow,
  below: (value: number, limit: number) => Number(value < limit),
  above: (value: number, limit: number) => Number(value > limit),
  shortfall: (value: number, limit: number) => Math.max(limit - value, 0),
  excess: (value: number, limit: number) => Math.max(value - limit, 0),
};

/** Each takes what the inputs before gave, the next input, and how many there were before. */
export const COMBINING = {
  sum: (sum: number, x: number) => sum + x,
  product: (product: number, x: number) => product * x,
  average: (mean: number, x: number, count: number) => mean + (x - mean) / (count + 1),
  maximum: (most: number, x: number) => Math.max(most, x),
  minimum: (least: number, x: number) => Math.min(least, x),
};
