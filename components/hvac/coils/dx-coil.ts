import { quickWetBulb, saturatedAt } from '../../physics/air/saturation-line.ts';
import { approach } from '../../physics/numerics/approach.ts';
import {
  enthalpy,
  humidityRatioFromEnthalpy,
  saturationEnthalpy,
  saturationHumidityRatio,
  SEA_LEVEL_PRESSURE,
} from '../../physics/air/psychrometrics.ts';
import { between, clamp } from '../../physics/numerics/interpolation.ts';
import { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Size } from '../parts/size.ts';
import { coolBy, coolTo } from './coil-surface.ts';
import { COOLS, type CoilDuty } from './coil.ts';
import { CompressorCurves } from './compressor-curves.ts';
import { CompressorCoil } from './compressor.ts';
import { cycleTo } from './cycling.ts';
import {
  AIR_RATING,
  RATED_AIR,
  ratedUnitsOf,
  usualSensibleRatio,
  WATER_RATING,
} from './dx-rating.ts';
import type { CoilInput } from './schema.ts';

type DxInput = CoilInput<'coil/dx'>;
type SpeedInput = NonNullable<DxInput['lowSpeed']>;

/** Of an evaporative condenser: 15 W for each ton of cooling. */
const USUAL_PUMP_SHARE = 0.004266;
const USUAL_BYPASS_FACTOR = 0.1;
/** A freeze guard keeps the surface above 2 °C, whose saturated air has this enthalpy. */
const COLDEST_SURFACE = saturationEnthalpy(2, SEA_LEVEL_PRESSURE);

/** One speed of the compressor, with what it would do to the present air. */
class Speed {
  readonly given: SpeedInput;
  readonly cop: number;
  readonly curves: CompressorCurves;
  readonly leaving = new Air();
  ratedUnits = -Math.log(USUAL_BYPASS_FACTOR);
  effectiveness = NaN;
  /** W */
  heat = 0;
  inputRatio = 0;

  constructor(given: SpeedInput, cop: number, curves: CompressorCurves) {
    this.given = given;
    this.cop = cop;
    this.curves = curves;
  }
}

/**
 * A direct-expansion coil. Its total capacity and input ratio are the rated ones times curves of
 * the entering wet bulb and the source, and of the air flow, as in DOE-2. The bypass factor,
 * exp(−A/ṁ), splits the heat into sensible and latent. The coil cycles at its lowest speed, and
 * modulates between any two.
 */
export class DxCoil extends CompressorCoil {
  private readonly given: DxInput;
  private readonly capacity: Size;
  private readonly flow: Size;
  /** Rising. */
  private readonly speeds: readonly Speed[];
  private readonly high: Speed;
  private readonly wetted = new Air();
  /** kg/s */
  private ratedFlow = NaN;
  /** Rated, for a linear fit; W. */
  private sensibleCapacity = NaN;
  private wetBulb = NaN;

  constructor(given: DxInput, place: PartPlace) {
    super(COOLS, given, place);
    const { lowSpeed, lowerSpeeds = [], capacityCurve, inputCurve, linearFit } = given;
    const rated = this.loop ? WATER_RATING : AIR_RATING;
    if (lowSpeed && given.lowerSpeeds)
      throw place.refusal('is one of the lowerSpeeds. List it there.', 'lowSpeed');
    if (linearFit && (lowSpeed || given.lowerSpeeds))
      throw place.refusal('holds for a single speed. Give curves.', 'linearFit');
    if (given.evaporativeCondenser && this.loop)
      throw place.refusal(
        'has no effect with water as the source. Remove it.',
        'evaporativeCondenser',
      );
    this.given = given;
    this.capacity = place.size('cooling capacity', 'W', given.capacity);
    this.flow = place.size('air flow', 'm3/s', given.flow);
    this.high = new Speed(
      { capacityRatio: 1, flowRatio: 1 },
      given.cop,
      new CompressorCurves(given, COOLS, rated, place.path),
    );
    const lower = (lowSpeed ? [lowSpeed] : lowerSpeeds).map((speed, i) => {
      const path = [...place.path, ...(lowSpeed ? ['lowSpeed'] : ['lowerSpeeds', i])];
      const curves = new CompressorCurves(
        { capacityCurve, inputCurve, ...speed },
        COOLS,
        rated,
        path,
      );
      return new Speed(speed, speed.cop ?? given.cop, curves);
    });
    this.speeds = [
      ...lower.sort((a, b) => a.given.capacityRatio - b.given.capacityRatio),
      this.high,
    ];
  }

