/**
 * Flat, matt slats, by the radiosities of the cell between two of them (ISO 15099:2003, 7.3). View
 * factors are from Hottel's crossed strings, in units of the slats' spacing.
 */

export interface Slats {
  /** Both over the spacing. */
  readonly width: number;
  readonly thickness: number;
  /** Of the slats' material. */
  readonly transmittance: number;
  readonly reflectance: number;
}

/** Shares of the light on a blind. `transmittance` is what it scatters forward. */
export interface Scatter {
  readonly direct: number;
  readonly transmittance: number;
  readonly reflectance: number;
}

/** Even steps of the profile angle, over the range that even light is summed for. */
const PROFILES = 45;

/** What the first `length` of a slat's face sees of the cell's two openings. `lean` is ± cos(angle). */
function viewsFrom(length: number, width: number, lean: number): [front: number, back: number] {
  const across = (along: number): number => Math.sqrt(along * along + 1 + 2 * along * lean);
  return [
    (length + 1 - across(-length)) / (2 * length),
    (length + across(width - length) - across(width)) / (2 * length),
  ];
}

/**
 * For a beam whose projection across the slats lies at `profile` above the blind's normal, rad. The
 * slats' `angle` is π/2 when they are open, and less when their outer edge is the lower.
 */
export function beamOnSlats(slats: Slats, angle: number, profile: number): Scatter {
  const { width, transmittance, reflectance } = slats;
  const onPlane = Math.max(1e-9, Math.cos(profile));
  const shadow = (width * Math.cos(angle - profile)) / onPlane;
  const onEdges = Math.min(1, (slats.thickness * Math.abs(Math.sin(angle - profile))) / onPlane);
  const onSlats = Math.min(1 - onEdges, Math.abs(shadow));
  const lean = Math.sign(shadow) * Math.cos(angle);
  const lit = width / Math.max(1, Math.abs(shadow));
  // The lit face reflects into the cell, and what it passes enters the cell from the opposite face.
  const [litFront, litBack] = viewsFrom(lit, width, lean);
  const [farFront, farBack] = viewsFrom(lit, width, -lean);
  const onFar = reflectance * (1 - litFront - litBack);
  const onLit = transmittance * (1 - farFront - farBack);
  // From then on both faces are evenly bright. What they do alike, and what oppositely, separate.
  const [front, back] = viewsFrom(width, width, lean);
  const between = 1 - front - back;
  const [sum, difference] = [reflectance + transmittance, reflectance - transmittance];
  const even = (sum * (onLit + onFar) * (front + back)) / (1 - sum * between) / 2;
  const odd = (difference * (onLit - onFar) * (front - back)) / (1 + difference * between) / 2;
  return {
    direct: 1 - onEdges - onSlats,
    transmittance: onSlats * (reflectance * litBack + transmittance * farBack + even - odd),
    reflectance:
      onSlats * (reflectance * litFront + transmittance * farFront + even + odd) +
      onEdges * reflectance,
  };
}

/** For even light from a range of profile angles, by default all. None of it counts as direct. */
export function diffuseOnSlats(
  slats: Slats,
  angle: number,
  [from, to] = [-Math.PI / 2, Math.PI / 2],
): Scatter {
  let [whole, transmittance, reflectance] = [0, 0, 0];
  for (let i = 0; i < PROFILES; i++) {
    const profile = from + ((to - from) * (i + 0.5)) / PROFILES;
    const beam = beamOnSlats(slats, angle, profile);
    const weight = Math.cos(profile);
    whole += weight;
    transmittance += weight * (beam.direct + beam.transmittance);
    reflectance += weight * beam.reflectance;
  }
  return { direct: 0, transmittance: transmittance / whole, reflectance: reflectance / whole };
}

/** How far slats can turn from square to a beam of this profile angle before any of it passes. */
function leewayOf({ width }: Slats, profile: number): number {
  return Math.acos(Math.min(1, Math.cos(profile) / width));
}

/** The least angle at which slats only just keep out a beam of this profile angle. */
export function cutOffAngle(slats: Slats, profile: number): number {
  const leeway = leewayOf(slats, profile);
  return profile + leeway >= 0 ? profile + leeway : profile + Math.PI - leeway;
}

/** The angle nearest to `wanted` at which slats pass no beam of this profile angle, or least. */
export function blockingAngle(slats: Slats, wanted: number, profile: number): number {
  const leeway = leewayOf(slats, profile);
  const nearestTo = (square: number): number =>
    Math.max(square - leeway, Math.min(square + leeway, wanted));
  const candidates = [profile, profile + Math.PI].map(nearestTo);
  const away = (angle: number): number =>
    angle < 0 || angle > Math.PI ? Infinity : Math.abs(angle - wanted);
  return away(candidates[0]) <= away(candidates[1]) ? Math.max(0, candidates[0]) : candidates[1];
}
