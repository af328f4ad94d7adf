/** The standard clear and overcast skies of the CIE, as Winkelmann (1983) gives them. */
import { directionAt } from '../../physics/geometry/sun-grid.ts';
import { dot, type Vector } from '../../physics/geometry/vector.ts';

/** The gradation of the clear sky at its zenith. */
export const ZENITH_GRADATION = gradation(1);

/** Horizontal illuminance over zenith luminance. */
export const OVERCAST_INTEGRAL = (7 * Math.PI) / 9;

/** The clear sky's integral is tabulated at this spacing of the sun's altitude, rad. */
const TABLE_SPACING = Math.PI / 90;
const QUADRATURE_POINTS = 60;

const clearIntegrals = new Float64Array(Math.round(Math.PI / 2 / TABLE_SPACING) + 1);

function gradation(up: number): number {
  return 1 - Math.exp(-0.32 / up);
}

/** `cosine` is that of the angle from the sun. */
function scattering(cosine: number): number {
  return 0.91 + 10 * Math.exp(-3 * Math.acos(Math.min(1, cosine))) + 0.45 * cosine * cosine;
}

/** The luminance of a clear sky in a direction above the horizon, over that of its zenith. */
export function clearLuminance(direction: Vector, sun: Vector): number {
  const atZenith = scattering(sun[2]) * ZENITH_GRADATION;
  return (scattering(dot(direction, sun)) * gradation(direction[2])) / atZenith;
}

/** The same for an overcast sky (Moon and Spencer): (1 + 2·sin φ)/3 at the altitude φ. */
export function overcastLuminance(direction: Vector): number {
  return (1 + 2 * direction[2]) / 3;
}

/** cd/m², with the sine of the sun's altitude. */
export function overcastZenithLuminance(sunUp: number): number {
  return 123 + 8600 * sunUp;
}

/** ∬ L·sin φ·cos φ dφ dθ by the midpoint rule, over one half of the symmetric sky. */
function integrateClearSky(sunAltitude: number): number {
  const sun = directionAt(sunAltitude, 0);
  const spacing = Math.PI / 2 / QUADRATURE_POINTS;
  let sum = 0;
  for (let band = 0.5; band < QUADRATURE_POINTS; band++) {
    const weight = Math.sin(band * spacing) * Math.cos(band * spacing);
    for (let sector = 0.5; sector < QUADRATURE_POINTS; sector++) {
      sum += weight * clearLuminance(directionAt(band * spacing, 2 * sector * spacing), sun);
    }
  }
  return 4 * spacing * spacing * sum;
}

function tabulated(row: number): number {
  return (clearIntegrals[row] ||= integrateClearSky(row * TABLE_SPACING));
}

/** Horizontal illuminance over zenith luminance, for a sun at an altitude from 0 to π/2. */
export function clearIntegral(sunAltitude: number): number {
  const position = sunAltitude / TABLE_SPACING;
  const row = Math.min(Math.floor(position), clearIntegrals.length - 2);
  return tabulated(row) + (position - row) * (tabulated(row + 1) - tabulated(row));
}
