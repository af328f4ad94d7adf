/** How a material holds and passes water. docs/moisture-materials.md is its manual. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import { checkRising, interpolate, pointsSchema } from './moisture-points.ts';
import { isothermSchema, resolveIsotherm, suctionAt } from './moisture-isotherms.ts';
import { MOISTURE_LIBRARY } from './moisture-library.ts';
import { lookUp, requireOneOf } from '../../names.ts';
import { SHARE } from '../../quantities.ts';

/** Of a whole layer, for each m² of it. A `humidity` is the relative humidity in its pores. */
export interface Moisture {
  /** kg/m² */
  water(humidity: number): number;
  /** For vapour, kg/(m²·s·Pa). */
  permeance(humidity: number): number;
  /** The liquid that passes between two humidities that lie close together, kg/(m²·s). */
  liquidFlux(drier: number, wetter: number): number;
  /** What each kg/m² of water adds to the layer's thermal conductance, W/(kg·K). */
  readonly conductancePerWater: number;
  /** m³/m² */
  readonly poreVolume: number;
  readonly initialHumidity?: number;
}

/** Of still air at 20 °C, kg/(m·s·Pa) (EN 15026). */
const AIR_PERMEABILITY = 1.9276e-10;

const PERMEABILITY = quantity('kg/m s Pa', { above: 0 });
const DIFFUSIVITY = quantity('m2/s', { above: 0 });
const WATER_CONTENT = quantity('kg/m3', { min: 0 });

const propertiesSchema = z
  .strictObject({
    isotherm: isothermSchema
      .optional()
      .describe(
        'Its water against the relative humidity φ, in one of three forms. A layer without one holds none, and takes only `airThickness`.',
      ),
    vapourResistance: quantity('1', { above: 0 })
      .optional()
      .describe('μ: the permeability of still air over its own.'),
    permeability: z
      .union([PERMEABILITY, pointsSchema(SHARE, PERMEABILITY)])
      .optional()
      .describe('For vapour: one value, or rows of relative humidity and value.'),
    airThickness: quantity('m', { above: 0 })
      .optional()
      .describe('Of still air that resists vapour as the whole layer does.'),
    poreShape: quantity('1', { above: 0, max: 1 })
      .optional()
      .describe(
        'p in d/((1 − p)·d² + p), by which vapour slows as the empty share d of the pores falls. It does not if left out.',
      ),
    liquidDiffusivity: z
      .union([DIFFUSIVITY, pointsSchema(WATER_CONTENT, DIFFUSIVITY)])
      .optional()
      .describe(
        'One value, or rows of water content and value. No liquid moves without this or `liquidConductivity`.',
      ),
    liquidConductivity: z
      .strictObject({
        logPolynomial: z
          .array(z.number())
          .min(1, 'needs at least one coefficient.')
          .describe('Its coefficients, the constant first.'),
        centre: WATER_CONTENT.default(0).describe('The water content at which its argument is 0.'),
        scale: quantity('kg/m3', { above: 0 })
          .default(1)
          .describe('The change of water content that adds 1 to its argument.'),
      })
      .optional()
      .describe(
        'Under suction, in s: the exponential of a polynomial in (water content − centre)/scale.',
      ),
    conductivityPerWater: quantity('W m2/kg K', { min: 0 })
      .optional()
      .describe('What each kg/m³ of water adds to the thermal conductivity; 0 if left out.'),
    porosity: SHARE.optional().describe(
      'The share of its volume that holds vapour; 0 if left out.',
    ),
  })
  .meta({
    id: 'moisture',
    title: 'moisture',
    description:
      'How a material holds and passes water. It needs one of `vapourResistance`, `permeability` and `airThickness`.',
  });

export type MoistureProperties = z.output<typeof propertiesSchema>;

/** The keys that a material takes for its moisture. */
export const moistureShape = {
  moisture: z
    .union([z.string(), propertiesSchema])
    .optional()
    .describe(
      'The name of built-in properties, such as `gypsum`, or keys. It takes no part in moisture if left out.',
    ),
  initialHumidity: SHARE.optional().describe(
    "In its pores at the start. The component's if left out.",
  ),
};

type MoistureInput = z.output<z.ZodObject<typeof moistureShape>>;

/** A layer given by its resistance has neither thickness nor density. */
export interface Bulk {
  readonly thickness?: number;
  readonly density?: number;
}

type OfHumidity = (humidity: number) => number;

