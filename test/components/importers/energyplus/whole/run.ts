import { lastValueFrom, toArray } from 'rxjs';
import { run } from '../../../../../src/index.ts';
import { imported } from '../samples.ts';

export const whole = (text) => imported(text, undefined, 'file');

/** Monday, 9 January, in steady weather, with the file's own systems. */
export async function runWhole(text, { weather = {}, record = [] as string[] } = {}) {
  const { scenario } = whole(text);
  const components = {
    ...scenario.components,
    weather: { use: 'weather/design-day', temperature: 0, ...weather },
  };
  const time = { year: 2017, from: '01-09', to: '01-09', step: 900 };
  const events = await lastValueFrom(
    run({ ...scenario, components, time, record }).pipe(toArray()),
  );
  const { summary } = events.at(-1) as never as { summary };
  const rows = events.filter(({ type }) => type === 'row') as never as { values: number[] }[];
  return {
    summary,
    metric: (name) => summary.metrics[name]?.value,
    rows: rows.map(({ values }) => [...values]),
  };
}
