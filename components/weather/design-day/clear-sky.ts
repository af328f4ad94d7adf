/** The two clear-sky models of the ASHRAE Handbook of Fundamentals. */
import { clockOf, COMMON_YEAR } from '../../../src/component/index.ts';
import { ephemerisAt, relativeAirMass } from '../../physics/optics/sun.ts';
import type { ClearSky } from './schema.ts';

/** Irradiance in W/m², from the sine of the altitude of a sun that is up. */
export interface SkyModel {
  directNormal(sunUp: number): number;
  diffuseHorizontal(sunUp: number): number;
}

/** A (W/m²), B and C for the 21st of each month in the northern hemisphere (ASHRAE 1985). */
const APPARENT_IRRADIANCE = [
  1230, 1215, 1186, 1136, 1104, 1088, 1085, 1107, 1151, 1192, 1221, 1233,
];
const EXTINCTION = [
  0.142, 0.144, 0.156, 0.18, 0.196, 0.205, 0.207, 0.201, 0.177, 0.16, 0.149, 0.142,
];
const DIFFUSE_RATIO = [
  0.058, 0.06, 0.071, 0.097, 0.121, 0.134, 0.136, 0.122, 0.092, 0.073, 0.063, 0.057,
];

function extraterrestrialIn(month: number): number {
  return ephemerisAt(clockOf(COMMON_YEAR, month, 21)).extraterrestrialNormal;
}

/**
 * Beam = clearness·A·exp(−B/sin β) and diffuse = C·beam, at solar altitude β. South of the equator
 * the air is that of the month half a year away, under this month's sun.
 */
function clearnessModel(clearness: number, month: number, latitude: number): SkyModel {
  const season = latitude < 0 ? ((month + 5) % 12) + 1 : month;
  const distanceFactor = extraterrestrialIn(month) / extraterrestrialIn(season);
  const apparent = clearness * APPARENT_IRRADIANCE[season - 1] * distanceFactor;
  const beam = (sunUp: number): number => apparent * Math.exp(-EXTINCTION[season - 1] / sunUp);
  return {
    directNormal: beam,
    diffuseHorizontal: (sunUp) => DIFFUSE_RATIO[season - 1] * beam(sunUp),
  };
}

/** Each air mass exponent is c₀ + c₁·τb + c₂·τd + c₃·τb·τd. */
const EXPONENTS = {
  2009: { beam: [1.219, -0.043, -0.151, -0.204], diffuse: [0.202, 0.852, -0.007, -0.357] },
  2013: { beam: [1.454, -0.406, -0.268, 0.021], diffuse: [0.507, 0.205, -0.08, -0.19] },
};

/** Beam and diffuse are each E₀·exp(−τ·mᵃ), at air mass m, with their own depth τ and exponent a. */
function opticalDepthModel(
  { tauBeam, tauDiffuse, edition }: Exclude<ClearSky, { clearness: number }>,
  extraterrestrial: number,
): SkyModel {
  const attenuated = (depth: number, [c0, c1, c2, c3]: number[]): SkyModel['directNormal'] => {
    const exponent = c0 + c1 * tauBeam + c2 * tauDiffuse + c3 * tauBeam * tauDiffuse;
    return (sunUp) => extraterrestrial * Math.exp(-depth * relativeAirMass(sunUp) ** exponent);
  };
  return {
    directNormal: attenuated(tauBeam, EXPONENTS[edition].beam),
    diffuseHorizontal: attenuated(tauDiffuse, EXPONENTS[edition].diffuse),
  };
}

export function skyModel(
  sky: ClearSky,
  month: number,
  latitude: number,
  extraterrestrialNormal: number,
): SkyModel {
  return 'clearness' in sky
    ? clearnessModel(sky.clearness, month, latitude)
    : opticalDepthModel(sky, extraterrestrialNormal);
}
