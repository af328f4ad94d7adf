import type { CalendarDate } from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import type { ScheduleMeans } from '../../building/calendar/schedule-means.ts';
import { Shading, transmittancesOf } from '../../building/shading.ts';
import type { Window } from '../../building/description/fabric/windows.ts';
import { OutdoorLight, type DaylightWeather } from './outdoor-light.ts';
import type { DaylightParameters } from '../schema.ts';
import { SkyFactors } from './sky-factors.ts';

/** The world outside some windows: sun, sky, ground, and what casts shadows. */
export class LitSurroundings {
  readonly light: OutdoorLight;
  readonly sky: SkyFactors;
  /** Its faces are those of `windows`. */
  readonly shading: Shading;
  readonly windows: readonly Window[];
  private readonly means: ScheduleMeans;
  /** Where `means` holds the transmittance of each layer but the opaque one. */
  private readonly layers: readonly number[];

  constructor(
    building: Building,
    windows: readonly Window[],
    weather: DaylightWeather,
    means: ScheduleMeans,
    parameters: DaylightParameters,
  ) {
    this.light = new OutdoorLight(weather, building.site, parameters);
    this.sky = new SkyFactors(parameters.sunGridRefinement);
    this.shading = new Shading(building, windows, means);
    this.windows = windows;
    this.means = means;
    this.layers = transmittancesOf(building).map((schedule) => means.indexOf(schedule));
  }

  /** Bring `means` to the step first. */
  update(date: CalendarDate): void {
    const { sunEast, sunNorth, sunUp } = this.light.weather;
    this.light.update(date);
    this.sky.update(this.light);
    this.shading.update(sunEast[0], sunNorth[0], sunUp[0]);
  }

  /** Of a layer of shades that pass light. */
  transmittanceOf(layer: number): number {
    return this.means.values[this.layers[layer - 1]];
  }
}
