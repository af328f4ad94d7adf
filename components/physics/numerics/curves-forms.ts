/** The forms of a performance curve that a short list of coefficients cannot give. */
import { InputError, z, type DataPath } from '../../../src/component/index.ts';
import { between, extrapolate, segmentOf, shareAlong } from './interpolation.ts';

const axis = z
  .array(z.number())
  .min(2)
  .refine((values) => values.every((value, i) => i === 0 || value > values[i - 1]), 'must rise.');

export const formKeys = {
  terms: z
    .array(z.array(z.number()).min(2).max(3))
    .min(1)
    .optional()
    .describe('In place of coefficients: the sum of c·xⁱ·yʲ, as rows of c, i and perhaps j.'),
  table: z
    .strictObject({
      x: axis.describe('Rising.'),
      y: axis.optional().describe('Rising.'),
      values: z.array(z.number()).describe('For each x in turn, its result at each y.'),
    })
    .optional()
    .describe('In place of coefficients: straight lines between results, and on past the ends.'),
};

type FormKeys = z.output<z.ZodObject<typeof formKeys>>;
export type Form = (x: number, y: number) => number;

function sumOfPowers(terms: readonly number[][]): Form {
  const rows = terms.map(([factor, i, j = 0]) => ({ factor, i, j }));
  return (x, y) => {
    let sum = 0;
    for (const { factor, i, j } of rows) sum += factor * x ** i * y ** j;
    return sum;
  };
}

function lookUp({ x: xs, y: ys, values }: NonNullable<FormKeys['table']>, path: DataPath): Form {
  const count = xs.length * (ys?.length ?? 1);
  if (values.length !== count) {
    throw new InputError(`must have ${count} values, not ${values.length}.`, { path });
  }
  if (!ys) return (x) => extrapolate(xs, values, x);
  const rows = xs.map((_, i) => values.slice(i * ys.length, (i + 1) * ys.length));
  return (x, y) => {
    const i = segmentOf(xs, x);
    return between(
      extrapolate(ys, rows[i], y),
      extrapolate(ys, rows[i + 1], y),
      shareAlong(xs, i, x),
    );
  };
}

/** Undefined if the curve has none of these forms. */
export function formOf(
  { terms, table, coefficients, points }: FormKeys & { coefficients?: unknown; points?: unknown },
  path: DataPath,
): Form | undefined {
  if (!terms && !table) return undefined;
  if ([terms, table, coefficients, points].filter(Boolean).length > 1) {
    throw new InputError('takes only one of coefficients, points, terms and table.', { path });
  }
  return table ? lookUp(table, [...path, 'table', 'values']) : sumOfPowers(terms!);
}
