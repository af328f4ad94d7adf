import { InputError, type DataPath } from '../../../../src/component/index.ts';
import { requireOneOf } from '../../../building/names.ts';
import type { ElementOf } from '../element-schema.ts';

/** A cubic in w − origin that holds from `low` to `high`, with w in kg/s. */
interface Range {
  readonly low: number;
  readonly high: number;
  readonly origin: number;
  readonly coefficients: readonly number[];
}

/** An open end of the curve stops at this flow, kg/s. */
const FAR = 1e6;
const MOST_ITERATIONS = 200;

function riseOf({ origin, coefficients: c }: Range, flow: number): number {
  const w = flow - origin;
  return c[0] + w * (c[1] + w * (c[2] + w * c[3]));
}

function slopeOf({ origin, coefficients: c }: Range, flow: number): number {
  const w = flow - origin;
  return c[1] + w * (2 * c[2] + w * 3 * c[3]);
}

/** The slope is a parabola, so it is largest at an end or at its vertex. */
function falls(range: Range): boolean {
  const { low, high, origin, coefficients: c } = range;
  const vertex = origin - c[2] / (3 * c[3]);
  const flows = vertex > low && vertex < high ? [low, high, vertex] : [low, high];
  return low < high && flows.every((flow) => slopeOf(range, flow) < 0);
}

function rangesOf({ points, ranges = [], density }: ElementOf<'fan'>): Range[] {
  if (!points) {
    return ranges.map(({ upTo, coefficients }, i) => ({
      low: ranges[i - 1]?.upTo ?? Math.min(-upTo, 0),
      high: upTo,
      origin: 0,
      coefficients: [...coefficients, 0, 0].slice(0, 4),
    }));
  }
  return points.slice(1).map((end, i) => {
    const [low, high] = [points[i].flow * density, end.flow * density];
    const slope = (end.rise - points[i].rise) / (high - low);
    return { low, high, origin: low, coefficients: [points[i].rise, slope, 0, 0] };
  });
}

function tangent(range: Range, origin: number, low: number, high: number): Range {
  return { low, high, origin, coefficients: [riseOf(range, origin), slopeOf(range, origin), 0, 0] };
}

/** A fan's pressure rise against its mass flow, at rated speed. Past its ends it runs straight on. */
export class FanCurve {
  /** What `find` found: kg/s, and Pa per kg/s. */
  flow = NaN;
  slope = NaN;
  private readonly ranges: readonly Range[];

  constructor(given: ElementOf<'fan'>, path: DataPath) {
    requireOneOf(given, ['points', 'ranges'], path);
    const ranges = rangesOf(given);
    const faulty = ranges.findIndex((range) => !falls(range));
    if (faulty >= 0) {
      throw new InputError(
        'the pressure rise must keep falling as the flow grows. Leave out the stall region.',
        { path: given.points ? [...path, 'points', faulty + 1] : [...path, 'ranges', faulty] },
      );
    }
    const [first, last] = [ranges[0], ranges[ranges.length - 1]];
    this.ranges = [
      tangent(first, first.low, -FAR, first.low),
      ...ranges,
      tangent(last, last.high, last.high, FAR),
    ];
  }

  /** Finds the flow at a rise by Newton's method, kept within a bracket. */
  find(rise: number): void {
    const { ranges } = this;
    let index = 0;
    while (index < ranges.length - 1 && riseOf(ranges[index], ranges[index].high) > rise) index++;
    const range = ranges[index];
    let { low, high } = range;
    this.flow = Math.min(Math.max(range.origin, low), high);
    for (let i = 0; i < MOST_ITERATIONS; i++) {
      const excess = riseOf(range, this.flow) - rise;
      this.slope = slopeOf(range, this.flow);
      if (excess > 0) low = this.flow;
      else high = this.flow;
      const next = this.flow - excess / this.slope;
      if (Math.abs(next - this.flow) <= 1e-14 * (1 + Math.abs(next)) || low >= high) return;
      this.flow = next > low && next < high ? next : (low + high) / 2;
    }
  }
}
