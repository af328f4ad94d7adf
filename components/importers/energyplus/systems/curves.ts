/** Curves and tables, as the scenario's curves. EnergyPlus never scales one to its rating point. */
import { resolveCurve, RATIO, type CurveInput } from '../../../physics/numerics/curves.ts';
import type { InputObject } from '../file/input-object.ts';
import type { IdfModel, ObjectKind } from '../file/model.ts';
import { coefficientFields, CURVE_FIELDS, POLYNOMIALS } from '../file/system-fields/curves.ts';
import { dataFrom, rounded, type Data } from '../scenario-data.ts';

export const CURVE: ObjectKind = {
  noun: 'curve',
  types: Object.keys(CURVE_FIELDS).filter((type) => !type.startsWith('Table:Independent')),
};
const AXES: ObjectKind = { noun: 'list of variables', types: ['Table:IndependentVariableList'] };
const AXIS: ObjectKind = { noun: 'variable', types: ['Table:IndependentVariable'] };

/** Stands for a limit that is left blank beside one that is given. */
const NO_LIMIT = 1e30;
/** The straight pieces into which a curve is cut that is no sum of powers. */
const PIECES = 64;

/** Those that are tabulated, as functions of their coefficients and x. */
const FUNCTIONS: Readonly<Record<string, (c: number[], x: number) => number>> = {
  'Curve:ExponentialDecay': ([a, b, c], x) => a + b * Math.exp(c * x),
  'Curve:DoubleExponentialDecay': ([a, b, c, d, e], x) =>
    a + b * Math.exp(c * x) + d * Math.exp(e * x),
  'Curve:RectangularHyperbola1': ([a, b, c], x) => (a * x) / (b + x) + c,
  'Curve:RectangularHyperbola2': ([a, b, c], x) => (a * x) / (b + x) + c * x,
  'Curve:Sigmoid': ([a, b, c, d, e], x) => a + b / (1 + Math.exp((c - x) / d)) ** e,
};

/** The limits in the fields `minimum_NAME` and `maximum_NAME`, if either is given. */
export function limitsOf(curve: InputObject, name: string): [number, number] | undefined {
  const [low, high] = ['minimum', 'maximum'].map((end) => curve.optionalNumber(`${end}_${name}`));
  return low === undefined && high === undefined ? undefined : [low ?? -NO_LIMIT, high ?? NO_LIMIT];
}

/** Of a polynomial, in the order of its fields. */
export function coefficientsOf(curve: InputObject): number[] {
  if (!POLYNOMIALS[curve.type]) curve.fail('a polynomial is needed here. Replace it by one.');
  return coefficientFields(POLYNOMIALS[curve.type]).map((field) => curve.number(field, 0));
}

function polynomialOf(curve: InputObject): Data {
  const coefficients = coefficientsOf(curve);
  if (/:(Linear|Quadratic|Cubic|Biquadratic)$/.test(curve.type)) return { coefficients };
  if (/:Qu(ad|int)Linear/.test(curve.type)) curve.fail('it has too many variables for this use.');
  const powerOf = (variable: string, term: string): number => {
    const found = new RegExp(`${variable}(?:_(\\d))?`).exec(term);
    return found ? Number(found[1] ?? 1) : 0;
  };
  const terms = POLYNOMIALS[curve.type]
    .split(' ')
    .map((term, i) => [coefficients[i], powerOf('x', term), powerOf('y', term)]);
  return { terms: terms.filter(([factor], i) => i === 0 || factor !== 0) };
}

function tabulated(curve: InputObject): Data {
  const [low, high] = [curve.number('minimum_value_of_x'), curve.number('maximum_value_of_x')];
  const coefficients = [1, 2, 3, 4, 5].map((i) => curve.number(`coefficient${i}_c${i}`, 0));
  const x = Array.from({ length: PIECES + 1 }, (_, i) =>
    rounded(low + ((high - low) * i) / PIECES),
  );
  return { table: { x, values: x.map((at) => rounded(FUNCTIONS[curve.type](coefficients, at))) } };
}

