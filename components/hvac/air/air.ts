import { dryAirDensity, enthalpy, specificHeat } from '../../physics/air/psychrometrics.ts';

/** A stream of moist air. Parts change it in place, so that a step allocates nothing. */
export class Air {
  /** Of dry air, kg/s. */
  massFlow = 0;
  /** °C */
  temperature = 20;
  /** kg/kg */
  humidityRatio = 0;

  set(massFlow: number, temperature: number, humidityRatio: number): this {
    this.massFlow = massFlow;
    this.temperature = temperature;
    this.humidityRatio = humidityRatio;
    return this;
  }

  /** Becomes a flow of air in the state of `source`. */
  draw(source: Air, massFlow: number): this {
    return this.set(massFlow, source.temperature, source.humidityRatio);
  }

  /** Mixes in a flow of air in the state of `source`, conserving water and enthalpy. */
  add(source: Air, massFlow: number): void {
    if (!(massFlow > 0)) return;
    const added = massFlow * source.specificHeat();
    this.temperature +=
      (added / (this.capacityRate() + added)) * (source.temperature - this.temperature);
    this.massFlow += massFlow;
    this.humidityRatio += (massFlow / this.massFlow) * (source.humidityRatio - this.humidityRatio);
  }

  /** Adds sensible heat, W. Still air takes none. */
  warm(heat: number): void {
    if (this.massFlow > 0) this.temperature += heat / this.capacityRate();
  }

  /** J/(kg·K) */
  specificHeat(): number {
    return specificHeat(this.humidityRatio);
  }

  /** W/K */
  capacityRate(): number {
    return this.massFlow * specificHeat(this.humidityRatio);
  }

  /** The sensible heat that the stream gives to a room at `temperature`, W. */
  heatAbove(temperature: number): number {
    return this.capacityRate() * (this.temperature - temperature);
  }

  /** J/kg */
  enthalpy(): number {
    return enthalpy(this.temperature, this.humidityRatio);
  }

  /** kg of dry air per m³. */
  density(pressure: number): number {
    return dryAirDensity(this.temperature, this.humidityRatio, pressure);
  }
}
