import type { CalendarDate, PortViews } from '../../../src/component/index.ts';
import { weatherInputs } from '../../building/ports/ports.ts';
import type { Site } from '../../building/description/site.ts';
import { ClearAtmosphere, extraterrestrialIlluminance, type AirClarity } from './atmosphere.ts';
import type { DaylightParameters } from '../schema.ts';
import { OVERCAST_INTEGRAL, overcastZenithLuminance } from './skies.ts';

export const DAYLIGHT_WEATHER_INPUTS = weatherInputs(
  'directNormal',
  'diffuseHorizontal',
  'cloudCover',
  'sunEast',
  'sunNorth',
  'sunUp',
  'latitude',
  'elevation',
);

export type DaylightWeather = PortViews<typeof DAYLIGHT_WEATHER_INPUTS>;

/** Of diffuse irradiance, lm/W. */
const CLEAR_EFFICACY = 125.4;
const OVERCAST_EFFICACY = 110;
/** A sky with no more cloud than this is clear. */
const FEW_CLOUDS = 0.2;

/**
 * The light outdoors, as a sun and a mixture of a clear and an overcast sky (Winkelmann 1983). The
 * clear share is 1 up to a cover of 0.2; that it then falls in a straight line is our assumption.
 */
export class OutdoorLight {
  /** From each sky on a horizontal plane, lx. */
  clear = 0;
  overcast = 0;
  /** Normal to the sun, lx. */
  beam = 0;
  /** All three on a horizontal plane, lx. */
  horizontal = 0;
  /** cd/m² */
  groundLuminance = 0;

  readonly weather: DaylightWeather;
  private readonly isMeasured: boolean;
  private readonly groundReflectance: readonly number[];
  private readonly airByMonth: readonly AirClarity[];
  private readonly atmosphere = new ClearAtmosphere();

  constructor(
    weather: DaylightWeather,
    site: Site,
    { sky, turbidity, precipitableWater }: DaylightParameters,
  ) {
    this.weather = weather;
    this.isMeasured = sky === 'measured';
    this.groundReflectance = site.groundReflectance;
    this.airByMonth = turbidity.map((it, month) => ({
      turbidity: it,
      precipitableWater: precipitableWater[month],
    }));
  }

  update({ month, dayOfYear }: CalendarDate): void {
    const { weather, atmosphere } = this;
    const sunUp = Math.min(1, weather.sunUp[0]);
    this.clear = this.overcast = this.beam = this.horizontal = this.groundLuminance = 0;
    if (sunUp <= 0) return;
    const cover = Math.min(1, Math.max(0, weather.cloudCover[0]));
    const clearShare = Math.min(1, (1 - cover) / (1 - FEW_CLOUDS));
    atmosphere.update(Math.asin(sunUp), weather.elevation[0], this.airByMonth[month - 1]);
    this.clear = clearShare * atmosphere.skyIlluminance;
    this.overcast = (1 - clearShare) * OVERCAST_INTEGRAL * overcastZenithLuminance(sunUp);
    if (this.isMeasured) this.scaleToIrradiance(clearShare);
    else
      this.beam =
        (1 - cover) * extraterrestrialIlluminance(dayOfYear) * atmosphere.beamTransmittance;
    this.horizontal = this.clear + this.overcast + this.beam * sunUp;
    this.groundLuminance = (this.groundReflectance[month - 1] * this.horizontal) / Math.PI;
  }

  private scaleToIrradiance(clearShare: number): void {
    const { diffuseHorizontal, directNormal } = this.weather;
    const efficacy = clearShare * CLEAR_EFFICACY + (1 - clearShare) * OVERCAST_EFFICACY;
    const scale = (efficacy * Math.max(0, diffuseHorizontal[0])) / (this.clear + this.overcast);
    this.clear *= scale;
    this.overcast *= scale;
    this.beam = this.atmosphere.beamEfficacy * Math.max(0, directNormal[0]);
  }
}
