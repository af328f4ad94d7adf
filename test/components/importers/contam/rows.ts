import { lastValueFrom, toArray } from 'rxjs';
import { run } from '../../../../src/index.ts';

/** Runs a scenario or a project. `at(name, time)` and `column(name)` give what was recorded. */
export async function runRows(scenario, options = {}) {
  const events = await lastValueFrom(run(scenario, options).pipe(toArray()));
  const { columns } = events.find(({ type }) => type === 'started');
  const indices = new Map(columns.map(({ name }, i) => [name, i]));
  const rows = events.filter(({ type }) => type === 'row');
  const indexOf = (name) => {
    if (!indices.has(name)) throw new Error(`${name} was not recorded.`);
    return indices.get(name);
  };
  return {
    summary: events.at(-1).summary,
    names: [...indices.keys()],
    times: rows.map(({ time }) => time),
    column: (name) => rows.map(({ values }) => values[indexOf(name)]),
    at: (name, time = rows.at(-1).time) =>
      rows.find((row) => row.time === time).values[indexOf(name)],
  };
}