function numbersIn(list: InputObject, field: string): number[] {
  if (list.has('external_file_name')) list.fail('its values are in another file. Put them here.');
  return list.rows.filter((row) => row.has(field)).map((row) => row.number(field));
}

function warnOfBends(object: InputObject): void {
  if (object.is('interpolation_method', '', 'Linear', 'LinearInterpolationOfTable')) return;
  object.warn('it is read by straight lines between its points.');
}

function listOfPoints(curve: InputObject): Data {
  warnOfBends(curve);
  const divisor = curve.number('normalization_reference', 1);
  const rows = curve.rows.toSorted((a, b) => a.number('x_value') - b.number('x_value'));
  const x = rows.map((row) => row.number('x_value'));
  const values = rows.map((row) => row.number('output_value') / divisor);
  const [low, high] = limitsOf(curve, 'value_of_x') ?? [-NO_LIMIT, NO_LIMIT];
  const result = limitsOf(curve, 'curve_output')?.map((limit) => limit / divisor);
  return { table: { x, values }, x: [Math.max(low, x[0]), Math.min(high, x.at(-1)!)], result };
}

function lookUpTable(curve: InputObject, model: IdfModel): Data {
  const axes = model
    .follow(curve, 'independent_variable_list_name', AXES)
    .rows.map((row) => model.follow(row, 'independent_variable_name', AXIS));
  if (axes.length > 2) curve.fail('it has too many variables for this use.');
  axes.forEach(warnOfBends);
  const [x, y] = axes.map((axis) => numbersIn(axis, 'value'));
  const [xLimits, yLimits] = [x, y].slice(0, axes.length).map((grid, i) => {
    const [low, high] = limitsOf(axes[i], 'value') ?? [grid[0], grid.at(-1)!];
    if (axes[i].is('extrapolation_method', 'Linear')) return [low, high];
    return [Math.max(low, grid[0]), Math.min(high, grid.at(-1)!)];
  });
  const values = numbersIn(curve, 'output_value');
  let divisor = curve.is('normalization_method', '', 'None')
    ? 1
    : curve.number('normalization_divisor', 1);
  if (curve.is('normalization_method', 'AutomaticWithDivisor')) {
    const [atX, atY] = axes.map((axis) => axis.number('normalization_reference_value'));
    divisor *= evaluate({ table: { x, y, values }, scaled: false }, atX, atY);
  }
  const table = { x, ...(y && { y }), values: values.map((value) => value / divisor) };
  const result = limitsOf(curve, 'curve_output')?.map((limit) => limit / divisor);
  return { table, x: xLimits, y: yLimits, result };
}

function shapeOf(curve: InputObject, model: IdfModel): Data {
  if (curve.type === 'Table:Lookup') return lookUpTable(curve, model);
  if (curve.type === 'Table:OneIndependentVariable') return listOfPoints(curve);
  if (FUNCTIONS[curve.type]) return tabulated(curve);
  if (curve.type !== 'Curve:Exponent') return polynomialOf(curve);
  const [constant, factor, power] = [1, 2, 3].map((i) => curve.number(`coefficient${i}_constant`));
  return {
    terms: [
      [constant, 0],
      [factor, power],
    ],
  };
}

export function convertCurve(curve: InputObject, model: IdfModel): Data {
  const shape = shapeOf(curve, model);
  return dataFrom(curve, {
    ...shape,
    x: shape.x ?? limitsOf(curve, 'value_of_x'),
    y: shape.y ?? limitsOf(curve, 'value_of_y'),
    result: shape.result ?? limitsOf(curve, 'curve_output'),
    scaled: false,
  });
}

/** The value of a converted curve. */
export function evaluate(curve: Data, x: number, y = 0): number {
  return resolveCurve(curve as CurveInput, [RATIO, RATIO], []).at(x, y);
}
