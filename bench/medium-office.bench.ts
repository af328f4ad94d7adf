import { join } from 'node:path';
import { timeStepwell, versusEnergyPlus, type BenchContext } from './measure.ts';

export default function* (context: BenchContext) {
  const weather = join(context.shared, 'data/weather/USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw');
  const idf = join(context.shared, 'data/idf/v8.1/RefBldgMediumOfficeNew2004_Chicago.idf');
  const scenario = 'scenarios/reference/medium-office.yaml';
  const { seconds, megabytes } = timeStepwell([
    'run',
    scenario,
    '--weather',
    weather,
    '--out',
    context.scratch,
  ]);
  yield {
    name: 'A year of the medium office with sizing, whole process',
    value: seconds,
    unit: 's',
    atMost: 5,
  };
  yield versusEnergyPlus(context, seconds, { idf, weather, baselineSeconds: 27.7, atLeast: 10 });
  yield { name: '  peak memory', value: megabytes, unit: 'MB', atMost: 300 };
}
