import {
  InputError,
  quantity,
  warnOfIdleKeys,
  z,
  type DataPath,
} from '../../../src/component/index.ts';
import { named, nameSchema, requireOneOf } from '../../building/names.ts';
import { SHARE } from '../../building/quantities.ts';
import { boxesSchema, meshSchema } from '../boxes.ts';
import type { PorousMaterial } from './radon-field.ts';

/** Of radon in open air, m²/s, and its share in water over that in air at 20 °C. */
const [DIFFUSIVITY_IN_AIR, SOLUBILITY] = [1.1e-5, 0.26];

const materialSchema = z.strictObject({
  permeability: quantity('m2', { above: 0, plausible: { max: 1e-4 } }).describe(
    'For gas. That of an open crack is its width squared over 12.',
  ),
  porosity: quantity('1', { above: 0, max: 1 })
    .optional()
    .describe('The share of pores in its volume.'),
  saturation: quantity('1', { min: 0, max: 1 })
    .default(0)
    .describe('The share of the pores that holds water.'),
  density: quantity('kg/m3', { min: 0 }).default(1600).describe('When dry.'),
  radium: quantity('Bq/kg', { min: 0, plausible: { max: 1e4 } })
    .default(0)
    .describe('In the dry material.'),
  emanation: SHARE.default(0.25).describe('The share of its radon that reaches the pores.'),
  adsorption: quantity('m3/kg', { min: 0 }).default(0).describe('Of radon on the dry grains.'),
  adsorptionDecline: quantity('1', { min: 0 })
    .default(12)
    .describe('b of its fall with water, exp(−b·saturation).'),
  storage: quantity('1', { above: 0 })
    .optional()
    .describe('β, in place of `porosity`: radon in a m³ over that in a m³ of pore air.'),
  diffusivity: quantity('m2/s', { above: 0, plausible: { max: 1e-4 } })
    .optional()
    .describe('D, for the whole area. From the pores if left out.'),
  generation: quantity('Bq/m3 s', { min: 0 })
    .optional()
    .describe('G, in the whole volume. From the radium if left out.'),
});

const environmentSchema = z.strictObject({
  air: nameSchema.describe(
    'A zone, or `outdoors`, which is also where a fan under the slab blows.',
  ),
  pressure: quantity('Pa', { plausible: { min: -1000, max: 1000 } })
    .optional()
    .describe(
      "Over the outdoors, such as a fan's suction. If left out, a zone has the airflow network's.",
    ),
});

const detailSchema = z.strictObject({
  length: quantity('m', { above: 0 }).describe(
    'Of the edge that the section stands for, in one copy of its zone.',
  ),
  boxes: boxesSchema,
  environments: named(environmentSchema).describe(
    'What the boxes that are not solid hold. One is a zone.',
  ),
  mesh: meshSchema(0.01, 1.35),
});

export const soilGasSchema = z.strictObject({
  materials: named(materialSchema).describe('Soil, concrete, gravel and cracks.'),
  details: named(detailSchema).describe('Sections through a floor and the soil under it.'),
  solution: z
    .enum(['steady', 'transient'])
    .default('steady')
    .describe(
      'Whether radon in the soil follows the pressure at once, or over days, which is far slower to run.',
    ),
  species: z.string().default('radon').describe('Its name among the contaminants.'),
});

export type SoilGasInput = z.output<typeof soilGasSchema>;

/** β, D and G from the pores, in the forms of Rogers and Nielson (1991). */
export function porousMaterialOf(
  given: z.output<typeof materialSchema>,
  path: DataPath,
  decay: number,
): PorousMaterial {
  const {
    permeability,
    porosity = 0,
    saturation: m,
    density,
    radium,
    emanation,
    adsorption,
  } = given;
  requireOneOf(given, ['porosity', 'storage'], path);
  if (given.storage) {
    warnOfIdleKeys(path, ['saturation', 'adsorption', 'adsorptionDecline'], 'beside storage');
    if (!given.diffusivity)
      throw new InputError('needs a diffusivity, or a porosity in place of storage.', { path });
  }
  if (given.generation !== undefined)
    warnOfIdleKeys(path, ['radium', 'emanation'], 'beside generation');
  const open = porosity * (1 - m + SOLUBILITY * m);
  return {
    permeability,
    storage: given.storage ?? open + density * adsorption * Math.exp(-given.adsorptionDecline * m),
    diffusivity:
      given.diffusivity ??
      open * DIFFUSIVITY_IN_AIR * porosity * Math.exp(-6 * m * porosity - 6 * m ** (14 * porosity)),
    generation: given.generation ?? decay * density * radium * emanation,
  };
}
