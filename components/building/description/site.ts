import { quantity, z } from '../../../src/component/index.ts';
import type { Terrain } from '../../physics/air/wind-profile.ts';
import { monthly, SHARE } from '../quantities.ts';

const TERRAINS = ['sea', 'open', 'rural', 'urban', 'city'] as const;

export interface Soil {
  /** W/(m K) */
  readonly conductivity: number;
  /** J/(m³ K) */
  readonly heatCapacity: number;
}

export interface Site {
  readonly terrain: Terrain;
  /** By which the outdoor air cools with height, K/m. */
  readonly lapseRate: number;
  /** January to December. */
  readonly groundReflectance: readonly number[];
  /** At the outer face of surfaces on the ground, January to December, °C. */
  readonly groundTemperature: readonly number[];
  readonly soil: Soil;
  /** From true north clockwise to the building's y axis, degrees. */
  readonly rotation: number;
}

/** Of a weather station's thermometer, m. */
const SCREEN_HEIGHT = 1.5;

/** By how much the outdoor air at a height, m, is warmer than the weather's, K. */
export function warmingAt({ lapseRate }: Site, height: number): number {
  return lapseRate * (SCREEN_HEIGHT - Math.max(0, height));
}

const windProfileSchema = z.strictObject({
  factor: quantity('1', { above: 0, plausible: { max: 2 } }).describe(
    "The wind at 10 m over the station's.",
  ),
  exponent: quantity('1', { min: 0, max: 1 }).describe('Of the height in the wind speed.'),
});

export const groundTemperatureSchema = monthly(
  quantity('degC', { min: -60, max: 60, plausible: { max: 40 } }),
);

/** The defaults are those of ISO 13370 for unknown ground: sand or gravel. */
const soilSchema = z.strictObject({
  conductivity: quantity('W/m K', { above: 0, plausible: { min: 0.1, max: 10 } })
    .default(2)
    .describe('For heat.'),
  heatCapacity: quantity('J/m3 K', { above: 0, plausible: { min: 1e5, max: 1e7 } })
    .default(2e6)
    .describe('By volume.'),
});

export const siteSchema: z.ZodType<Site> = z
  .strictObject({
    terrain: z
      .union([z.enum(TERRAINS), windProfileSchema])
      .default('open')
      .describe('Sets how the wind grows with height.'),
    lapseRate: quantity('K/m', { min: -0.1, max: 0.1, plausible: { max: 0.02 } })
      .default(0)
      .describe('By which the outdoor air cools above 1.5 m: 0.0065 in the standard atmosphere.'),
    groundReflectance: monthly(SHARE)
      .prefault(0.2)
      .describe('For the sun: one value, or twelve from January on.'),
    groundTemperature: groundTemperatureSchema
      .prefault(18)
      .describe('At the outer face of surfaces on the ground: one value, or twelve.'),
    soil: soilSchema
      .prefault({})
      .describe('For surfaces whose ground is `iso13370` or `field`, and for ground loops.'),
    rotation: quantity('deg', { min: -360, max: 360 })
      .default(0)
      .describe("From true north, clockwise, to the building's y axis."),
  })
  .prefault({})
  .describe('What lies around the building. The weather gives its position.');
