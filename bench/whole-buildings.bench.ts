/** The ten DOE reference buildings, with their own systems, from their IDFs. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeStepwell, versusEnergyPlus, type BenchContext } from './measure.ts';

export default function* (context: BenchContext) {
  const { shared, scratch } = context;
  const cases = JSON.parse(
    readFileSync(join(shared, 'cases/energyplus/whole-buildings.json'), 'utf8'),
  );
  const ratios: number[] = [];
  for (const name of Object.keys(cases.buildings).filter((it) => it.startsWith('RefBldg'))) {
    const { input, weather: epw, cpu_s: baselineSeconds } = cases.buildings[name];
    const [idf, weather] = [input, epw].map((path) => join(shared, path.replace(/^shared\//, '')));
    const args = ['run', idf, '--hvac', 'file', '--weather', weather, '--out', join(scratch, name)];
    const { seconds, megabytes } = timeStepwell(args, 1);
    const versus = versusEnergyPlus(context, seconds, {
      idf,
      weather,
      baselineSeconds,
      atLeast: 5,
    });
    ratios.push(versus.value);
    yield { name: `A year of ${name}`, value: seconds, unit: 's' };
    yield { ...versus, atLeast: undefined };
    yield { name: '  memory', value: megabytes, unit: 'MB', atMost: 400 };
  }
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  yield { name: 'Against EnergyPlus, geometric mean', value: mean, unit: 'x', atLeast: 5 };
}
