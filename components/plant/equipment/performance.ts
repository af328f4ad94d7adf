import { InputError, z } from '../../../src/component/index.ts';
import {
  curveSchema,
  RATIO,
  resolveCurve,
  type Curve,
  type CurveArgument,
} from '../../physics/numerics/curves.ts';
import type { UnitPlace } from '../equipment.ts';

/** The rating point of chillers, °C: 44 °F leaving, with 85 °F water or 95 °F air entering. */
export const RATED_CHILLED_WATER = 20 / 3;
export const RATED_CONDENSER_WATER = 265 / 9;
export const RATED_CONDENSER_AIR = 35;

export const performanceKeys = {
  capacityCurve: curveSchema.describe(
    'Capacity against the water that leaves and the air or water that enters the other side, in °C.',
  ),
  inputCurve: curveSchema.describe('Input over capacity at full load, against the same two.'),
  partLoadCurve: curveSchema.describe(
    'Input over that at full load, against the part load and the difference of those two.',
  ),
};

export const curveArgumentKeys = {
  inputCurveOf: z
    .enum(['temperatures', 'capacity'])
    .default('temperatures')
    .describe('With `capacity`, its x is what the capacity curve gives.'),
  partLoadCurveOf: z
    .enum(['loadAndLift', 'condenserAndLoad'])
    .default('loadAndLift')
    .describe(
      "With `condenserAndLoad`, its x is the condenser's temperature and its y the part load.",
    ),
};

type Curves = z.output<z.ZodObject<typeof performanceKeys>>;
type CurveArguments = Partial<z.output<z.ZodObject<typeof curveArgumentKeys>>>;

/**
 * The three curves of a refrigerating machine in DOE-2 (Dictionary, 2009). With T the water that
 * leaves it and T′ the air or water that enters its far side:
 *
 *     capacity = rating·f(T, T′),   input = capacity/COP·g(T, T′)·p(load/capacity, |T′ − T|)
 */
export class Performance {
  private readonly place: UnitPlace;
  private readonly inputFollowsCapacity: boolean;
  private readonly loadComesSecond: boolean;
  private readonly capacityCurve: Curve;
  private readonly inputCurve: Curve;
  private readonly partLoadCurve: Curve;

  constructor(
    given: Curves & CurveArguments,
    ratedLeaving: number,
    ratedEntering: number,
    place: UnitPlace,
  ) {
    const temperatures = [ratedLeaving, ratedEntering].map((rated): CurveArgument => ({
      kind: 'temperature',
      rated,
    }));
    const lift: CurveArgument = {
      kind: 'difference',
      rated: Math.abs(ratedEntering - ratedLeaving),
    };
    const resolve = (key: keyof Curves, variables: CurveArgument[]): Curve =>
      resolveCurve(given[key], variables, place.pathOf(key));
    this.place = place;
    this.inputFollowsCapacity = given.inputCurveOf === 'capacity';
    this.loadComesSecond = given.partLoadCurveOf === 'condenserAndLoad';
    this.capacityCurve = resolve('capacityCurve', temperatures);
    this.inputCurve = resolve('inputCurve', this.inputFollowsCapacity ? [RATIO] : temperatures);
    this.partLoadCurve = resolve(
      'partLoadCurve',
      this.loadComesSecond ? [temperatures[1], RATIO] : [RATIO, lift],
    );
  }

  /** Capacity over its rating. */
  capacity(leaving: number, entering: number): number {
    return Math.max(this.capacityCurve.at(leaving, entering), 0);
  }

  /** The same at design conditions, where there must be some. */
  designCapacity(leaving: number, entering: number): number {
    const share = this.capacity(leaving, entering);
    if (share > 0) return share;
    const fault = `gives no capacity at the design temperatures, ${leaving} and ${entering} °C`;
    throw new InputError(`${fault}. Check it, or limit its x and y.`, {
      path: this.place.pathOf('capacityCurve'),
    });
  }

  /** Input per unit of capacity at full load, over its rating. */
  input(leaving: number, entering: number): number {
    const first = this.inputFollowsCapacity ? this.capacity(leaving, entering) : leaving;
    return Math.max(this.inputCurve.at(first, entering), 0);
  }

  /** Input over that at full load. */
  partLoad(ratio: number, leaving: number, entering: number): number {
    if (this.loadComesSecond) return Math.max(this.partLoadCurve.at(entering, ratio), 0);
    return Math.max(this.partLoadCurve.at(ratio, Math.abs(entering - leaving)), 0);
  }
}
