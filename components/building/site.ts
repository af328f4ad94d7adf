import { quantity, z } from '../../src/component/index.ts';

export const TERRAINS = ['sea', 'open', 'rural', 'urban', 'city'] as const;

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

const MONTHS = 12;

export function monthly(value: z.ZodType<number>): z.ZodType<number[]> {
  return z.union([
    value.transform((all) => Array<number>(MONTHS).fill(all)),
    z.array(value).length(MONTHS, 'needs one value, or twelve from January on.'),
  ]);
}

export const groundTemperatureSchema = monthly(quantity('degC', { min: -60, max: 60 }));

/** The defaults are those of ISO 13370 for unknown ground: sand or gravel. */
const soilSchema = z.strictObject({
  conductivity: quantity('W/m K', { above: 0 }).default(2),
  heatCapacity: quantity('J/m3 K', { above: 0 }).default(2e6),
});

export const siteSchema: z.ZodType<Site> = z
  .strictObject({
    terrain: z.enum(TERRAINS).default('open'),
    groundReflectance: monthly(quantity('1', { min: 0, max: 1 })).prefault(0.2),
    groundTemperature: groundTemperatureSchema.prefault(18),
    soil: soilSchema.prefault({}),
    rotation: quantity('deg', { min: -360, max: 360 }).default(0),
  })
  .prefault({});
