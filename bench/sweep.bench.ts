import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { timeStepwell, type Benchmark } from './measure.ts';

/** Left to itself, one process also compiles and collects garbage on a second core. */
const ON_ONE_CORE = ['taskset', '-c', '0'];

const benchmark: Benchmark = function* ({ scratch }) {
  const secondsWith = (jobs: number, launcher: string[] = []): number => {
    const out = join(scratch, `sweep-${jobs}-${launcher.length}`);
    const cases = ['--range', 'parameters.outsideAbsorptance=0.1..0.9', '--samples', '64'];
    const args = ['sweep', 'scenarios/bestest/600.yaml', '--jobs', `${jobs}`, '--out', out];
    return timeStepwell([...args, ...cases], 1, launcher).seconds;
  };
  const two = secondsWith(2);
  yield { name: 'A sweep of 64 years of case 600 in two processes', value: two, unit: 's' };
  yield { name: '  against one process', value: secondsWith(1) / two, unit: 'x' };
  if (spawnSync(ON_ONE_CORE[0], [...ON_ONE_CORE.slice(1), 'true']).status !== 0) return;
  const value = secondsWith(1, ON_ONE_CORE) / two;
  yield { name: '  against one that is held to one core', value, unit: 'x', atLeast: 1.7 };
};

export default benchmark;
