/** The moisture properties that a material can take by name. */
import type { MoistureProperties } from './moisture-schema.ts';

/** HAMSTAD gives suction in metres of water. */
const PASCALS_PER_METRE = 9810;

/** Of HAMSTAD benchmark 5 (Hagentoft 2002, Chalmers report R-02:8). A pore is `[share, α in 1/m, n]`. */
function hamstad(given: {
  saturation: number;
  pores: number[][];
  vapourResistance: number;
  logPolynomial: number[];
  conductivityPerWater: number;
}): MoistureProperties {
  const { saturation, logPolynomial, vapourResistance, conductivityPerWater } = given;
  const pores = given.pores.map(([share, alpha, n]) => ({
    share,
    alpha: alpha / PASCALS_PER_METRE,
    n,
  }));
  return {
    isotherm: { vanGenuchten: { saturation, pores } },
    vapourResistance,
    poreShape: 0.2,
    liquidConductivity: { logPolynomial, centre: 0, scale: 1000 },
    conductivityPerWater,
  };
}

/** Of the example house of FSEC 3.0 (Florida Solar Energy Center 1992): a·φᵇ + c·φᵈ, and no liquid. */
function fsec([a, b, c, d]: number[], permeability: number, porosity: number): MoistureProperties {
  const powers: [number, number][] = [
    [a, b],
    [c, d],
  ];
  return { isotherm: { powers }, permeability, porosity };
}

export const MOISTURE_LIBRARY: ReadonlyMap<string, MoistureProperties> = new Map(
  Object.entries({
    brick: hamstad({
      saturation: 373.5,
      pores: [
        [0.46, 0.47, 1.5],
        [0.54, 0.2, 3.8],
      ],
      vapourResistance: 7.5,
      logPolynomial: [-36.484, 461.325, -5240, 29070, -74100, 69970],
      conductivityPerWater: 0,
    }),
    mortar: hamstad({
      saturation: 700,
      pores: [
        [0.2, 0.5, 1.5],
        [0.8, 0.004, 3.8],
      ],
      vapourResistance: 50,
      logPolynomial: [-40.425, 83.319, -175.961, 123.863],
      conductivityPerWater: 0.56e-3,
    }),
    capillaryInsulation: hamstad({
      saturation: 871,
      pores: [
        [0.41, 0.006, 2.5],
        [0.59, 0.012, 2.4],
      ],
      vapourResistance: 5.6,
      logPolynomial: [-46.245, 294.506, -1439, 3249, -3370, 1305],
      conductivityPerWater: 0.56e-3,
    }),
    // The material of EN 15026:2007, annex A.
    denseConcrete: {
      isotherm: { vanGenuchten: { saturation: 146, pores: [{ share: 1, alpha: 8e-8, n: 1.6 }] } },
      vapourResistance: 200,
      poreShape: 0.497,
      liquidConductivity: {
        logPolynomial: [-39.2619, 0.0704, -1.742e-4, -2.7953e-6, -1.1566e-7, 2.5969e-9],
        centre: 73,
        scale: 1,
      },
      conductivityPerWater: 0.0158,
    },
    concrete: fsec([0.0181, 0.4519, 0.0262, 10.836], 4.67e-12, 0),
    gypsum: fsec([0.0725, 0.397, 0.00777, 11.706], 2.74e-11, 0.72),
    hardboard: fsec([0.184, 0.594, 0.1119, 6.784], 9.13e-13, 0.4),
    carpet: fsec([0.00844, 9.388, 0.00631, 1.359], 1.7e-10, 0.85),
    // These two permeabilities follow from the printed diffusivities, and 0.0384 from the printed slopes.
    plywood: fsec([0.184, 0.594, 0.1119, 6.7849], 2.56e-12, 0.4),
    glassFibre: fsec([0.005782, 2.307, 0.0384, 11.325], 1.7e-10, 0.9),
  }),
);
