import { SEA_LEVEL_PRESSURE, wetBulb } from '../physics/air/psychrometrics.ts';

/** The outdoor air of the present step. Temperatures are in °C. */
export class PlantOutdoors {
  temperature = 0;
  humidityRatio = 0;
  /** Pa */
  pressure = SEA_LEVEL_PRESSURE;
  private knownWetBulb = NaN;

  update(temperature: number, humidityRatio: number, pressure: number): void {
    const isSame = temperature === this.temperature && humidityRatio === this.humidityRatio;
    if (isSame && pressure === this.pressure) return;
    this.temperature = temperature;
    this.humidityRatio = humidityRatio;
    this.pressure = pressure;
    this.knownWetBulb = NaN;
  }

  /** Costs a root search, so it is found only in the steps that ask for it. */
  get wetBulb(): number {
    if (Number.isNaN(this.knownWetBulb)) {
      this.knownWetBulb = wetBulb(this.temperature, this.humidityRatio, this.pressure);
    }
    return this.knownWetBulb;
  }
}
