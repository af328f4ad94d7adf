import { filter, lastValueFrom, map, toArray } from 'rxjs';
import { interpolate } from '../../../components/physics/numerics/interpolation.ts';
import { run } from '../../../src/index.ts';
import { within } from '../check.ts';

export const ONE_WALL = 'scenarios/moisture/one-wall.yaml';

/** A quantity in the wall of one-wall.yaml against depth, at the nth time of its profiles. */
export function profile(summary, quantity: string, nth: number) {
  const { rows } = summary.tables[`envelope.${quantity}.room/north`];
  const points = rows.map((row) => [row[0], row[nth + 1]]);
  return (depth: number) => interpolate(points, depth);
}

export function waterDefect(name: string, summary) {
  return within(`${name}, water defect`, summary.balances.water.relativeDefect, 0, 1e-6);
}

/** The first recorded value at the end of each hour. `step` is in seconds. */
export function onTheHour(scenario, options): Promise<number[]> {
  return lastValueFrom(
    run(scenario, { ...options, reportStep: options.step }).pipe(
      filter((event) => event.type === 'row' && event.time % 3600 === 0),
      map(({ values }) => values[0]),
      toArray(),
    ),
  );
}

export function largestMiss(results: number[], expected: number[]): number {
  return Math.max(...expected.map((value, i) => Math.abs(results[i] - value)));
}
