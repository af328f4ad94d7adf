import { RATING_DENSITY } from '../../physics/air/densities.ts';
import { approximateDewPoint } from '../../physics/air/saturation-line.ts';
import { approach } from '../../physics/numerics/approach.ts';
import {
  DRY_AIR_SPECIFIC_HEAT,
  enthalpy,
  saturationEnthalpy,
  SEA_LEVEL_PRESSURE,
  WATER_SPECIFIC_HEAT,
} from '../../physics/air/psychrometrics.ts';
import { findRoot } from '../../physics/numerics/roots.ts';
import { Air } from '../air/air.ts';
import {
  conductanceFor,
  counterflow,
  transferRate,
} from '../../physics/numerics/heat-exchanger.ts';
import type { PartPlace } from '../parts/place.ts';
import { DESIGN_HUMIDITY } from '../parts/room-design.ts';
import { coolBy, coolTo, ratedBypassFactor } from './coil-surface.ts';
import { COOLS, type CoilDuty } from './coil.ts';
import { FinnedTubes, type FinnedTubesInput } from './finned-tubes.ts';
import type { CoilInput } from './schema.ts';
import { WaterCoil } from './water-coil.ts';

type Rating = NonNullable<CoilInput<'coil/chilled-water'>['rating']>;

const USUAL_WATER = { supplyTemperature: 6.7, temperatureDifference: 6.7 };
/** A coil that is sized here has this much more conductance on its water side than on its air side. */
const WATER_TO_AIR = 3.3;
/** The range of such a coil's air-side transfer units. */
const FEWEST_UNITS = 0.5;
const MOST_UNITS = 50;
/** The least span over which the slope of the saturation line is taken, K. */
const LEAST_SPAN = 0.1;

/**
 * A counterflow coil with constant air-side and water-side conductances (Wray, 2003, LBNL-53410).
 * Dry, it exchanges heat with UA = 1/(1/UA_air + 1/UA_water). Wet, it exchanges enthalpy with
 * UA_h = 1/(c_s/UA_water + c_p/UA_air), where c_s is the slope of saturated air's enthalpy. Each
 * understates a partly wet coil, so the larger is taken (Braun, Klein and Mitchell, 1989).
 */
export class ChilledWaterCoil extends WaterCoil {
  /** W/K */
  private airSide = 0;
  private waterSide = 0;
  private readonly point: CoilInput<'coil/chilled-water'>['design'];
  private readonly geometry: FinnedTubesInput | undefined;
  /** With these, the conductances follow the flows, and the air side is greater when wet. */
  private tubes: FinnedTubes | undefined;
  private wetSide = 0;
  private readonly entering = new Air();
  private waterTemperature = NaN;
  /** c_s, J/(kg·K) */
  private saturationSlope = NaN;
  /** Of the entering air over saturated air at the water's temperature, J/kg. */
  private enthalpyDifference = NaN;

  constructor(given: CoilInput<'coil/chilled-water'>, place: PartPlace) {
    super(COOLS, given, place);
    this.point = given.design;
    this.geometry = given.tubes;
    if (given.rating && given.tubes)
      throw place.refusal('cannot go with a rating. Remove one of them.', 'tubes');
    if (given.rating) this.rate(given.rating);
  }

  size(duty: CoilDuty): void {
    const isStated = duty.stated !== undefined || (this.point ?? this.geometry) !== undefined;
    if (!this.isRated && isStated) this.meet(duty);
    else if (!this.isRated) this.design(duty);
    this.loop.demand.cooling += this.capacity.value;
    this.loop.demand.massFlow += this.waterFlow.value;
  }

