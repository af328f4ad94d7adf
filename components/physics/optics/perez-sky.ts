import { relativeAirMass } from './sun.ts';

/** The upper limits of the first seven classes of sky clearness. */
const CLEARNESS_LIMITS = [1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2];

/** F11, F12, F13, F21, F22 and F23 for each class, from overcast to clear. */
const COEFFICIENTS = [
  [-0.0083117, 0.5877285, -0.0620636, -0.0596012, 0.0721249, -0.0220216],
  [0.1299457, 0.6825954, -0.1513752, -0.0189325, 0.065965, -0.0288748],
  [0.3296958, 0.4868735, -0.2210958, 0.055414, -0.0639588, -0.0260542],
  [0.5682053, 0.1874525, -0.295129, 0.1088631, -0.1519229, -0.0139754],
  [0.873028, -0.3920403, -0.3616149, 0.2255647, -0.4620442, 0.0012448],
  [1.1326077, -1.2367284, -0.4118494, 0.2877813, -0.8230357, 0.0558651],
  [1.0601591, -1.5999137, -0.3589221, 0.2642124, -1.127234, 0.1310694],
  [0.677747, -0.3272588, -0.2504286, 0.1561313, -1.3765031, 0.2506212],
];

const LOWEST_SUN = Math.cos((85 * Math.PI) / 180);

/**
 * The diffuse sky as a uniform dome, a point at the sun and a line at the horizon (Perez, Ineichen,
 * Seals, Michalsky and Stewart 1990). An unshaded plane of tilt β, at incidence θ, receives
 *
 *     dome·(1 + cos β)/2 + circumsolar·max(0, cos θ) + horizon·sin β    W/m²
 *
 * With the sun down the sky is uniform.
 */
export class PerezSky {
  dome = 0;
  circumsolar = 0;
  /** Negative under an overcast sky, whose horizon is darker than its dome. */
  horizon = 0;

  /** Irradiances are in W/m²; `sunUp` is the cosine of the zenith angle. */
  update(
    directNormal: number,
    diffuseHorizontal: number,
    extraterrestrialNormal: number,
    sunUp: number,
  ): void {
    if (sunUp <= 0 || diffuseHorizontal <= 0 || extraterrestrialNormal <= 0) {
      this.dome = diffuseHorizontal;
      this.circumsolar = this.horizon = 0;
      return;
    }
    const zenith = Math.acos(Math.min(1, sunUp));
    const clearness = 1 + directNormal / diffuseHorizontal / (1 + 1.041 * zenith * zenith * zenith);
    const brightness = (diffuseHorizontal * relativeAirMass(sunUp)) / extraterrestrialNormal;
    let skyClass = 0;
    while (skyClass < CLEARNESS_LIMITS.length && clearness >= CLEARNESS_LIMITS[skyClass])
      skyClass++;
    const f = COEFFICIENTS[skyClass];
    const circumsolarShare = Math.min(1, Math.max(0, f[0] + f[1] * brightness + f[2] * zenith));
    this.dome = diffuseHorizontal * (1 - circumsolarShare);
    this.circumsolar = (diffuseHorizontal * circumsolarShare) / Math.max(LOWEST_SUN, sunUp);
    this.horizon = diffuseHorizontal * (f[3] + f[4] * brightness + f[5] * zenith);
  }
}
