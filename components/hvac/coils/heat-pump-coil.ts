import { clamp } from '../../physics/numerics/interpolation.ts';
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

/** A single-speed heat pump, whose capacity and power follow its two temperatures. */
export class HeatPumpCoil extends CompressorCoil {
  private readonly given: CoilInput<'coil/heat-pump'>;
  private readonly capacity: Size;
  private readonly curves: CompressorCurves;
  private readonly defrost: Defrost | undefined;
  /** Rated, kg/s. NaN if it is not known, and then the flow has no effect. */
  private ratedFlow = NaN;

  constructor(given: CoilInput<'coil/heat-pump'>, place: PartPlace) {
    super(HEATS, given, place);
    this.given = given;
    this.capacity = place.size('heating capacity', 'W', given.capacity);
    this.curves = new CompressorCurves(
      given,
      HEATS,
      this.loop ? WATER_RATING : AIR_RATING,
      place.path,
    );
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
    const { curves, given, defrost } = this;
    const source = this.sourceTemperature();
    if (source < given.minimumTemperature) return;
    const flow = this.ratedFlow > 0 ? air.massFlow / this.ratedFlow : 1;
    const steady =
      this.capacity.value *
      curves.capacity(air.temperature, source, flow) *
      curves.capacityByFlow(flow);
    const input = curves.input(air.temperature, source, flow) * curves.inputByFlow(flow);
    const frost = this.loop ? 0 : clamp((FROSTING_TEMPERATURE - source) / FROSTING_RANGE, 0, 1);
    let most = steady * (1 - DEFROST_LOSS * frost);
    this.power = (steady * input) / given.cop;
    if (defrost) {
      defrost.update(air, this.capacity.value);
      const gross = steady * defrost.capacityFactor;
      most = gross - defrost.load;
      this.power = (gross * defrost.powerFactor * input) / given.cop + defrost.power;
    }
    if (!(most > 0)) return;
    this.partLoad = Math.min(-air.heatAbove(target) / most, 1);
    air.warm(this.partLoad * most);
  }
}
