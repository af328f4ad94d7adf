import { join } from 'node:path';
import { timeStepwell, type Benchmark } from './measure.ts';

const benchmark: Benchmark = function* ({ scratch }) {
  const secondsWith = (jobs: string): number => {
    const args = [
      ...[
        'sweep',
        'scenarios/bestest/600.yaml',
        '--jobs',
        jobs,
        '--out',
        join(scratch, `sweep-${jobs}`),
      ],
      ...['--range', 'parameters.outsideAbsorptance=0.1..0.9', '--samples', '64'],
    ];
    return timeStepwell(args, 1).seconds;
  };
  const [one, two] = ['1', '2'].map(secondsWith);
  yield { name: 'A sweep of 64 years of case 600 in one process', value: one, unit: 's' };
  yield { name: '  in two, against one', value: one / two, unit: 'x', atLeast: 1.7 };
};

export default benchmark;
