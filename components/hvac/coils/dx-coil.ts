import { RATING_DENSITY } from '../../physics/air/densities.ts';
import { quickWetBulb } from '../../physics/air/saturation-line.ts';
import { approach } from '../../physics/numerics/approach.ts';
import { RATIO, resolveCurve, type Curve } from '../../physics/numerics/curves.ts';
import {
  saturationEnthalpy,
  saturationHumidityRatio,
  SEA_LEVEL_PRESSURE,
} from '../../physics/air/psychrometrics.ts';
import { between, clamp } from '../../physics/numerics/interpolation.ts';
import { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Size } from '../parts/size.ts';
import { coolBy, coolTo, ratedBypassFactor } from './coil-surface.ts';
import { COOLS, type CoilDuty } from './coil.ts';
import { CompressorCoil, CompressorCurves } from './compressor.ts';
import { cycleTo } from './cycling.ts';
import type { CoilInput } from './schema.ts';

/** By AHRI 210/240 and ISO 13256-1. */
const AIR_RATING = { entering: 19.44, source: 35 };
const WATER_RATING = { entering: 19, source: 30 };
const RATED_AIR = { temperature: 26.67, humidityRatio: 0.01118 };
const USUAL_BYPASS_FACTOR = 0.1;
/** A freeze guard keeps the surface above 2 °C, whose saturated air has this enthalpy. */
const COLDEST_SURFACE = saturationEnthalpy(2, SEA_LEVEL_PRESSURE);

/** One speed of the compressor, with what it would do to the present air. */
class Speed {
  readonly capacityRatio: number;
  readonly cop: number;
  readonly curves: CompressorCurves;
  readonly leaving = new Air();
  /** W */
  heat = 0;
  inputRatio = 0;

  constructor(capacityRatio: number, cop: number, curves: CompressorCurves) {
    this.capacityRatio = capacityRatio;
    this.cop = cop;
    this.curves = curves;
  }
}

/**
 * A direct-expansion coil. Its total capacity and input ratio are the rated ones times curves of
 * the entering wet bulb and the source, and of the air flow, as in DOE-2. The bypass factor,
 * exp(−A/ṁ), splits the heat into sensible and latent. The coil cycles at its lowest speed, and
 * modulates between two.
 */
export class DxCoil extends CompressorCoil {
  private readonly sensibleHeatRatio: number | undefined;
  private readonly capacity: Size;
  private readonly flow: Size;
  private readonly high: Speed;
  private readonly low: Speed;
  private readonly capacityByFlow: Curve;
  private readonly inputByFlow: Curve;
  private readonly wetted = new Air();
  private ratedUnits = -Math.log(USUAL_BYPASS_FACTOR);
  private effectiveness = NaN;
  private wetBulb = NaN;

  constructor(given: CoilInput<'coil/dx'>, place: PartPlace) {
    super(COOLS, given, place);
    const { path } = place;
    const { lowSpeed } = given;
    const rated = this.loop ? WATER_RATING : AIR_RATING;
    this.sensibleHeatRatio = given.sensibleHeatRatio;
    this.capacity = place.size('cooling capacity', 'W', given.capacity);
    this.flow = place.size('air flow', 'm3/s', given.flow);
    this.high = new Speed(1, given.cop, new CompressorCurves(given, COOLS, rated, path));
    this.low = lowSpeed
      ? new Speed(
          lowSpeed.capacityRatio,
          lowSpeed.cop ?? given.cop,
          new CompressorCurves({ ...given, ...lowSpeed }, COOLS, rated, [...path, 'lowSpeed']),
        )
      : this.high;
    this.capacityByFlow = resolveCurve(
      given.capacityFlowCurve,
      [RATIO],
      [...path, 'capacityFlowCurve'],
    );
    this.inputByFlow = resolveCurve(given.inputFlowCurve, [RATIO], [...path, 'inputFlowCurve']);
  }

  override get hasStages(): boolean {
    return this.high !== this.low;
  }

  size({ entering, leavingTemperature, outdoorTemperature, pressure }: CoilDuty): void {
    const leaving = new Air().draw(entering, entering.massFlow);
    const target = Math.min(leavingTemperature, entering.temperature);
    coolTo(leaving, target, 1 - USUAL_BYPASS_FACTOR, pressure);
    const load = entering.massFlow * (entering.enthalpy() - leaving.enthalpy());
    const source = this.loop ? WATER_RATING.source : outdoorTemperature;
    const factor = this.high.curves.capacity(quickWetBulb(entering, pressure), source);
    const capacity = this.capacity.fit(load / factor);
    const flow = this.flow.fit(entering.massFlow / RATING_DENSITY);
    this.reserveWater('cooling', capacity * (1 + 1 / this.high.cop));
    if (capacity > 0 && flow > 0) this.rate(capacity, flow);
  }