  protected treat(air: Air, target: number): void {
    const { entering } = this;
    const { pressure } = this.services;
    if (!((this.tubes || this.airSide > 0) && this.waterFlow.value > 0)) return;
    this.takeInlets(air, this.loop.supplyTemperature, pressure);
    const effectiveness = this.effectiveness();
    const most = (this.openHeat = this.coolFully(air, pressure));
    this.openConductance = 0;
    if (air.temperature < target) {
      coolTo(air.draw(entering, air.massFlow), target, effectiveness, pressure);
    } else if (air.humidityRatio < entering.humidityRatio) {
      this.openConductance = (most / this.enthalpyDifference) * this.saturationSlope;
    } else {
      this.openConductance = this.dryRate(this.waterFlow.value);
    }
    if (air.humidityRatio < entering.humidityRatio) this.humidityBypass = 1 - effectiveness;
  }

  protected transferAt(waterFlow: number): number {
    const { entering, saturationSlope } = this;
    const dry = this.dryRate(waterFlow) * (entering.temperature - this.waterTemperature);
    const airSide = this.tubes ? this.wetSide : this.airSide;
    const conductance =
      1 / (saturationSlope / this.waterSideAt(waterFlow) + DRY_AIR_SPECIFIC_HEAT / airSide);
    const water = (waterFlow * WATER_SPECIFIC_HEAT) / saturationSlope;
    const wet = transferRate(counterflow, conductance, entering.massFlow, water);
    return dry > 0 ? Math.max(dry, wet * this.enthalpyDifference) : dry;
  }

  private dryRate(waterFlow: number): number {
    const conductance = 1 / (1 / this.airSide + 1 / this.waterSideAt(waterFlow));
    const waterRate = waterFlow * WATER_SPECIFIC_HEAT;
    return transferRate(counterflow, conductance, this.entering.capacityRate(), waterRate);
  }

  private waterSideAt(waterFlow: number): number {
    return this.tubes ? this.tubes.waterSide(waterFlow) : this.waterSide;
  }

  private effectiveness(): number {
    return approach(this.airSide / this.entering.capacityRate());
  }

  private takeInlets(air: Air, waterTemperature: number, pressure: number): void {
    const dewPoint = approximateDewPoint(air.humidityRatio, pressure);
    const span = Math.max(dewPoint - waterTemperature, LEAST_SPAN);
    const atWater = saturationEnthalpy(waterTemperature, pressure);
    this.entering.draw(air, air.massFlow);
    this.waterTemperature = waterTemperature;
    this.saturationSlope = (saturationEnthalpy(waterTemperature + span, pressure) - atWater) / span;
    this.enthalpyDifference = air.enthalpy() - atWater;
    if (!this.tubes || !(air.massFlow > 0)) return;
    this.airSide = this.tubes.drySide(air);
    this.wetSide = this.tubes.wetSide(air, this.saturationSlope);
  }

  /** Cools the entering air with the valve wide open, and returns the heat taken, W. */
  private coolFully(air: Air, pressure: number): number {
    const most = this.transferAt(this.waterFlow.value);
    if (most > 0) coolBy(air, most / air.massFlow, this.effectiveness(), pressure);
    else air.warm(-most);
    return most;
  }

  private rate(rating: Rating): void {
    const refusal = (reason: string): Error =>
      this.place.refusal(`is impossible: ${reason}. Check the figures and their units.`, 'rating');
    const { copies } = this.place;
    const massFlow = RATING_DENSITY * rating.airFlow;
    const air = new Air().set(massFlow, rating.airTemperature, rating.humidityRatio);
    const bypass = ratedBypassFactor(
      air,
      rating.capacity,
      rating.sensibleCapacity,
      SEA_LEVEL_PRESSURE,
    );
    if (typeof bypass === 'string') throw refusal(bypass);
    this.takeInlets(air, rating.waterTemperature, SEA_LEVEL_PRESSURE);
    const water = (rating.waterFlow * WATER_SPECIFIC_HEAT) / this.saturationSlope;
    const overall = conductanceFor(
      counterflow,
      rating.capacity / this.enthalpyDifference,
      massFlow,
      water,
    );
    if (overall === undefined)
      throw refusal('even an endless coil would pass less heat to this water');
    const airSide = -Math.log(bypass) * air.capacityRate();
    const waterResistance = 1 / overall - DRY_AIR_SPECIFIC_HEAT / airSide;
    if (!(waterResistance > 0)) throw refusal('the surface would have to be colder than the water');
    this.airSide = copies * airSide;
    this.waterSide = (copies * this.saturationSlope) / waterResistance;
  }

