import { join } from 'node:path';
import { timeNode, timeStepwell, versusEnergyPlus, type BenchContext } from './measure.ts';

export default function* (context: BenchContext) {
  const weather = join(context.shared, 'data/weather/USA_CO_Denver.Intl.AP.725650_TMY3.epw');
  const idf = join(context.shared, 'data/idf/bestest/case600.idf');
  const args = [
    'run',
    'scenarios/bestest/600.yaml',
    '--weather',
    weather,
    '--out',
    context.scratch,
  ];
  const { seconds, megabytes } = timeStepwell(args);
  yield {
    name: 'A year of case 600 at 10 min, whole process',
    value: seconds,
    unit: 's',
    atMost: 1,
  };
  yield versusEnergyPlus(context, seconds, { idf, weather, baselineSeconds: 2.7, atLeast: 4 });
  yield { name: '  peak memory', value: megabytes, unit: 'MB', atMost: 200 };
  const [help, empty] = timeNode(
    [
      ['dist/main.js', '--help'],
      ['-e', '0'],
    ],
    15,
  );
  yield { name: 'stepwell --help', value: help, unit: 'ms', atMost: 150 };
  yield { name: '  an empty Node process', value: empty, unit: 'ms' };
}