  protected treat(air: Air, target: number): void {
    const { high, low } = this;
    const { pressure } = this.services;
    const { humidityRatio } = air;
    const flowShare = air.massFlow / (RATING_DENSITY * this.flow.value);
    if (!(this.capacity.value > 0 && flowShare < Infinity)) return;
    this.effectiveness = approach(this.ratedUnits / flowShare);
    this.wetBulb = quickWetBulb(air, pressure);
    this.tryOut(low, air, flowShare);
    const isBeyondLow = this.hasStages && !this.isHeldLow && target < low.leaving.temperature;
    if (isBeyondLow) this.tryOut(high, air, flowShare);
    if (isBeyondLow && target > high.leaving.temperature) {
      this.modulate(air, target);
    } else {
      const speed = isBeyondLow ? high : low;
      this.partLoad = cycleTo(air, speed.leaving, target, pressure);
      this.power = speed.heat * speed.inputRatio;
    }
    if (air.humidityRatio < humidityRatio)
      this.humidityBypass = 1 - this.partLoad * this.effectiveness;
  }

  private modulate(air: Air, target: number): void {
    const { high, low } = this;
    const entering = air.enthalpy();
    coolTo(air, target, this.effectiveness, this.services.pressure);
    const heat = air.massFlow * (entering - air.enthalpy());
    const speed = clamp((heat - low.heat) / (high.heat - low.heat), 0, 1);
    this.partLoad = 1;
    this.power = heat * between(low.inputRatio, high.inputRatio, speed);
  }

  private tryOut(speed: Speed, air: Air, flowShare: number): void {
    const { effectiveness } = this;
    const { pressure } = this.services;
    const source = this.sourceTemperature();
    // The curves of flow belong to the high speed, whose rated flow they refer to.
    const isHigh = speed === this.high;
    const rated =
      this.capacity.value * speed.capacityRatio * (isHigh ? this.capacityByFlow.at(flowShare) : 1);
    const wetBulb = this.curveWetBulb(air, rated * speed.curves.capacity(this.wetBulb, source));
    const unfrozen = air.massFlow * effectiveness * (air.enthalpy() - COLDEST_SURFACE);
    speed.heat = Math.max(Math.min(rated * speed.curves.capacity(wetBulb, source), unfrozen), 0);
    speed.inputRatio =
      (speed.curves.input(wetBulb, source) * (isHigh ? this.inputByFlow.at(flowShare) : 1)) /
      speed.cop;
    speed.leaving.draw(air, air.massFlow);
    if (speed.heat > 0) coolBy(speed.leaving, speed.heat / air.massFlow, effectiveness, pressure);
  }

  /** The curves hold for a wet coil, so a dry one counts as if its air were just moist enough. */
  private curveWetBulb(air: Air, heat: number): number {
    const { pressure } = this.services;
    const surface = air.temperature - heat / (air.capacityRate() * this.effectiveness);
    const wetting = surface > 0 ? saturationHumidityRatio(surface, pressure) : 0;
    if (wetting <= air.humidityRatio) return this.wetBulb;
    return quickWetBulb(this.wetted.set(air.massFlow, air.temperature, wetting), pressure);
  }

  private rate(capacity: number, flow: number): void {
    if (this.sensibleHeatRatio === undefined) return;
    const air = new Air().set(
      RATING_DENSITY * flow,
      RATED_AIR.temperature,
      RATED_AIR.humidityRatio,
    );
    const sensible = this.sensibleHeatRatio * capacity;
    const bypass = ratedBypassFactor(air, capacity, sensible, SEA_LEVEL_PRESSURE);
    if (typeof bypass === 'string') {
      const fault = `is impossible for ${capacity.toFixed(0)} W and ${flow.toPrecision(3)} m³/s: ${bypass}.`;
      throw this.place.refusal(
        `${fault} Change it, the capacity or the flow.`,
        'sensibleHeatRatio',
      );
    }
    this.ratedUnits = -Math.log(bypass);
  }
}
