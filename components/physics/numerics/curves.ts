/** Performance curves of equipment, from coefficients or a maker's data, in SI or IP. */
import { InputError, z, type DataPath } from '../../../src/component/index.ts';
import { fitThroughFirst } from './curves-fit.ts';
import { formKeys, formOf, type Form } from './curves-forms.ts';

const rangeSchema = z
  .tuple([z.number(), z.number()])
  .refine(([low, high]) => low <= high, 'must be [lowest, highest].');

const curveKeys = z.strictObject({
  coefficients: z
    .array(z.number())
    .optional()
    .describe(
      'Up to four of c₁ + c₂x + c₃x² + c₄x³, or six of c₁ + c₂x + c₃x² + c₄y + c₅y² + c₆xy.',
    ),
  points: z
    .array(z.array(z.number()))
    .optional()
    .describe(
      'In place of coefficients: rows of x, perhaps y, and the result in any unit. The fit passes through the first.',
    ),
  degree: z.int().min(1).max(3).optional().describe('Of the fit to `points`; 2 if left out.'),
  ...formKeys,
  scaled: z
    .boolean()
    .optional()
    .describe('`false` takes the curve as it is, whatever it gives at the rating point.'),
  units: z
    .enum(['si', 'ip'])
    .optional()
    .describe('`ip` takes temperatures in °F. They are in °C if left out.'),
  x: rangeSchema
    .optional()
    .describe('The lowest and highest x. One beyond them counts as the nearer.'),
  y: rangeSchema.optional().describe('The same for y.'),
  result: rangeSchema.optional().describe('The lowest and highest result.'),
});

export const curveSchema = z.union([z.array(z.number()), curveKeys]).meta({
  id: 'curve',
  title: 'curve',
  description: 'A list of SI coefficients, or these keys. It is scaled to 1 at its rating point.',
});

export type CurveInput = z.output<typeof curveSchema>;
type CurveKeys = z.output<typeof curveKeys>;

/** One argument of a curve, with its SI value at the equipment's rating point. */
export interface CurveArgument {
  readonly kind: 'ratio' | 'temperature' | 'difference';
  readonly rated: number;
}

/** The argument of a curve of part load, or of any other share of a rated figure. */
export const RATIO: CurveArgument = { kind: 'ratio', rated: 1 };

/** Published curves lie within 5 % of 1 at their rating point; a wrong unit puts them far outside. */
const RATED_TOLERANCE = 0.15;
const TWO_VARIABLE_COUNT = 6;
const UNBOUNDED = [-Infinity, Infinity] as const;

/** Takes an SI argument to the unit and the range that the coefficients are for. */
class Axis {
  private readonly scale: number;
  private readonly offset: number;
  private readonly low: number;
  private readonly high: number;

  constructor({ kind }: CurveArgument, isIp: boolean, range: readonly number[] = UNBOUNDED) {
    this.scale = isIp && kind !== 'ratio' ? 1.8 : 1;
    this.offset = isIp && kind === 'temperature' ? 32 : 0;
    [this.low, this.high] = range;
  }

  place(value: number): number {
    return Math.min(Math.max(value * this.scale + this.offset, this.low), this.high);
  }
}

/**
 * c₁ + c₂x + c₃x² + c₄x³ for up to four coefficients, and c₁ + c₂x + c₃x² + c₄y + c₅y² + c₆xy for
 * six, as in DOE-2 and EnergyPlus. Arguments are SI: °C, K or a ratio.
 */
export class Curve {
  /** Of 1, x, x², x³, y, y² and xy. */
  private readonly terms = new Float64Array(7);
  private readonly x: Axis;
  private readonly y: Axis;
  private readonly low: number;
  private readonly high: number;
  private readonly form: Form | undefined;

  constructor(shape: readonly number[] | Form, keys: CurveKeys, [x, y = RATIO]: CurveArgument[]) {
    const coefficients = typeof shape === 'function' ? [] : shape;
    this.form = typeof shape === 'function' ? shape : undefined;
    const isPlane = coefficients.length === TWO_VARIABLE_COUNT;
    this.terms.set(
      isPlane ? [...coefficients.slice(0, 3), 0, ...coefficients.slice(3)] : coefficients,
    );
    this.x = new Axis(x, keys.units === 'ip', keys.x);
    this.y = new Axis(y, keys.units === 'ip', keys.y);
    [this.low, this.high] = keys.result ?? UNBOUNDED;
  }

