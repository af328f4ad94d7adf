import { between, clamp } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Size } from '../parts/size.ts';
import { heatOf, HEATS, type CoilDuty } from './coil.ts';
import { CompressorCurves } from './compressor-curves.ts';
import { CompressorCoil } from './compressor.ts';
import { Defrost } from './defrost.ts';
import type { CoilInput } from './schema.ts';

/** By AHRI 210/240 and ISO 13256-1. */
const AIR_RATING = { entering: 21.1, source: 8.3 };
const WATER_RATING = { entering: 20, source: 20 };
/** Of the air at the rating. */
const RATED_HUMIDITY = 0.00881;
/** Without a model of its `defrost`, an outdoor coil frosts below this, °C, and loses up to this share of its output to defrosting. */
const FROSTING_TEMPERATURE = 5;
const DEFROST_LOSS = 0.1;
/** The loss sets in over this range, K. */
const FROSTING_RANGE = 3;
/** Of the loop's temperature, for the slope of the heat that it gives, K. */
const NUDGE = 0.01;

interface Speed {
  readonly capacityRatio: number;
  readonly flowRatio: number;
  readonly cop: number;
  readonly curves: CompressorCurves;
}

/** A heat pump, whose capacity and power follow its two temperatures. */
export class HeatPumpCoil extends CompressorCoil {
  private readonly given: CoilInput<'coil/heat-pump'>;
  private readonly capacity: Size;
  /** Rising. */
  private readonly speeds: readonly Speed[];
  private readonly defrost: Defrost | undefined;
  /** Rated, kg/s. NaN if it is not known, and then the flow has no effect. */
  private ratedFlow = NaN;
  /** The last run, had its loop been a little warmer. */
  private readonly warmer = { heat: 0, power: 0, partLoad: 0 };

  constructor(given: CoilInput<'coil/heat-pump'>, place: PartPlace) {
    super(HEATS, given, place);
    this.given = given;
    this.capacity = place.size('heating capacity', 'W', given.capacity);
    const rating = this.loop ? WATER_RATING : AIR_RATING;
    const full = new CompressorCurves(given, HEATS, rating, place.path);
    const lower = (given.lowerSpeeds ?? []).map(
      ({ capacityRatio, flowRatio, cop = given.cop, ...curves }, i) => {
        const path = [...place.path, 'lowerSpeeds', i];
        const hasOwn = Object.keys(curves).length > 0;
        return {
          capacityRatio,
          flowRatio,
          cop,
          curves: hasOwn ? new CompressorCurves(curves, HEATS, rating, path) : full,
        };
      },
    );
    this.speeds = [
      ...lower.sort((a, b) => a.capacityRatio - b.capacityRatio),
      { capacityRatio: 1, flowRatio: 1, cop: given.cop, curves: full },
    ];
    if (given.defrost && this.loop)
      throw place.refusal('has no effect with water as the source. Remove it.', 'defrost');
    this.defrost = given.defrost && new Defrost(given.defrost, place.at('defrost'));
  }

  override get ratedCapacity(): number {
    return this.capacity.value;
  }

  /** Its rated capacity is the design load, so in a cold climate it needs its backup. */
  size(duty: CoilDuty): void {
    const { given, services } = this;
    const { coolingCapacity = NaN, entering } = duty;
    const isMatched = given.capacityRatio !== undefined && !Number.isNaN(coolingCapacity);
    const capacity = this.capacity.fit(
      isMatched ? given.capacityRatio! * coolingCapacity : heatOf(duty),
    );
    const flow = given.flow
      ? given.flow * this.place.copies
      : (duty.unitFlow ?? entering.massFlow) / services.standardDensity;
    this.ratedFlow = flow * services.ratedDensity(AIR_RATING.entering, RATED_HUMIDITY);
    this.reserveWater('heating', capacity * Math.max(1 - 1 / given.cop, 0), duty);
  }

  protected treat(air: Air, target: number): void {
    const { warmer } = this;
    const source = this.sourceTemperature();
    if (source < this.given.minimumTemperature) return;
    const wanted = -air.heatAbove(target);
    if (this.loop) {
      warmer.heat = this.operate(air, wanted, source + NUDGE);
      warmer.power = this.power;
      warmer.partLoad = this.partLoad;
    }
    const heat = this.operate(air, wanted, source);
    if (heat !== 0) air.warm(heat);
  }

  /** It takes more from a warmer loop, which is its conductance. */
  protected override charge(duty: number): void {
    const { loop, warmer } = this;
    super.charge(duty);
    if (!loop || !(this.heat > 0)) return;
    const taken = duty * this.heat - this.runningShare(duty) * this.power;
    const takenIfWarmer =
      duty * warmer.heat - this.runningShare(duty, warmer.partLoad) * warmer.power;
    loop.conductance.value += Math.max(takenIfWarmer - taken, 0) / NUDGE;
  }

  /** It cycles at its lowest speed, and modulates between any two. Returns its heat, W. */
  private operate(air: Air, wanted: number, source: number): number {
    const { speeds } = this;
    let most = this.tryOut(speeds[0], air, source);
    if (!(most > 0)) return 0;
    this.partLoad = Math.min(wanted / most, 1);
    for (let i = 1; i < speeds.length && wanted > most; i++) {
      const { power } = this;
      const more = this.tryOut(speeds[i], air, source);
      const way = more > most ? Math.min((wanted - most) / (more - most), 1) : 0;
      this.power = between(power, this.power, way);
      most = way < 1 && more > most ? wanted : between(most, more, way);
    }
    return this.partLoad * most;
  }

  /** Sets the power at a speed, and returns the heat that it gives, W. */
  private tryOut(
    { capacityRatio, flowRatio, cop, curves }: Speed,
    air: Air,
    source: number,
  ): number {
    const { defrost } = this;
    const flow = this.ratedFlow > 0 ? air.massFlow / (this.ratedFlow * flowRatio) : 1;
    const steady =
      this.capacity.value *
      capacityRatio *
      curves.capacity(air.temperature, source, flow) *
      curves.capacityByFlow(flow);
    const input = curves.input(air.temperature, source, flow) * curves.inputByFlow(flow);
    if (!defrost) {
      const frost = this.loop ? 0 : clamp((FROSTING_TEMPERATURE - source) / FROSTING_RANGE, 0, 1);
      this.power = (steady * input) / cop;
      return steady * (1 - DEFROST_LOSS * frost);
    }
    defrost.update(air, this.capacity.value);
    const gross = steady * defrost.capacityFactor;
    this.power = (gross * defrost.powerFactor * input) / cop + defrost.power;
    return gross - defrost.load;
  }
}
