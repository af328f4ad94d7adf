import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeStepwell, type BenchContext } from './measure.ts';

export default function* ({ scratch }: BenchContext) {
  timeStepwell(['run', 'scenarios/plant/storage.yaml', '--out', scratch], 1);
  const { run, components } = JSON.parse(readFileSync(join(scratch, 'summary.json'), 'utf8'));
  const all = components.reduce((sum, { seconds }) => sum + seconds, 0);
  const plant = components.find(({ role }) => role === 'plant');
  yield {
    name: 'Plant with storage, for each step of the office',
    value: (1e6 * plant.seconds) / run.steps,
    unit: 'µs',
    remark: `${run.iterationsMean.toFixed(1)} passes a step`,
  };
  yield {
    name: '  share of all components',
    value: (100 * plant.seconds) / all,
    unit: '%',
    atMost: 10,
  };
}
