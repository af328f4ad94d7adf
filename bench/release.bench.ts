/** Today's code beside an earlier one, built in the folder that `--peer release=FOLDER` names. */
import { join, resolve } from 'node:path';
import { median, ROOT, timeMasterStep, timeNode, type BenchContext } from './measure.ts';

const TURNS = 7;

function timeOffice(root: string): number {
  const office = join(root, 'scenarios/office.yaml');
  return timeNode([[join(root, 'dist/main.js'), 'run', office, '--quiet']], 1)[0];
}

export default function* ({ peers }: BenchContext) {
  if (!peers.release) return console.log('  Skipped: it needs --peer release=FOLDER.');
  const earlier = resolve(peers.release);
  const works = [
    ['A year of the office', timeOffice, 1.03],
    ['A step of the master alone', (root: string) => timeMasterStep(root, 4e6), 1.03],
    ['A remote step', (root: string) => timeMasterStep(root, 1e4, 'processes'), 1.05],
  ] as const;
  for (const [name, time, atMost] of works) {
    const ratios = Array.from({ length: TURNS }, () => time(ROOT) / time(earlier));
    const remark = `from ${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
    yield { name: `${name}, over the release's`, value: median(ratios), unit: 'x', atMost, remark };
  }
}
