import { quantity, z } from '../../src/component/index.ts';

export const TERRAINS = ['sea', 'open', 'rural', 'urban', 'city'] as const;

export interface Site {
  readonly terrain: (typeof TERRAINS)[number];
  readonly groundReflectance: number;
  /** At the outer face of surfaces on the ground, January to December, °C. */
  readonly groundTemperature: readonly number[];
  /** From true north clockwise to the building's y axis, degrees. */
  readonly rotation: number;
}

const MONTHS = 12;
const temperature = quantity('degC', { min: -60, max: 60 });

export const siteSchema: z.ZodType<Site> = z
  .strictObject({
    terrain: z.enum(TERRAINS).default('open'),
    groundReflectance: quantity('1', { min: 0, max: 1 }).default(0.2),
    groundTemperature: z
      .union([
        temperature.transform((value) => Array<number>(MONTHS).fill(value)),
        z.array(temperature).length(MONTHS, 'needs one value, or twelve from January on.'),
      ])
      .prefault(18),
    rotation: quantity('deg', { min: -360, max: 360 }).default(0),
  })
  .prefault({});
