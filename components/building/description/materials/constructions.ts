/** Opaque materials, and the constructions that are layered from them. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import type { Points } from './moisture-points.ts';
import { moistureShape, resolveMoisture, type Moisture } from './moisture.ts';
import { lookUp } from '../../names.ts';
import { phaseChangeSchema, resolveMelting } from './phase-change.ts';
import { SHARE } from '../../quantities.ts';

/** The six classes of Walton (1983), from stucco to glass. */
export const ROUGHNESSES = [
  'veryRough',
  'rough',
  'mediumRough',
  'mediumSmooth',
  'smooth',
  'verySmooth',
] as const;

export type Roughness = (typeof ROUGHNESSES)[number];

export interface Finish {
  readonly roughness: Roughness;
  readonly solarAbsorptance: number;
  readonly emittance: number;
  readonly visibleReflectance: number;
}

export interface Layer {
  /** The material's name; empty for one written in place. */
  readonly material: string;
  /** m; zero for a layer given by its resistance. */
  readonly thickness: number;
  /** m² K/W */
  readonly resistance: number;
  /** J/(m² K); zero for a layer that stores no heat. */
  readonly heatCapacity: number;
  readonly moisture?: Moisture;
  /** The latent heat of its change of phase, J/m², against its temperature. */
  readonly melting?: Points;
}

export interface Construction {
  readonly name: string;
  /** From outside to inside. */
  readonly layers: readonly Layer[];
  readonly outside: Finish;
  readonly inside: Finish;
  /** Whether it stands for an opening between two zones, which long waves pass. */
  readonly isOpen?: boolean;
}

const BULK_KEYS = ['thickness', 'conductivity', 'density', 'specificHeat'] as const;

export const finishSchema = z.strictObject({
  roughness: z
    .enum(ROUGHNESSES)
    .optional()
    .describe('For convection in wind. If left out, `mediumRough`, or `verySmooth` for a frame.'),
  solarAbsorptance: SHARE.optional().describe('Of the face; 0.7 if left out.'),
  emittance: quantity('1', { above: 0, max: 1 })
    .optional()
    .describe('Of the face, for long waves; 0.9 if left out.'),
  visibleReflectance: SHARE.optional().describe(
    'Of the face, for daylight. What it does not absorb of the sun if left out.',
  ),
});

export const materialSchema = finishSchema
  .extend({
    thickness: quantity('m', { above: 0, max: 5, plausible: { max: 2, unlimited: 5 } })
      .optional()
      .describe('Of a layer of it.'),
    conductivity: quantity('W/m K', { above: 0, plausible: { min: 0.001, max: 500 } })
      .optional()
      .describe('For heat, when dry.'),
    density: quantity('kg/m3', { min: 0, plausible: { min: 0.5, max: 25_000 } })
      .optional()
      .describe('When dry.'),
    specificHeat: quantity('J/kg K', { min: 0, plausible: { min: 100, max: 20_000 } })
      .optional()
      .describe('When dry.'),
    resistance: quantity('m2 K/W', { above: 0, plausible: { max: 28 } })
      .optional()
      .describe('Of a layer that stores no heat, such as a cavity.'),
    phaseChange: phaseChangeSchema.optional(),
    ...moistureShape,
  })
  .meta({
    id: 'material',
    title: 'material',
    description:
      'It has a thickness, a conductivity, a density and a specific heat, or else only a resistance.',
  });

const layerSchema = materialSchema
  .extend({
    material: z
      .string()
      .optional()
      .describe('One of `materials`, which gives the keys that are left out.'),
  })
  .meta({
    id: 'layer',
    title: 'layer',
    description: 'A material written in place, or a named one with the values that differ.',
  });

const faceFinishSchema = finishSchema.meta({ id: 'finish', title: 'finish' });

export const constructionSchema = z.strictObject({
  layers: z
    .array(z.union([z.string(), layerSchema]))
    .min(1, 'needs at least one layer.')
    .describe('From outside to inside: names of materials, or keys.'),
  outside: faceFinishSchema
    .optional()
    .describe("The finish of the outside face, in place of its layer's."),
  inside: faceFinishSchema.optional().describe('The same for the inside face.'),
  open: z
    .boolean()
    .default(false)
    .describe(
      'Whether long waves pass as through an opening. For a thin black sheet between zones.',
    ),
});

type MaterialInput = z.output<typeof materialSchema>;
type LayerInput = z.output<typeof layerSchema>;

/** From face to face, m² K/W. */
export function resistanceOf({ layers }: Construction): number {
  return layers.reduce((sum, layer) => sum + layer.resistance, 0);
}

function subjectOf({ material }: LayerInput): string {
  return material ? `material "${material}"` : 'the layer';
}

function resolveLayer(given: LayerInput, path: DataPath): Layer {
  const { material = '', resistance } = given;
  const subject = subjectOf(given);
  if (resistance !== undefined) {
    const extra = BULK_KEYS.find((key) => given[key] !== undefined);
    if (!extra) return { material, thickness: 0, resistance, heatCapacity: 0 };
    throw new InputError(`${subject} has both resistance and ${extra}. Remove one.`, { path });
  }
  const [thickness, conductivity, density, specificHeat] = BULK_KEYS.map((key) => {
    const value = given[key];
    if (value !== undefined) return value;
    const remedy = `Give it ${BULK_KEYS.join(', ')}; or only a resistance.`;
    throw new InputError(`${subject} has no ${key}. ${remedy}`, { path });
  });
  return {
    material,
    thickness,
    resistance: thickness / conductivity,
    heatCapacity: thickness * density * specificHeat,
  };
}

export function finishOf(given: Partial<Finish>): Finish {
  const { roughness = 'mediumRough', solarAbsorptance = 0.7, emittance = 0.9 } = given;
  const { visibleReflectance = 1 - solarAbsorptance } = given;
  return { roughness, solarAbsorptance, emittance, visibleReflectance };
}

export function resolveConstruction(
  given: z.output<typeof constructionSchema>,
  path: DataPath,
  name: string,
  materials: ReadonlyMap<string, MaterialInput>,
): Construction {
  const layers = given.layers.map((entry, i): LayerInput => {
    const layer = typeof entry === 'string' ? { material: entry } : entry;
    if (layer.material === undefined) return layer;
    return { ...lookUp(materials, 'material', layer.material, [...path, 'layers', i]), ...layer };
  });
  const pathOf = (i: number, key: keyof LayerInput): DataPath => {
    const [entry, { material }] = [given.layers[i], layers[i]];
    const isInPlace = material === undefined || (typeof entry !== 'string' && key in entry);
    return isInPlace ? [...path, 'layers', i] : ['building', 'materials', material];
  };
  return {
    name,
    layers: layers.map((layer, i) => ({
      ...resolveLayer(layer, [...path, 'layers', i]),
      moisture: resolveMoisture(layer, subjectOf(layer), pathOf(i, 'moisture')),
      melting: resolveMelting(layer, subjectOf(layer), pathOf(i, 'phaseChange')),
    })),
    isOpen: given.open,
    outside: finishOf({ ...layers[0], ...given.outside }),
    inside: finishOf({ ...layers.at(-1), ...given.inside }),
  };
}
