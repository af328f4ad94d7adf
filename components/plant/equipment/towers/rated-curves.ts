import {
  RATIO,
  resolveCurve,
  type Curve,
  type CurveArgument,
} from '../../../physics/numerics/curves.ts';

/** The rating of the Cooling Technology Institute: 95 to 85 °F at a wet bulb of 78 °F. */
export const RATED_WET_BULB = 230 / 9;
export const RATED_RANGE = 50 / 9;
const RATED_APPROACH = 35 / 9;

/** Where the curves hold, °C and K. */
const COLDEST_WET_BULB = -6.7;
const LARGEST_RANGE = 50 / 3;
/** The curves allow some range at no approach, which no exchanger can give. */
const MOST_RANGE_PER_APPROACH = 9;

export interface TowerCoefficients {
  /** Of the approach, or the range, and the wet bulb, in °F. */
  readonly approach: number[];
  readonly range: number[];
  readonly airFlow: number[];
}

/**
 * The water that a tower can cool, as in DOE-2 (Dictionary, 2009):
 *
 *     flow/rated flow = f(approach, wet bulb)·a(air flow ratio)/r(range, wet bulb)
 *
 * Wet bulbs outside −6.7 to 27.8 °C count as those limits.
 */
export class TowerCurves {
  readonly airFlow: Curve;
  private readonly approach: Curve;
  private readonly range: Curve;

  constructor({ approach, range, airFlow }: TowerCoefficients) {
    const wetBulb: CurveArgument = { kind: 'temperature', rated: RATED_WET_BULB };
    const resolve = (coefficients: number[], rated: number): Curve =>
      resolveCurve(
        { coefficients, units: 'ip', x: [0, 60], y: [20, 82] },
        [{ kind: 'difference', rated }, wetBulb],
        [],
      );
    this.approach = resolve(approach, RATED_APPROACH);
    this.range = resolve(range, RATED_RANGE);
    this.airFlow = resolveCurve(airFlow, [RATIO], []);
  }

  /** The a that cools this share of the rated flow by `range` to `leaving`; 1 is full air. */
  airFactor(flowRatio: number, range: number, leaving: number, wetBulb: number): number {
    return (flowRatio * this.range.at(range, wetBulb)) / this.approachFactor(leaving, wetBulb);
  }

  /** The range by which full air can cool this share of the rated flow to `leaving`, K. */
  fullRange(flowRatio: number, leaving: number, wetBulb: number): number {
    const most = Math.min(MOST_RANGE_PER_APPROACH * (leaving - wetBulb), LARGEST_RANGE);
    if (most <= 0) return 0;
    const wanted = this.approachFactor(leaving, wetBulb) / flowRatio;
    const atNone = this.range.at(0, wetBulb);
    const atMost = this.range.at(most, wetBulb);
    if (atMost <= wanted) return most;
    if (atNone >= wanted) return 0;
    // r is a parabola in the range, so three values fix it; this runs inside the loop's own search.
    const bend = 2 * (atNone + atMost) - 4 * this.range.at(most / 2, wetBulb);
    const slope = atMost - atNone - bend;
    const rise = wanted - atNone;
    return (most * 2 * rise) / (slope + Math.sqrt(slope * slope + 4 * bend * rise));
  }

  private approachFactor(leaving: number, wetBulb: number): number {
    const approach = leaving - Math.max(wetBulb, COLDEST_WET_BULB);
    return Math.max(this.approach.at(approach, wetBulb), Number.EPSILON);
  }
}
