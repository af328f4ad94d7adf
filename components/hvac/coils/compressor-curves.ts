import { InputError, type DataPath } from '../../../src/component/index.ts';
import { ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import {
  RATIO,
  resolveCurve,
  type Curve,
  type CurveArgument,
  type CurveInput,
} from '../../physics/numerics/curves.ts';
import { HEATS } from './coil.ts';

/** The entering air, by wet bulb for cooling, and the source at which a unit is rated, °C. */
export interface RatingPoint {
  readonly entering: number;
  readonly source: number;
}

/** Capacity follows the density of the suction gas, which grows by about this much a kelvin. */
const PER_EVAPORATING_KELVIN = 0.03;
const PER_CONDENSING_KELVIN = -0.009;
/** Between evaporation and condensation at the rating point, and the least that a unit keeps, K. */
const RATED_LIFT = 40;
const LEAST_LIFT = 15;
/** A linear fit refers its temperatures to this, K. */
const FIT_TEMPERATURE = 283.15;

type CurveKey = `${'capacity' | 'input'}${'' | 'Flow' | 'Source'}Curve`;

interface CurvesInput extends Readonly<Partial<Record<CurveKey, CurveInput>>> {
  readonly linearFit?: {
    readonly capacity: readonly number[];
    readonly power: readonly number[];
    readonly sensible?: readonly number[];
  };
}

const relative = (temperature: number): number => (temperature + ZERO_CELSIUS) / FIT_TEMPERATURE;

/** c₁ + c₂·T_air/T₀ + c₃·T_water/T₀ + c₄·(share of the air flow) + c₅, at the rated flow of water. */
function linear(c: readonly number[], air: number, water: number, flow: number): number {
  return Math.max(c[0] + c[1] * relative(air) + c[2] * relative(water) + c[3] * flow + c[4], 0);
}

/**
 * How capacity and the input ratio, power over capacity, follow the two temperatures and the air
 * flow: by curves as in DOE-2, or by a linear fit (Tang, 2005, Oklahoma State University). Without
 * either, the input ratio is proportional to the lift, as in a Carnot cycle.
 */
export class CompressorCurves {
  private readonly direction: number;
  private readonly rated: RatingPoint;
  private readonly fit: CurvesInput['linearFit'];
  private readonly curves: Record<CurveKey, Curve | undefined>;

  constructor(given: CurvesInput, direction: number, rated: RatingPoint, path: DataPath) {
    const [entering, source] = [rated.entering, rated.source].map(
      (it) => ({ kind: 'temperature', rated: it }) as const,
    );
    const curveAt = (key: CurveKey, ...variables: CurveArgument[]): Curve | undefined =>
      given[key] && resolveCurve(given[key], variables, [...path, key]);
    this.direction = direction;
    this.rated = rated;
    this.fit = given.linearFit;
    this.curves = {
      capacityCurve: curveAt('capacityCurve', entering, source),
      inputCurve: curveAt('inputCurve', entering, source),
      capacitySourceCurve: curveAt('capacitySourceCurve', source),
      inputSourceCurve: curveAt('inputSourceCurve', source),
      capacityFlowCurve: curveAt('capacityFlowCurve', RATIO),
      inputFlowCurve: curveAt('inputFlowCurve', RATIO),
    };
    const idle = this.fit && (['capacityCurve', 'inputCurve'] as const).find((key) => given[key]);
    if (idle)
      throw new InputError('has no effect beside linearFit. Remove one.', {
        path: [...path, idle],
      });
  }

  get hasSensibleFit(): boolean {
    return this.fit?.sensible !== undefined;
  }

  /** `flow` is the share of the rated air flow, of which only a linear fit takes note here. */
  capacity(entering: number, source: number, flow = 1): number {
    const { capacityCurve, capacitySourceCurve } = this.curves;
    if (this.fit) return linear(this.fit.capacity, entering, source, flow);
    if (capacityCurve || capacitySourceCurve)
      return Math.max(
        (capacityCurve?.at(entering, source) ?? 1) * (capacitySourceCurve?.at(source) ?? 1),
        0,
      );
    const air = entering - this.rated.entering;
    const outside = source - this.rated.source;
    return this.direction === HEATS
      ? Math.exp(PER_EVAPORATING_KELVIN * outside + PER_CONDENSING_KELVIN * air)
      : Math.exp(PER_EVAPORATING_KELVIN * air + PER_CONDENSING_KELVIN * outside);
  }

  input(entering: number, source: number, flow = 1): number {
    const { inputCurve, inputSourceCurve } = this.curves;
    if (this.fit) {
      const capacity = this.capacity(entering, source, flow);
      return capacity && linear(this.fit.power, entering, source, flow) / capacity;
    }
    if (inputCurve || inputSourceCurve)
      return Math.max(
        (inputCurve?.at(entering, source) ?? 1) * (inputSourceCurve?.at(source) ?? 1),
        0,
      );
    const change = entering - this.rated.entering - (source - this.rated.source);
    return Math.max(RATED_LIFT + this.direction * change, LEAST_LIFT) / RATED_LIFT;
  }

  capacityByFlow(flow: number): number {
    return Math.max(this.curves.capacityFlowCurve?.at(flow) ?? 1, 0);
  }

  inputByFlow(flow: number): number {
    return Math.max(this.curves.inputFlowCurve?.at(flow) ?? 1, 0);
  }

  /** The sensible capacity over its rated value, by the linear fit. */
  sensible(dryBulb: number, wetBulb: number, source: number, flow: number): number {
    const c = this.fit!.sensible!;
    const byAir = c[1] * relative(dryBulb) + c[2] * relative(wetBulb) + c[4] * flow;
    return Math.max(c[0] + byAir + c[3] * relative(source) + c[5], 0);
  }
}
