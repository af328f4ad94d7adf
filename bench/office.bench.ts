import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeStepwell, type BenchContext } from './measure.ts';

export default function* ({ scratch }: BenchContext) {
  const [plain, daylit] = ['office', 'office-daylight'].map((name) => {
    const out = join(scratch, name);
    const { seconds } = timeStepwell(['run', `scenarios/${name}.yaml`, '--out', out], 3);
    return { seconds, ...JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')) };
  });
  yield { name: 'A year of the office, whole process', value: plain.seconds, unit: 's', atMost: 6 };
  yield {
    name: "What daylight adds to the office's year, whole process",
    value: 100 * (daylit.seconds / plain.seconds - 1),
    unit: '%',
    atMost: 20,
  };
  const { seconds } = daylit.components.find(({ role }) => role === 'daylight');
  yield { name: '  for each step', value: (1e6 * seconds) / daylit.run.steps, unit: 'µs' };
}
