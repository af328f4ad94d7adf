import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filter, lastValueFrom, map, toArray } from 'rxjs';
import { run } from '../../../src/index.ts';
import { within } from '../check.ts';

/** The light room through the master, against a solution that is exact in time on 0.5 mm cells. */
export default async function* (shared: string) {
  const cases = JSON.parse(
    readFileSync(join(shared, 'cases/moisture/dufort-frankel-prototype.json'), 'utf8'),
  );
  const exact: number[] = cases.air_C_day_10_hours_0_to_24.light.slice(1);
  for (const scheme of ['jacobi', 'gauss-seidel', 'dufort-frankel', 'iterative']) {
    const onTheHour = await lastValueFrom(
      run('scenarios/coupling/light-room.yaml', { scheme, step: 60, reportStep: 60 }).pipe(
        filter((event) => event.type === 'row' && event.time % 3600 === 0),
        map(({ values }) => values[0]),
        toArray(),
      ),
    );
    const errors = onTheHour.slice(-24).map((value, hour) => Math.abs(value - exact[hour]));
    yield within(
      `Largest air temperature error at 60 s, ${scheme}`,
      Math.max(...errors),
      0,
      0.15,
      'K',
    );
  }
}
