import { quantity, z } from '../../../src/component/index.ts';
import { monthly, SHARE } from '../quantities.ts';

const TERRAINS = ['sea', 'open', 'rural', 'urban', 'city'] as const;

export interface Soil {
  /** W/(m K) */
  readonly conductivity: number;
  /** J/(m³ K) */
  readonly heatCapacity: number;
}

export interface Site {
  readonly terrain: (typeof TERRAINS)[number];
  /** January to December. */
  readonly groundReflectance: readonly number[];
  /** At the outer face of surfaces on the ground, January to December, °C. */
  readonly groundTemperature: readonly number[];
  readonly soil: Soil;
  /** From true north clockwise to the building's y axis, degrees. */
  readonly rotation: number;
}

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
    terrain: z.enum(TERRAINS).default('open').describe('Sets how the wind grows with height.'),
    groundReflectance: monthly(SHARE)
      .prefault(0.2)
      .describe('For the sun: one value, or twelve from January on.'),
    groundTemperature: groundTemperatureSchema
      .prefault(18)
      .describe('At the outer face of surfaces on the ground: one value, or twelve.'),
    soil: soilSchema.prefault({}).describe('For surfaces whose ground is `iso13370`.'),
    rotation: quantity('deg', { min: -360, max: 360 })
      .default(0)
      .describe("From true north, clockwise, to the building's y axis."),
  })
  .prefault({})
  .describe('What lies around the building. The weather gives its position.');
