import type { ScheduleInput } from '../../building/calendar/schedules.ts';
import type { Curve, CurveInput } from '../../physics/numerics/curves.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { quickWetBulb } from '../../physics/air/saturation-line.ts';
import type { Air } from '../air/air.ts';
import type { RefrigerantLine } from '../parts/refrigerant.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import type { Standby, WaterLoop } from '../parts/services.ts';
import { Coil, HEATS, runFractionBy, type CoilDuty } from './coil.ts';

/** Of the water through a heat pump, unless the plant states it, K. */
const USUAL_WATER_RANGE = 5.5;

interface CompressorInput {
  readonly schedule: ScheduleInput;
  readonly cyclingLoss: number;
  readonly cyclingCurve?: CurveInput;
  readonly crankcaseHeater?: { readonly power: number; readonly below: number };
  readonly loop?: string;
  readonly outdoorUnit?: string;
  readonly waterFlow?: number;
  readonly valve?: boolean;
}

/**
 * A coil whose compressor cycles against outdoor air or a water loop. At a part load x it runs for
 * x/(1 − C_d·(1 − x)) of the time, where C_d is the cycling loss (Parken and others, 1977), or
 * for x over its cycling curve.
 */
export abstract class CompressorCoil extends Coil {
  /** While it runs, W. */
  protected power = 0;
  protected partLoad = 0;
  /** Its source, if that is not outdoor air. */
  protected readonly loop: WaterLoop | undefined;
  private readonly cyclingLoss: number;
  private readonly cyclingCurve: Curve | undefined;
  protected readonly meter: Tally;
  private readonly crankcase: Standby | undefined;
  private readonly givenWaterFlow: number | undefined;
  protected readonly line: RefrigerantLine | undefined;
  /** Of the last run: the dry bulb for heating, and the wet bulb for cooling. */
  private entering = NaN;
  private readonly hasValve: boolean;
  /** kg/s */
  private waterFlow = 0;

  constructor(direction: number, given: CompressorInput, place: PartPlace) {
    super(direction, given.schedule, place);
    const { services } = place;
    this.loop = given.loop === undefined ? undefined : services.waterLoop(given.loop);
    this.line =
      given.outdoorUnit === undefined
        ? undefined
        : services.refrigerant(given.outdoorUnit)[direction === HEATS ? 'heating' : 'cooling'];
    this.line?.coils.push(this);
    this.cyclingLoss = given.cyclingLoss;
    this.meter = services.meter('electricity', direction === HEATS ? 'heating' : 'cooling');
    this.cyclingCurve = place.curve(given.cyclingCurve, 'cyclingCurve');
    this.givenWaterFlow = given.waterFlow && given.waterFlow * place.copies;
    this.hasValve = given.valve !== false;
    const { crankcaseHeater: heater } = given;
    this.crankcase =
      heater &&
      services.standby(this.meter, () =>
        services.outdoor.temperature < heater.below ? heater.power * place.copies : 0,
      );
  }

  override get isAvailable(): boolean {
    return super.isAvailable && this.line?.isOpen() !== false;
  }

  override run(air: Air, target: number): void {
    if (this.line)
      this.entering =
        target > air.temperature ? air.temperature : quickWetBulb(air, this.services.pressure);
    super.run(air, target);
  }

  override runFraction(partLoad: number): number {
    if (this.cyclingCurve) return runFractionBy(this.cyclingCurve, partLoad);
    return partLoad / (1 - this.cyclingLoss * (1 - partLoad));
  }

  protected sourceTemperature(): number {
    return this.loop ? this.loop.supplyTemperature : this.services.outdoor.temperature;
  }

  /**
   * Asks the plant for the heat that the unit takes from its loop, or gives to it, W. By stated
   * rules the two coils of a heat pump each ask for half of their water, as only one runs at a time.
   */
  protected reserveWater(kind: 'heating' | 'cooling', heat: number, duty: CoilDuty): void {
    if (!this.loop) return;
    const range = this.loop.design.temperatureDifference ?? USUAL_WATER_RANGE;
    this.waterFlow = this.givenWaterFlow ?? heat / (WATER_SPECIFIC_HEAT * range);
    this.loop.demand[kind] += heat;
    this.loop.demand.massFlow += duty.stated ? this.waterFlow / 2 : this.waterFlow;
  }

  /** A supply fan that cycles with the compressor has the cycling loss in its duty already. */
  protected runningShare(duty: number, partLoad = this.partLoad): number {
    return Math.min(this.runFraction(duty * partLoad), duty);
  }

  protected charge(duty: number): void {
    const { loop, line } = this;
    const { heating, cooling } = this.services.heat;
    const running = this.runningShare(duty);
    const power = line ? 0 : running * this.power;
    if (line) {
      line.load.value += duty * Math.abs(this.heat);
      line.weighted.value += duty * Math.abs(this.heat) * this.entering;
    }
    this.meter.value += power;
    this.crankcase?.book(-running);
    (this.heat > 0 ? heating : cooling).value += loop ? power : duty * this.heat;
    if (!loop) return;
    loop.heat.value += power - duty * this.heat;
    loop.massFlow.value += (this.hasValve ? running : 1) * this.waterFlow;
  }
}
