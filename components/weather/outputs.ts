import {
  midnightBefore,
  output,
  SECONDS_PER_DAY,
  type PortSpec,
} from '../../src/component/index.ts';
import { WEATHER_MEANINGS, WEATHER_UNITS, type WeatherPort } from '../building/ports/ports.ts';
import type { Location } from '../physics/optics/sun.ts';
import { WeatherIntegrals } from './day.ts';
import type { Playback } from './playback.ts';
import { READINGS } from './table.ts';
import type { Weather } from './weather.ts';

export type WeatherPorts = Record<WeatherPort | 'monthlyTemperature', PortSpec<Float64Array>> &
  Record<'daytime', PortSpec<Float64Array | undefined>>;
type Views = Readonly<Record<WeatherPort, Float64Array> & { daytime?: Float64Array }>;

/** A clock resolves about 2e-7 s; a step that ends this little past midnight ends at midnight. */
const CLOCK_ROUNDING = 1e-6;

export const MONTHS = Array.from({ length: 12 }, (_, index) => String(index + 1));

/** `daytime` is there only for a building that reads it, so that others' checkpoints still fit. */
export function weatherPorts(setup: { prepared: Weather; building: unknown }): WeatherPorts {
  const { prepared, building } = setup;
  const daytime = Object.hasOwn(building ?? {}, 'exteriorLights') && {
    daytime: output('1', { nonNegative: true, description: 'The share with the sun up' }),
  };
  const timing = prepared.sample ?? 'mean';
  const entries = Object.entries(WEATHER_UNITS).map(([name, unit]) => [
    name,
    output(unit, {
      ...WEATHER_MEANINGS[name as WeatherPort],
      timing,
      record: name === 'outdoorTemperature',
    }),
  ]);
  const monthlyTemperature = output('degC', { labels: MONTHS, description: "The year's means" });
  return { ...Object.fromEntries(entries), monthlyTemperature, ...daytime } as WeatherPorts;
}

/** Writes the ports with the mean weather of any stretch of time. */
export class WeatherOutputs {
  private readonly ports: Views;
  private readonly site: Location;
  private readonly readingPorts: readonly Float64Array[];
  private readonly sums = new WeatherIntegrals();

  constructor(ports: Views, site: Location) {
    this.ports = ports;
    this.site = site;
    this.readingPorts = READINGS.map((name) => ports[name]);
  }

  write(playback: Playback, clock: number, seconds: number): void {
    const { sums, ports } = this;
    let midnight = midnightBefore(clock);
    const from = clock - midnight;
    let to = from + seconds;
    let day = playback.dayAt(midnight);
    sums.clear();
    day.integrate(from, Math.min(to, SECONDS_PER_DAY), sums);
    while (to > SECONDS_PER_DAY + CLOCK_ROUNDING) {
      to -= SECONDS_PER_DAY;
      midnight += SECONDS_PER_DAY;
      day = playback.dayAt(midnight);
      day.integrate(0, Math.min(to, SECONDS_PER_DAY), sums);
    }
    if (sums.sun.up === 0) day.path.directionAt(to - seconds / 2, sums.sun);
    this.writeMeans(seconds);
    this.writeSun();
    ports.extraterrestrialNormal[0] = day.path.extraterrestrialNormal;
    ports.latitude[0] = this.site.latitude;
    ports.elevation[0] = this.site.elevation;
  }

  private writeMeans(seconds: number): void {
    const { sums, ports, readingPorts } = this;
    for (let index = 0; index < readingPorts.length; index++) {
      readingPorts[index][0] = sums.readings[index] / seconds;
    }
    ports.windDirection[0] -= 360 * Math.floor(ports.windDirection[0] / 360);
    ports.directNormal[0] = sums.directNormal / seconds;
    ports.diffuseHorizontal[0] = sums.diffuseHorizontal / seconds;
    ports.globalHorizontal[0] = sums.globalHorizontal / seconds;
    ports.rain[0] = sums.rain / seconds;
    if (ports.daytime) ports.daytime[0] = Math.min(1, sums.daytime / seconds);
  }

  private writeSun(): void {
    const { east, north, up } = this.sums.sun;
    const length = Math.sqrt(east * east + north * north + up * up);
    this.ports.sunEast[0] = east / length;
    this.ports.sunNorth[0] = north / length;
    this.ports.sunUp[0] = up / length;
  }
}
