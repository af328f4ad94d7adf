import { each, numbered } from '../fields/notation.ts';

/** The terms of each polynomial, as its fields name them: `x_2_y` is x²y. */
export const POLYNOMIALS: Readonly<Record<string, string>> = {
  'Curve:Linear': 'constant x',
  'Curve:Quadratic': 'constant x x_2',
  'Curve:Cubic': 'constant x x_2 x_3',
  'Curve:Quartic': 'constant x x_2 x_3 x_4',
  'Curve:Biquadratic': 'constant x x_2 y y_2 x_y',
  'Curve:Bicubic': 'constant x x_2 y y_2 x_y x_3 y_3 x_2_y x_y_2',
  'Curve:QuadraticLinear': 'constant x x_2 y x_y x_2_y',
  'Curve:CubicLinear': 'constant x x_2 x_3 y x_y',
  'Curve:QuadLinear': 'constant w x y z',
  'Curve:QuintLinear': 'constant v w x y z',
};

export function coefficientFields(terms: string): string[] {
  return terms.split(' ').map((term, i) => `coefficient${i + 1}_${term}`);
}

function limitsOf(terms: string): string {
  const variables = [...new Set(terms.match(/\b[v-z]\b/g))];
  const limits = variables.map((it) => `minimum_value_of_${it} maximum_value_of_${it}`);
  return `${limits.join(' ')} minimum_curve_output maximum_curve_output ...`;
}

const ofX = (count: number): string =>
  `name ${numbered(1, count, (i) => `coefficient${i}_c${i}`)} ${limitsOf('x')}`;
const OUTSIDE = 'external_file_name external_file_column_number external_file_starting_row_number';

export const CURVE_FIELDS = {
  ...Object.fromEntries(
    Object.entries(POLYNOMIALS).map(([type, terms]) => [
      type,
      `name ${coefficientFields(terms).join(' ')} ${limitsOf(terms)}`,
    ]),
  ),
  'Curve:Exponent': `name ${numbered(1, 3, (i) => `coefficient${i}_constant`)} ${limitsOf('x')}`,
  ...each('Curve:ExponentialDecay Curve:RectangularHyperbola1 Curve:RectangularHyperbola2', ofX(3)),
  ...each('Curve:DoubleExponentialDecay Curve:Sigmoid', ofX(5)),
  'Table:OneIndependentVariable': `name curve_type interpolation_method minimum_value_of_x
    maximum_value_of_x minimum_curve_output|minimum_table_output
    maximum_curve_output|maximum_table_output input_unit_type_for_x output_unit_type
    normalization_reference values[x_value output_value]`,
  'Table:Lookup': `name independent_variable_list_name normalization_method normalization_divisor
    minimum_curve_output|minimum_output maximum_curve_output|maximum_output output_unit_type
    ${OUTSIDE} values[output_value]`,
  'Table:IndependentVariableList': 'name independent_variables[independent_variable_name]',
  'Table:IndependentVariable': `name interpolation_method extrapolation_method minimum_value
    maximum_value normalization_reference_value unit_type ${OUTSIDE} values[value]`,
};