  at(first: number, second = 0): number {
    const c = this.terms;
    const x = this.x.place(first);
    const y = this.y.place(second);
    const value = this.form
      ? this.form(x, y)
      : c[0] + x * (c[1] + x * (c[2] + x * c[3])) + y * (c[4] + y * c[5] + x * c[6]);
    return Math.min(Math.max(value, this.low), this.high);
  }
}

/** Coefficients for rows of [x, result] or [x, y, result]; undefined if the rows cannot settle them. */
export function fitCurve(points: readonly number[][], degree: number): number[] | undefined {
  const isPlane = points[0].length === 3;
  const termsOf = ([x, y]: number[]): number[] => {
    if (!isPlane) return [x, x * x, x * x * x].slice(0, degree);
    return degree === 1 ? [x, y] : [x, x * x, y, y * y, x * y];
  };
  const fit = fitThroughFirst(
    points.map(termsOf),
    points.map((row) => row[row.length - 1]),
  );
  return fit && isPlane && degree === 1 ? [fit[0], fit[1], 0, fit[2], 0, 0] : fit;
}

function fitted(points: number[][], degree: number, count: number, path: DataPath): number[] {
  const width = points[0]?.length ?? 0;
  if (width < 2 || width > count + 1 || points.some((row) => row.length !== width)) {
    const forms = count === 1 ? '[x, result]' : '[x, y, result], or else all [x, result]';
    throw new InputError(`must be rows that are all ${forms}.`, { path: [...path, 'points'] });
  }
  if (width === 3 && degree === 3) {
    throw new InputError('must be 1 or 2 with two variables.', { path: [...path, 'degree'] });
  }
  const coefficients = fitCurve(points, degree);
  if (coefficients) return coefficients;
  const fault = `${points.length} points are too few or too alike for a curve of degree ${degree}`;
  throw new InputError(`${fault}. Add points, or lower the degree.`, { path: [...path, 'points'] });
}

function coefficientsOf(keys: CurveKeys, count: number, path: DataPath): number[] {
  const { coefficients, points, degree } = keys;
  if (points && !coefficients) return fitted(points, degree ?? 2, count, path);
  if (!coefficients || points || degree) {
    throw new InputError('needs either coefficients, or points and perhaps a degree.', { path });
  }
  const { length } = coefficients;
  if ((length >= 1 && length <= 4) || (length === TWO_VARIABLE_COUNT && count === 2)) {
    return coefficients;
  }
  const rule = count === 1 ? '1 to 4 coefficients' : '6 coefficients, or 1 to 4 for x alone';
  throw new InputError(`takes ${rule}, not ${length}.`, { path });
}

/** The curve at `path`, for a figure that has no rating point at which it is 1. */
export function rawCurve(given: CurveInput, path: DataPath): Curve {
  const keys = Array.isArray(given) ? { coefficients: given } : given;
  return resolveCurve({ ...keys, scaled: false }, [RATIO], path);
}

/**
 * The curve at `path`, scaled to be exactly 1 at the rating point unless it says otherwise.
 * Coefficients that give much else there are refused; a maker's points may be in any unit.
 */
export function resolveCurve(given: CurveInput, variables: CurveArgument[], path: DataPath): Curve {
  const keys = Array.isArray(given) ? { coefficients: given } : given;
  const shape = formOf(keys, path) ?? coefficientsOf(keys, variables.length, path);
  if (keys.scaled === false) return new Curve(shape, keys, variables);
  const [x, y] = variables.map(({ rated }) => rated);
  const rated = new Curve(shape, { ...keys, result: undefined }, variables).at(x, y);
  if (keys.points || keys.table ? !(rated > 0) : !(Math.abs(rated - 1) <= RATED_TOLERANCE)) {
    const point = variables.map((variable) => Number(variable.rated.toFixed(2))).join(', ');
    const fault = `gives ${Number(rated.toPrecision(3))} at its rating point (${point})`;
    const rule = keys.points || keys.table ? 'positive' : 'near 1';
    const remedy = 'Check the order of the numbers, and whether they need `units: ip`.';
    throw new InputError(`${fault}, where it must be ${rule}. ${remedy}`, { path });
  }
  return new Curve(
    typeof shape === 'function' ? (a, b) => shape(a, b) / rated : shape.map((term) => term / rated),
    keys,
    variables,
  );
}
