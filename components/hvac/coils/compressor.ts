import type { DataPath } from '../../../src/component/index.ts';
import type { ScheduleInput } from '../../building/calendar/schedules.ts';
import { resolveCurve, type Curve, type CurveInput } from '../../physics/numerics/curves.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import type { WaterLoop } from '../parts/services.ts';
import { Coil, HEATS } from './coil.ts';

/** The entering air, by wet bulb for cooling, and the source at which a unit is rated, °C. */
interface RatingPoint {
  readonly entering: number;
  readonly source: number;
}

/** Capacity follows the density of the suction gas, which grows by about this much a kelvin. */
const PER_EVAPORATING_KELVIN = 0.03;
const PER_CONDENSING_KELVIN = -0.009;
/** Between evaporation and condensation at the rating point, and the least that a unit keeps, K. */
const RATED_LIFT = 40;
const LEAST_LIFT = 15;
/** Of the water through a heat pump, unless the plant states it, K. */
const USUAL_WATER_RANGE = 5.5;

/**
 * How capacity and the input ratio, power over capacity, follow the two temperatures. Without a
 * maker's curves the input ratio is proportional to the lift, as in a Carnot cycle.
 */
export class CompressorCurves {
  private readonly direction: number;
  private readonly rated: RatingPoint;
  private readonly capacityCurve: Curve | undefined;
  private readonly inputCurve: Curve | undefined;

  constructor(
    given: { readonly capacityCurve?: CurveInput; readonly inputCurve?: CurveInput },
    direction: number,
    rated: RatingPoint,
    path: DataPath,
  ) {
    const variables = [rated.entering, rated.source].map(
      (it) => ({ kind: 'temperature', rated: it }) as const,
    );
    const curveAt = (key: keyof typeof given): Curve | undefined =>
      given[key] && resolveCurve(given[key], variables, [...path, key]);
    this.direction = direction;
    this.rated = rated;
    this.capacityCurve = curveAt('capacityCurve');
    this.inputCurve = curveAt('inputCurve');
  }

  capacity(entering: number, source: number): number {
    if (this.capacityCurve) return Math.max(this.capacityCurve.at(entering, source), 0);
    const air = entering - this.rated.entering;
    const outside = source - this.rated.source;
    return this.direction === HEATS
      ? Math.exp(PER_EVAPORATING_KELVIN * outside + PER_CONDENSING_KELVIN * air)
      : Math.exp(PER_EVAPORATING_KELVIN * air + PER_CONDENSING_KELVIN * outside);
  }

  input(entering: number, source: number): number {
    if (this.inputCurve) return Math.max(this.inputCurve.at(entering, source), 0);
    const change = entering - this.rated.entering - (source - this.rated.source);
    return Math.max(RATED_LIFT + this.direction * change, LEAST_LIFT) / RATED_LIFT;
  }
}

interface CompressorInput {
  readonly schedule: ScheduleInput;
  readonly cyclingLoss: number;
  readonly loop?: string;
}

/**
 * A coil whose compressor cycles against outdoor air or a water loop. At a part load x it runs for
 * x/(1 − C_d·(1 − x)) of the time, where C_d is the cycling loss (Parken and others, 1977).
 */
export abstract class CompressorCoil extends Coil {
  /** While it runs, W. */
  protected power = 0;
  protected partLoad = 0;
  /** Its source, if that is not outdoor air. */
  protected readonly loop: WaterLoop | undefined;
  private readonly cyclingLoss: number;
  private readonly meter: Tally;
  /** kg/s */
  private waterFlow = 0;

  constructor(direction: number, given: CompressorInput, place: PartPlace) {
    super(direction, given.schedule, place);
    const { services } = place;
    this.loop = given.loop === undefined ? undefined : services.waterLoop(given.loop);
    this.cyclingLoss = given.cyclingLoss;
    this.meter = services.meter('electricity', direction === HEATS ? 'heating' : 'cooling');
  }

  override runFraction(partLoad: number): number {
    return partLoad / (1 - this.cyclingLoss * (1 - partLoad));
  }

  protected sourceTemperature(): number {
    return this.loop ? this.loop.supplyTemperature : this.services.outdoor.temperature;
  }

  /** Asks the plant for the heat that the unit takes from its loop, or gives to it, W. */
  protected reserveWater(kind: 'heating' | 'cooling', heat: number): void {
    if (!this.loop) return;
    const range = this.loop.design.temperatureDifference ?? USUAL_WATER_RANGE;
    this.waterFlow = heat / (WATER_SPECIFIC_HEAT * range);
    this.loop.demand[kind] += heat;
    this.loop.demand.massFlow += this.waterFlow;
  }

  /** A supply fan that cycles with the compressor has the cycling loss in its duty already. */
  protected runningShare(duty: number): number {
    return Math.min(this.runFraction(duty * this.partLoad), duty);
  }

  protected charge(duty: number): void {
    const { loop } = this;
    const { heating, cooling } = this.services.heat;
    const running = this.runningShare(duty);
    const power = running * this.power;
    this.meter.value += power;
    (this.heat > 0 ? heating : cooling).value += loop ? power : duty * this.heat;
    if (!loop) return;
    loop.heat.value += power - duty * this.heat;
    loop.massFlow.value += running * this.waterFlow;
  }
}
