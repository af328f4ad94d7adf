import { join } from 'node:path';
import { timeStepwell, type BenchContext } from './measure.ts';

const CASE_600 = 'scenarios/bestest/600.yaml';

export default function* ({ scratch }: BenchContext) {
  const fmu = join(scratch, '600.fmu');
  const exporting = timeStepwell(['export', CASE_600, '--out', fmu], 1);
  const [direct, exported] = [CASE_600, fmu].map((file) =>
    timeStepwell(['run', file, '--report-step', '1h'], 3),
  );
  yield { name: 'Exporting case 600 as an FMU', value: exporting.seconds, unit: 's' };
  yield {
    name: '  its year at 10 min, against the direct run',
    value: exported.seconds / direct.seconds,
    unit: 'x',
    atMost: 5,
  };
}