function openPermeance(given: MoistureProperties, thickness: number, path: DataPath): OfHumidity {
  const { vapourResistance, permeability, airThickness } = given;
  requireOneOf(given, ['vapourResistance', 'permeability', 'airThickness'], path);
  if (Array.isArray(permeability)) {
    checkRising(permeability, 0, 'the humidities', [...path, 'permeability']);
    return (humidity) => interpolate(permeability, humidity) / thickness;
  }
  if (permeability !== undefined) return () => permeability / thickness;
  return () => AIR_PERMEABILITY / (airThickness ?? vapourResistance! * thickness);
}

/** Water in the pores blocks vapour by d/((1 − p)·d² + p), where d is their empty share. */
function openShare(empty: number, shape: number | undefined): number {
  return shape === undefined ? 1 : empty / ((1 - shape) * empty * empty + shape);
}

/** Through a thickness of 1 m. */
function liquidFluxOf(
  given: MoistureProperties,
  content: OfHumidity,
  path: DataPath,
): Moisture['liquidFlux'] {
  const { liquidDiffusivity, liquidConductivity } = given;
  if (!liquidDiffusivity && !liquidConductivity) return () => 0;
  requireOneOf(given, ['liquidDiffusivity', 'liquidConductivity'], path);
  if (liquidConductivity) {
    const { logPolynomial, centre, scale } = liquidConductivity;
    return (drier, wetter) => {
      const x = (content((drier + wetter) / 2) - centre) / scale;
      const logarithm = logPolynomial.reduceRight((sum, factor) => sum * x + factor, 0);
      return Math.exp(logarithm) * (suctionAt(drier) - suctionAt(wetter));
    };
  }
  const points = Array.isArray(liquidDiffusivity) ? liquidDiffusivity : [[0, liquidDiffusivity!]];
  checkRising(points, 0, 'the water contents', [...path, 'liquidDiffusivity']);
  const logarithms = points.map(([water, diffusivity]) => [water, Math.log(diffusivity)]);
  return (drier, wetter) => {
    const [low, high] = [content(drier), content(wetter)];
    return Math.exp(interpolate(logarithms, (low + high) / 2)) * (high - low);
  };
}

/** A paint, a foil, a cavity or a closed-cell foam: it resists vapour, and holds no water. */
function membrane(
  given: MoistureProperties,
  bulk: Bulk,
  subject: string,
  path: DataPath,
): Moisture {
  const { airThickness, ...rest } = given;
  if (airThickness === undefined || Object.keys(rest).length > 0) {
    const fault =
      bulk.thickness === undefined
        ? 'is given by its resistance, so its moisture takes only an airThickness.'
        : 'has no isotherm. Give it one; or only an airThickness, if it holds no water.';
    throw new InputError(`${subject} ${fault}`, { path });
  }
  const permeance = (): number => AIR_PERMEABILITY / airThickness;
  return { water: () => 0, permeance, liquidFlux: () => 0, conductancePerWater: 0, poreVolume: 0 };
}

function porous(given: MoistureProperties, bulk: Bulk, subject: string, path: DataPath): Moisture {
  const { thickness, density = 0 } = bulk;
  if (!given.isotherm || thickness === undefined) return membrane(given, bulk, subject, path);
  const content = resolveIsotherm(given.isotherm, density, subject, [...path, 'isotherm']);
  const saturation = content(1);
  const permeance = openPermeance(given, thickness, path);
  const liquidFlux = liquidFluxOf(given, content, path);
  return {
    water: (humidity) => thickness * content(humidity),
    permeance: (humidity) =>
      permeance(humidity) * openShare(1 - content(humidity) / saturation, given.poreShape),
    liquidFlux: (drier, wetter) => liquidFlux(drier, wetter) / thickness,
    conductancePerWater: (given.conductivityPerWater ?? 0) / thickness ** 2,
    poreVolume: (given.porosity ?? 0) * thickness,
  };
}

/** `subject` names the layer in errors, and `path` leads to where its moisture is written. */
export function resolveMoisture(
  given: MoistureInput & Bulk,
  subject: string,
  path: DataPath,
): Moisture | undefined {
  const { moisture, initialHumidity } = given;
  if (moisture === undefined) {
    if (initialHumidity === undefined) return undefined;
    throw new InputError(`${subject} has an initialHumidity, but no moisture. Add it.`, { path });
  }
  const where = [...path, 'moisture'];
  const properties =
    typeof moisture === 'string' ? lookUp(MOISTURE_LIBRARY, 'moisture', moisture, where) : moisture;
  return { ...porous(properties, given, subject, where), initialHumidity };
}
