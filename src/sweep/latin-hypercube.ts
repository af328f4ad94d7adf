import { createHash } from 'node:crypto';
import { InputError } from '../component/errors.ts';
import { amountOf } from './amount.ts';
import type { Factor } from './cases.ts';

/** Few enough to read, and enough to tell the slices of the largest sweep apart. */
const DIGITS = 10;

/** A uniform number in [0, 1) that depends on its arguments alone, on any machine. */
function chance(...name: readonly (string | number)[]): number {
  return createHash('sha256').update(JSON.stringify(name)).digest().readUIntBE(0, 6) / 2 ** 48;
}

/** One value in each of `count` equal slices of a range such as `50 mm..200 mm`, shuffled. */
function sampleRange(path: string, range: string, count: number, seed: number): unknown[] {
  const ends = range.split('..').map(amountOf);
  const [low, high] = ends;
  if (ends.length !== 2 || !low || !high || low.unit !== high.unit || low.number >= high.number) {
    const remedy = 'Write the lower end first and both in one unit, like 50mm..200mm.';
    throw new InputError(`"${range}" is not a range. ${remedy}`, { file: `--range ${path}` });
  }
  return Array.from({ length: count }, (_, slice) => ({ slice, rank: chance(seed, path, slice) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ slice }) => {
      const share = (slice + chance(seed, path, slice, 'within')) / count;
      const number = Number((low.number + share * (high.number - low.number)).toPrecision(DIGITS));
      return low.unit ? `${number} ${low.unit}` : number;
    });
}

/**
 * A Latin hypercube (McKay, Beckman and Conover 1979) over ranges by path. Each path has chances of
 * its own, so that adding a range leaves the values of the others as they were.
 */
export function hypercubeFactor(
  ranges: Readonly<Record<string, string>>,
  count: number,
  seed: number,
): Factor {
  const paths = Object.keys(ranges);
  const samples = paths.map((path) => sampleRange(path, ranges[path], count, seed));
  const choices = Array.from({ length: count }, (_, i) => ({
    values: new Map(paths.map((path, p) => [path, samples[p][i]])),
  }));
  return { source: '--range', paths, choices };
}
