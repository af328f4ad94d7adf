/** How time and memory grow with the size of the building and the length of the run. */
import { join } from 'node:path';
import { writeGeneratedScenario } from './generated-building.ts';
import { timeStepwell, type BenchContext, type Measurement } from './measure.ts';

const ZONE_COUNTS = [18, 180, 1800];
const MOST_GROWTH = 12;
/** The peak of one run varies by about this much with the timing of garbage collection. */
const SAME_MEMORY = 1.1;

function* bySize(scratch: string): Generator<Measurement> {
  let smaller;
  for (const zones of ZONE_COUNTS) {
    const scenario = writeGeneratedScenario(scratch, zones);
    const out = join(scratch, `results-${zones}`);
    const { seconds, megabytes } = timeStepwell(
      ['run', scenario, '--to', '01-31', '--out', out],
      1,
    );
    yield { name: `January of ${zones} zones, whole process`, value: seconds, unit: 's' };
    yield { name: '  peak memory', value: megabytes, unit: 'MB' };
    if (smaller) {
      const growth = { unit: 'x', atMost: MOST_GROWTH };
      yield { name: '  time over that of a tenth', value: seconds / smaller.seconds, ...growth };
      yield {
        name: '  memory over that of a tenth',
        value: megabytes / smaller.megabytes,
        ...growth,
      };
    }
    smaller = { seconds, megabytes };
  }
}

function* byLength(scratch: string): Generator<Measurement> {
  const scenario = writeGeneratedScenario(scratch, ZONE_COUNTS[0]);
  const [one, ten] = [1, 10].map((years) => {
    const period = ['--set', 'time.to=null', '--set', `time.duration=${365 * years} d`];
    return timeStepwell(['run', scenario, ...period, '--out', join(scratch, `years-${years}`)], 1);
  });
  yield {
    name: `A year of ${ZONE_COUNTS[0]} zones, peak memory`,
    value: one.megabytes,
    unit: 'MB',
  };
  yield {
    name: '  ten years over that',
    value: ten.megabytes / one.megabytes,
    unit: 'x',
    atMost: SAME_MEMORY,
  };
}

export default function* ({ scratch }: BenchContext) {
  yield* bySize(scratch);
  yield* byLength(scratch);
}