  override get hasStages(): boolean {
    return this.speeds.length > 1;
  }

  override get ratedCapacity(): number {
    return this.capacity.value;
  }

  size(duty: CoilDuty): void {
    const { given, high, services } = this;
    const { entering, leavingTemperature, pressure, stated } = duty;
    const flow = this.flow.fit(entering.massFlow / services.standardDensity);
    const source = this.loop ? WATER_RATING.source : duty.outdoorTemperature;
    const wetBulb = quickWetBulb(entering, pressure);
    const load = this.designLoad(duty, flow);
    const [least, most] = given.flowPerCapacity ?? [0, Infinity];
    const needed = load / (high.curves.capacity(wetBulb, source) || 1);
    const capacity = this.capacity.fit(
      given.flowPerCapacity ? clamp(needed, flow / most, flow / least) : needed,
    );
    this.ratedFlow = services.ratedDensity(RATED_AIR.temperature, RATED_AIR.humidityRatio) * flow;
    this.reserveWater('cooling', capacity * (1 + 1 / high.cop), duty);
    if (!(capacity > 0 && flow > 0)) return;
    if (!high.curves.hasSensibleFit) return this.rate(capacity, flow, stated !== undefined);
    const sensible = entering.heatAbove(leavingTemperature) + (stated?.fanHeat ?? 0);
    const sized =
      sensible / high.curves.sensible(entering.temperature, wetBulb, source, 1) / needed;
    const ratio = typeof given.sensibleHeatRatio === 'number' ? given.sensibleHeatRatio : sized;
    this.sensibleCapacity =
      capacity * (ratio > 0 ? Math.min(ratio, 1) : usualSensibleRatio(capacity, flow));
  }

  protected treat(air: Air, target: number): void {
    const { speeds } = this;
    const { pressure } = this.services;
    const { humidityRatio } = air;
    const flowShare = air.massFlow / this.ratedFlow;
    if (!(this.capacity.value > 0 && flowShare < Infinity)) return;
    if (this.sourceTemperature() < (this.given.minimumTemperature ?? -Infinity)) return;
    this.wetBulb = quickWetBulb(air, pressure);
    const top = Math.min(this.topSpeed, speeds.length - 1);
    let i = 0;
    this.tryOut(speeds[0], air, flowShare);
    while (i < top && target < speeds[i].leaving.temperature)
      this.tryOut(speeds[++i], air, flowShare);
    const speed = speeds[i];
    if (i > 0 && target > speed.leaving.temperature) {
      this.modulate(air, target, speeds[i - 1], speed);
    } else if (this.line && target > speed.leaving.temperature) {
      // Its valve throttles the refrigerant, so its surface warms and dries the air less.
      coolTo(air, target, speed.effectiveness, pressure);
      this.partLoad = 1;
    } else {
      this.partLoad = cycleTo(air, speed.leaving, target, pressure);
      this.power = speed.heat * speed.inputRatio;
    }
    if (air.humidityRatio < humidityRatio && !speed.curves.hasSensibleFit)
      this.humidityBypass = 1 - this.partLoad * speed.effectiveness;
  }

  protected override sourceTemperature(): number {
    const { evaporativeCondenser: pads } = this.given;
    const { outdoor, pressure } = this.services;
    if (!pads) return super.sourceTemperature();
    return between(outdoor.temperature, quickWetBulb(outdoor, pressure), pads.effectiveness);
  }

  protected override charge(duty: number): void {
    const { evaporativeCondenser: pads } = this.given;
    super.charge(duty);
    if (!pads) return;
    const { pumpPower } = pads;
    const power =
      pumpPower === undefined
        ? USUAL_PUMP_SHARE * this.capacity.value
        : pumpPower * this.place.copies;
    this.meter.value += this.runningShare(duty) * power;
  }

