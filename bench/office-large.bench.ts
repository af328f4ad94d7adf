/** NIST's large office (224 zones, 1917 paths) with CO2, under Chicago's weather and wind. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editedCopy } from '../test/validation/air/contam-projects.ts';
import { timeStepwell, type BenchContext } from './measure.ts';

/** Steps a second of ContamX 3.4 in WebAssembly, without wind. A native build may be faster. */
const CONTAMX = 370;
const STEPS_IN_JANUARY = 31 * 288;

export default function* ({ shared, scratch }: BenchContext) {
  const data = join(shared, 'data/contam');
  const { line_edits } = JSON.parse(
    readFileSync(join(data, 'reference/Office_Large.json'), 'utf8'),
  );
  const project = editedCopy(join(data, 'prototypes/3.4/Office_Large.prj'), line_edits, scratch);
  const weather = join(data, 'weather/PNNL-Chicago.wth');
  const options = ['--to', '01-31', '--report-step', '1h', '--out', join(scratch, 'results')];
  const { seconds } = timeStepwell(['run', project, '--weather', weather, ...options], 3);
  const rate = STEPS_IN_JANUARY / seconds;
  yield {
    name: 'Office_Large.prj, January at 5 min, hourly CSV, whole process',
    value: rate,
    unit: 'steps/s',
  };
  yield {
    name: '  against ContamX',
    value: rate / CONTAMX,
    unit: 'x',
    atLeast: 3,
    remark: `${CONTAMX} steps/s, a baseline of its WebAssembly build, not run here`,
  };
}