  /** Finds the coil that takes the enthalpy between two stated states of the air, or comes nearest. */
  private meet(duty: CoilDuty): void {
    const { point = {}, place } = this;
    const water = this.designWater(USUAL_WATER);
    const flow = point.airFlow && point.airFlow * place.copies * this.services.standardDensity;
    const entering = new Air().set(
      flow ?? duty.entering.massFlow,
      point.airTemperature ?? duty.entering.temperature,
      point.humidityRatio ?? duty.entering.humidityRatio,
    );
    const leaving = enthalpy(
      point.leavingTemperature ?? duty.leavingTemperature,
      Math.min(
        point.leavingHumidityRatio ?? duty.stated?.leavingHumidityRatio ?? DESIGN_HUMIDITY,
        entering.humidityRatio,
      ),
    );
    const load = this.capacity.fit(
      entering.massFlow * (entering.enthalpy() - leaving) + (duty.stated?.fanHeat ?? 0),
    );
    const rise = point.waterRise ?? water.temperatureDifference;
    const waterFlow = this.waterFlow.fit(load / (WATER_SPECIFIC_HEAT * rise));
    this.airSide = this.waterSide = 0;
    const tubes =
      this.geometry && new FinnedTubes(this.geometry, place.copies, entering.massFlow, waterFlow);
    this.tubes = tubes?.hasSize ? tubes : undefined;
    if (tubes || !(load > 0 && entering.massFlow > 0)) return;
    const pressure = duty.pressure || this.services.pressure;
    this.takeInlets(entering, point.waterTemperature ?? water.supplyTemperature, pressure);
    const spareHeat = (units: number): number => {
      this.airSide = units * entering.capacityRate();
      this.waterSide = WATER_TO_AIR * this.airSide;
      return this.transferAt(waterFlow) - load;
    };
    if (spareHeat(MOST_UNITS) > 0 && spareHeat(FEWEST_UNITS) < 0)
      spareHeat(findRoot(spareHeat, FEWEST_UNITS, MOST_UNITS));
  }

  /** Finds the coil that just meets its duty with the plant's design rise in water temperature. */
  private design({ entering, leavingTemperature, pressure }: CoilDuty): void {
    const { supplyTemperature, temperatureDifference } = this.designWater(USUAL_WATER);
    const sensible = this.capacity.fit(entering.heatAbove(leavingTemperature));
    this.waterFlow.fit(sensible);
    if (!(sensible > 0)) return;
    const air = new Air();
    this.takeInlets(entering, supplyTemperature, pressure);
    const spareHeat = (units: number): number => {
      this.airSide = units * entering.capacityRate();
      this.waterSide = WATER_TO_AIR * this.airSide;
      coolTo(
        air.draw(entering, entering.massFlow),
        leavingTemperature,
        this.effectiveness(),
        pressure,
      );
      const needed = this.capacity.fit(air.massFlow * (entering.enthalpy() - air.enthalpy()));
      const flow = this.waterFlow.fit(needed / (WATER_SPECIFIC_HEAT * temperatureDifference));
      return this.transferAt(flow) - needed;
    };
    if (spareHeat(MOST_UNITS) <= 0) {
      const fault =
        `no coil can cool air from ${entering.temperature.toFixed(1)} to ${leavingTemperature.toFixed(1)} ` +
        `°C with water that enters at ${supplyTemperature} °C and rises by ${temperatureDifference} K.`;
      throw this.place.refusal(`${fault} Give it colder water, or ask for warmer air.`);
    }
    if (spareHeat(FEWEST_UNITS) < 0) spareHeat(findRoot(spareHeat, FEWEST_UNITS, MOST_UNITS));
  }
}
