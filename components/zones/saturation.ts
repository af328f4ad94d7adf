import {
  humidityRatioFromVapourPressure,
  saturationPressure,
  vapourPressure,
} from '../physics/air/psychrometrics.ts';
import { Profiles } from './profiles.ts';

/** More than any zone condenses, kg/s. */
const UNLIMITED_CONDENSATION = -1e6;
/** Stands for saturation above the boiling point, where air takes any amount of vapour, kg/kg. */
const ALL_VAPOUR = 1e3;
/** Where the saturation pressure stops being valid, °C. */
const COLDEST = -100;

/** The most vapour that each zone's air holds. What exceeds it condenses and drains away. */
export class Saturation {
  /** Two points a zone: no flow up to saturation, and any outflow there. */
  readonly profiles: Profiles;
  private readonly temperature: Float64Array;
  private readonly pressure: Float64Array;
  private readonly pressures: Float64Array;
  /** What `pressures` were worked out for. A thermostat holds these the same for many steps. */
  private readonly temperatures: Float64Array;

  /** Takes views of the zones' temperatures and of the barometric pressure. */
  constructor(temperature: Float64Array, pressure: Float64Array) {
    const zoneCount = temperature.length;
    const first = Int32Array.from({ length: zoneCount }, (_, zone) => 2 * zone);
    const potentials = new Float64Array(2 * zoneCount);
    const flows = potentials.map((_, point) => (point % 2 === 0 ? 0 : UNLIMITED_CONDENSATION));
    this.profiles = new Profiles(
      potentials,
      flows,
      first,
      first.map((point) => point + 2),
    );
    this.temperature = temperature;
    this.pressure = pressure;
    this.pressures = new Float64Array(zoneCount);
    this.temperatures = new Float64Array(zoneCount).fill(NaN);
  }

  readonly update = (): void => {
    const { temperature } = this;
    const pressure = this.pressure[0];
    const { potentials } = this.profiles;
    for (let zone = 0; zone < temperature.length; zone++) {
      if (temperature[zone] !== this.temperatures[zone]) {
        this.temperatures[zone] = temperature[zone];
        this.pressures[zone] = saturationPressure(Math.max(temperature[zone], COLDEST));
      }
      const limit = humidityRatioFromVapourPressure(this.pressures[zone], pressure);
      potentials[2 * zone] = potentials[2 * zone + 1] = Math.min(limit, ALL_VAPOUR);
    }
  };

  /** At the temperature of the last update. */
  relativeHumidity(zone: number, humidityRatio: number, pressure: number): number {
    return vapourPressure(humidityRatio, pressure) / this.pressures[zone];
  }
}
