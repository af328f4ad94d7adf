import { RATING_DENSITY } from '../../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { Air } from '../air/air.ts';
import { conductanceFor, crossflow, transferRate } from '../air/heat-exchanger.ts';
import type { PartPlace } from '../parts/place.ts';
import { heatOf, HEATS, type CoilDuty } from './coil.ts';
import type { CoilInput } from './schema.ts';
import { WaterCoil } from './water-coil.ts';

const USUAL_WATER = { supplyTemperature: 82, temperatureDifference: 11 };

/** A dry crossflow exchanger with both streams unmixed and a constant UA (Wray, 2003, LBNL-53410). */
export class HotWaterCoil extends WaterCoil {
  /** UA, W/K */
  private conductance = 0;
  private airRate = 0;
  private inletDifference = 0;

  constructor(given: CoilInput<'coil/hot-water'>, place: PartPlace) {
    super(HEATS, given, place);
    const { rating } = given;
    if (!rating) return;
    const massFlow = RATING_DENSITY * rating.airFlow * place.copies;
    const remedy = 'Check the flows, the temperatures and their units.';
    this.rate(new Air().set(massFlow, rating.airTemperature, 0), rating.waterTemperature, remedy);
  }

  size(duty: CoilDuty): void {
    const { supplyTemperature, temperatureDifference } = this.designWater(USUAL_WATER);
    const capacity = this.capacity.fit(heatOf(duty));
    this.loop.demand.heating += capacity;
    this.loop.demand.massFlow += this.waterFlow.fit(
      capacity / (WATER_SPECIFIC_HEAT * temperatureDifference),
    );
    if (this.capacity.isGiven || !(capacity > 0)) return;
    const remedy = `It is sized to supply air at ${duty.leavingTemperature.toFixed(1)} °C: ask for cooler air, or give it hotter water.`;
    this.rate(duty.entering, supplyTemperature, remedy);
  }

  protected treat(air: Air, target: number): void {
    this.airRate = air.capacityRate();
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
    return transferRate(crossflow, this.conductance, this.airRate, waterFlow * WATER_SPECIFIC_HEAT);
  }

  private rate(air: Air, waterTemperature: number, remedy: string): void {
    const capacity = this.capacity.value;
    const waterRate = this.waterFlow.value * WATER_SPECIFIC_HEAT;
    const difference = waterTemperature - air.temperature;
    const found = conductanceFor(crossflow, capacity / difference, air.capacityRate(), waterRate);
    if (found === undefined) {
      const most = Math.max(Math.min(air.capacityRate(), waterRate) * difference, 0);
      const fault =
        `the coil cannot give ${capacity.toFixed(0)} W: ` +
        `with water at ${waterTemperature} °C an endless one would give ${most.toFixed(0)} W.`;
      throw this.place.refusal(`${fault} ${remedy}`, ...(this.capacity.isGiven ? ['rating'] : []));
    }
    this.conductance = found;
  }
}