  /** The total heat that the coil must take at the design point, W. */
  private designLoad(duty: CoilDuty, flow: number): number {
    const { entering, leavingTemperature, pressure, stated } = duty;
    if (stated) {
      const drop = entering.enthalpy() - enthalpy(leavingTemperature, stated.leavingHumidityRatio);
      return Math.max(entering.density(pressure) * flow * drop, 0) + (stated.fanHeat ?? 0);
    }
    const leaving = new Air().draw(entering, entering.massFlow);
    const target = Math.min(leavingTemperature, entering.temperature);
    coolTo(leaving, target, 1 - USUAL_BYPASS_FACTOR, pressure);
    return entering.massFlow * (entering.enthalpy() - leaving.enthalpy());
  }

  private modulate(air: Air, target: number, low: Speed, high: Speed): void {
    const entering = air.enthalpy();
    const span = low.leaving.temperature - high.leaving.temperature;
    const way = (low.leaving.temperature - target) / span;
    coolTo(
      air,
      target,
      between(low.effectiveness, high.effectiveness, way),
      this.services.pressure,
    );
    const heat = air.massFlow * (entering - air.enthalpy());
    const speed = clamp((heat - low.heat) / (high.heat - low.heat), 0, 1);
    this.partLoad = 1;
    this.power = heat * between(low.inputRatio, high.inputRatio, speed);
  }

  private tryOut(speed: Speed, air: Air, wholeShare: number): void {
    const { curves, leaving } = speed;
    const source = this.sourceTemperature();
    const flow = wholeShare / speed.given.flowRatio;
    const effectiveness = (speed.effectiveness = approach(speed.ratedUnits / flow));
    const rated = this.capacity.value * speed.given.capacityRatio * curves.capacityByFlow(flow);
    const wetBulb = curves.hasSensibleFit
      ? this.wetBulb
      : this.curveWetBulb(air, rated * curves.capacity(this.wetBulb, source, flow), effectiveness);
    const unfrozen = air.massFlow * effectiveness * (air.enthalpy() - COLDEST_SURFACE);
    speed.heat = Math.max(Math.min(rated * curves.capacity(wetBulb, source, flow), unfrozen), 0);
    speed.inputRatio = (curves.input(wetBulb, source, flow) * curves.inputByFlow(flow)) / speed.cop;
    leaving.draw(air, air.massFlow);
    if (!(speed.heat > 0)) return;
    const { pressure } = this.services;
    if (!curves.hasSensibleFit)
      return coolBy(leaving, speed.heat / air.massFlow, effectiveness, pressure);
    const sensible =
      this.sensibleCapacity * curves.sensible(air.temperature, wetBulb, source, flow);
    const left = air.enthalpy() - speed.heat / air.massFlow;
    leaving.warm(-Math.min(sensible, speed.heat));
    leaving.temperature = Math.max(leaving.temperature, saturatedAt(left, pressure));
    leaving.humidityRatio = clamp(
      humidityRatioFromEnthalpy(leaving.temperature, left),
      0,
      air.humidityRatio,
    );
  }

  /** The curves hold for a wet coil, so a dry one counts as if its air were just moist enough. */
  private curveWetBulb(air: Air, heat: number, effectiveness: number): number {
    const { pressure } = this.services;
    const surface = air.temperature - heat / (air.capacityRate() * effectiveness);
    const wetting = surface > 0 ? saturationHumidityRatio(surface, pressure) : 0;
    if (wetting <= air.humidityRatio) return this.wetBulb;
    return quickWetBulb(this.wetted.set(air.massFlow, air.temperature, wetting), pressure);
  }

  /** A lower speed with no sensible heat ratio of its own has the bypass factor of the highest. */
  private rate(wholeCapacity: number, wholeFlow: number, isStated: boolean): void {
    const { high } = this;
    for (const speed of this.speeds.toReversed()) {
      const ratio = (speed === high ? this.given : speed.given).sensibleHeatRatio;
      const capacity = wholeCapacity * speed.given.capacityRatio;
      const flow = wholeFlow * speed.given.flowRatio;
      const sensibleRatio = ratio === 'byFlow' ? usualSensibleRatio(capacity, flow) : ratio;
      const isPliant = isStated || ratio === 'byFlow';
      speed.ratedUnits =
        sensibleRatio === undefined
          ? high.ratedUnits
          : ratedUnitsOf({ capacity, flow, sensibleRatio, isPliant }, this.place);
    }
  }
}
