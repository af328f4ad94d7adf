import { join } from 'node:path';
import { timeStepwell, type BenchContext } from './measure.ts';

/** EnergyPlus 8.1 on the same file, with ideal loads put in place of its HVAC, s. */
const ENERGYPLUS_SECONDS = 15.7;

export default function* ({ shared, scratch }: BenchContext) {
  const idf = join(shared, 'data/idf/v8.1/RefBldgMediumOfficeNew2004_Chicago.idf');
  const weather = join(shared, 'data/weather/USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw');
  const { seconds } = timeStepwell(['run', idf, '--weather', weather, '--out', scratch], 3);
  yield {
    name: 'A year of the medium office from its IDF, ideal loads, whole process',
    value: seconds,
    unit: 's',
    atMost: 3.14,
  };
  yield {
    name: '  against EnergyPlus',
    value: ENERGYPLUS_SECONDS / seconds,
    unit: 'x',
    remark: `${ENERGYPLUS_SECONDS} s, a baseline of version 8.1 (2013), not run here`,
  };
  yield { name: '  importing it', value: timeStepwell(['import', idf]).seconds, unit: 's' };
}
