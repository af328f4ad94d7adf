/** Material properties that are given as tables of `[x, y]`. */
import { InputError, z, type DataPath } from '../../../../src/component/index.ts';

export type Points = readonly (readonly number[])[];

type Quantity = z.ZodType<number, number | string>;

export function pointsSchema(x: Quantity, y: Quantity): z.ZodType<number[][]> {
  return z.array(z.tuple([x, y])).min(2, 'needs at least two points.');
}

/** Refuses a table in which a column, which `what` names, fails to rise from row to row. */
export function checkRising(points: Points, column: number, what: string, path: DataPath): void {
  const row = points.findIndex((point, i) => i > 0 && point[column] <= points[i - 1][column]);
  if (row < 0) return;
  const fault = `${points[row][column]} follows ${points[row - 1][column]}`;
  throw new InputError(
    `${what} must rise from point to point, but ${fault}. Correct or remove it.`,
    {
      path: [...path, row],
    },
  );
}
