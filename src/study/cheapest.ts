import { groupBy } from '../component/collections.ts';
import type { StudyRun } from './result.ts';

/** Times within this share, and these seconds, of the best are as good as equal. */
const TIME_NOISE = { share: 0.2, seconds: 0.1 };

function fewestCalls(runs: readonly StudyRun[]): StudyRun | undefined {
  return runs.toSorted(
    (a, b) => Number(a.calls) - Number(b.calls) || Number(a.meanError) - Number(b.meanError),
  )[0];
}

/**
 * The run that calls components least, which a busy machine does not change. A call may cost more in
 * one variant than in another, so between variants a clearly shorter time comes first.
 */
export function cheapestOf(runs: readonly StudyRun[]): StudyRun | null {
  const variants = groupBy(runs, ({ variant }) => JSON.stringify(variant));
  const best = [...variants.values()].flatMap((own) => fewestCalls(own) ?? []);
  const quickest = Math.min(...best.map(({ wallSeconds }) => wallSeconds));
  const limit = quickest * (1 + TIME_NOISE.share) + TIME_NOISE.seconds;
  return fewestCalls(best.filter(({ wallSeconds }) => wallSeconds <= limit)) ?? null;
}
