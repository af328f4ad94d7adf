/** How a material holds and passes water. docs/moisture-materials.md is its manual. */
import { InputError, z, type DataPath } from '../../../../src/component/index.ts';
import { interpolate } from '../../../physics/numerics/interpolation.ts';
import { checkRising } from './moisture-points.ts';
import { resolveIsotherm, suctionAt } from './moisture-isotherms.ts';
import { MOISTURE_LIBRARY } from './moisture-library.ts';
import { lookUp, requireOneOf } from '../../names.ts';
import { SHARE } from '../../quantities.ts';
import { propertiesSchema, type MoistureProperties } from './moisture-schema.ts';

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
