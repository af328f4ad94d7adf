import { join } from 'node:path';
import { timeStepwell, type BenchContext } from './measure.ts';

export default function* ({ shared, scratch }: BenchContext) {
  const weather = join(shared, 'data/weather/USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw');
  const year = (scenario: string) =>
    timeStepwell(
      ['run', `scenarios/moisture/${scenario}`, '--weather', weather, '--out', scratch],
      3,
    ).seconds;
  const hygrothermal = year('bungalow.yaml');
  yield {
    name: 'A year of a one-zone house with six hygrothermal surfaces, at 10 min',
    value: hygrothermal,
    unit: 's',
    atMost: 10,
  };
  yield {
    name: '  over the same with lumped storage',
    value: hygrothermal / year('lumped.yaml'),
    unit: 'x',
  };
}
