import { RATING_DENSITY } from '../../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { FixedPower } from '../../physics/numerics/fixed-power.ts';
import { Air } from '../air/air.ts';
import { conductanceFor, crossflow, transferRate } from '../../physics/numerics/heat-exchanger.ts';
import type { PartPlace } from '../parts/place.ts';
import { heatOf, HEATS, type CoilDuty } from './coil.ts';
import type { CoilInput } from './schema.ts';
import { WaterCoil } from './water-coil.ts';

const USUAL_WATER = { supplyTemperature: 82, temperatureDifference: 11 };

const AIR_FILM = new FixedPower(0.8);
const WATER_FILM = new FixedPower(0.85);
/** Of a coil that cannot meet a stated duty. */
const MOST_UNITS = 20;

/**
 * A dry crossflow exchanger with both streams unmixed (Wray, 2003, LBNL-53410). Its UA is constant,
 * or with a film ratio r is UA₀·(1 + r)/(1/a^0.8 + r/w^0.85) at shares a and w of the design flows of
 * air and water (Wetter, 1999, LBNL-42355).
 */
export class HotWaterCoil extends WaterCoil {
  private readonly given: CoilInput<'coil/hot-water'>;
  /** UA at the design flows, W/K. */
  private conductance = 0;
  private designAirFlow = NaN;
  private airFilm = 1;
  private airRate = 0;
  private inletDifference = 0;

  constructor(given: CoilInput<'coil/hot-water'>, place: PartPlace) {
    super(HEATS, given, place);
    const { rating } = given;
    this.given = given;
    if (!rating) return;
    if (given.conductance !== undefined)
      throw place.refusal('follows from the rating. Remove one of them.', 'conductance');
    const massFlow = RATING_DENSITY * rating.airFlow * place.copies;
    const remedy = 'Check the flows, the temperatures and their units.';
    this.rate(new Air().set(massFlow, rating.airTemperature, 0), rating.waterTemperature, remedy);
  }

  size(duty: CoilDuty): void {
    const { conductance } = this.given;
    const { supplyTemperature, temperatureDifference } = this.designWater(USUAL_WATER);
    const perFlow = WATER_SPECIFIC_HEAT * temperatureDifference;
    const needed = duty.stated?.load ?? heatOf(duty);
    const isByWater = this.waterFlow.isGiven && Number.isNaN(needed) && conductance !== undefined;
    const capacity = this.capacity.fit(isByWater ? this.waterFlow.value * perFlow : needed);
    this.loop.demand.heating += capacity;
    this.loop.demand.massFlow += this.waterFlow.fit(capacity / perFlow);
    if (this.isRated) return;
    this.conductance = (conductance ?? 0) * this.place.copies;
    this.designAirFlow = duty.entering.massFlow;
    if (conductance !== undefined || !(capacity > 0 && this.designAirFlow > 0)) return;
    const remedy = `It is sized to supply air at ${duty.leavingTemperature.toFixed(1)} °C: ask for cooler air, or give it hotter water.`;
    this.rate(duty.entering, supplyTemperature, duty.stated ? undefined : remedy);
  }

  protected treat(air: Air, target: number): void {
    this.airRate = air.capacityRate();
    if (this.given.filmRatio !== undefined && this.designAirFlow > 0)
      this.airFilm = AIR_FILM.of(air.massFlow / this.designAirFlow);
    this.inletDifference = this.loop.supplyTemperature - air.temperature;
    const wanted = -air.heatAbove(target);
    const rate = this.rateAt(this.waterFlow.value);
    const most = (this.openHeat = rate * this.inletDifference);
    this.openConductance = most <= wanted ? rate : 0;
    air.warm(Math.min(wanted, most));
  }

  protected transferAt(waterFlow: number): number {
    return this.inletDifference * this.rateAt(waterFlow);
  }

  private rateAt(waterFlow: number): number {
    const { filmRatio } = this.given;
    let { conductance } = this;
    if (filmRatio !== undefined && waterFlow > 0) {
      const waterFilm = WATER_FILM.of(waterFlow / this.waterFlow.value);
      conductance *= (1 + filmRatio) / (1 / this.airFilm + filmRatio / waterFilm);
    }
    return transferRate(crossflow, conductance, this.airRate, waterFlow * WATER_SPECIFIC_HEAT);
  }

  /** Without a `remedy`, a duty that no coil can meet gets a very large one. */
  private rate(air: Air, waterTemperature: number, remedy: string | undefined): void {
    const capacity = this.capacity.value;
    const waterRate = this.waterFlow.value * WATER_SPECIFIC_HEAT;
    const leastRate = Math.min(air.capacityRate(), waterRate);
    const difference = waterTemperature - air.temperature;
    const found = conductanceFor(crossflow, capacity / difference, air.capacityRate(), waterRate);
    this.designAirFlow = air.massFlow;
    this.conductance = found ?? MOST_UNITS * leastRate;
    if (found !== undefined) return;
    const fault =
      `cannot give ${capacity.toFixed(0)} W: with water at ${waterTemperature} °C ` +
      `an endless one would give ${Math.max(leastRate * difference, 0).toFixed(0)} W.`;
    if (remedy !== undefined)
      throw this.place.refusal(`the coil ${fault} ${remedy}`, ...(this.isRated ? ['rating'] : []));
    this.services.doubts.add(`The coil "${this.place.name}" ${fault} It gives what it can.`);
  }
}
