/** Polynomials in cos θ: the light that is transmitted, and that which is not absorbed. */
export interface AngularCurves {
  readonly transmitted: readonly number[];
  readonly unabsorbed: readonly number[];
  /** In place of `unabsorbed`: the reflectance over that at normal incidence. */
  readonly reflected?: readonly number[];
}

/** What a pane does to light of one band. The front faces outdoors. */
export interface PaneOptics {
  readonly transmittance: number;
  readonly frontReflectance: number;
  readonly backReflectance: number;
  /** How it changes with the angle, if that does not follow from the rest. */
  readonly curves?: AngularCurves;
}

/** Where light on a glazing ends up. The shares add up to one. */
export interface LightSplit {
  readonly transmittance: number;
  readonly reflectance: number;
  /** By pane, from the outside in. */
  readonly absorptances: readonly number[];
  readonly inBlind: number;
}

/** A pane at one angle, for the transverse electric and the transverse magnetic wave. */
export type Polarised = readonly [PaneOptics, PaneOptics];

/** Bare glass and plastics have equal faces, and an index below this. */
const HIGHEST_BARE_INDEX = 1.8;
const EQUAL_REFLECTANCE = 0.005;

/** The two reference glasses for coated panes. */
const CLEAR: AngularCurves = {
  transmitted: [-0.0015, 3.355, -3.84, 1.46, 0.0288],
  unabsorbed: [0.999, -0.563, 2.043, -2.532, 1.054],
};
const BRONZE: AngularCurves = {
  transmitted: [-0.002, 2.813, -2.341, -0.05725, 0.599],
  unabsorbed: [0.997, -1.868, 6.513, -7.862, 3.225],
};
const DARKEST_CLEAR = 0.645;

/** A pane at the angle of incidence whose cosine is given, from its values at normal incidence. */
export function paneAtAngle(normal: PaneOptics, cosine: number): Polarised {
  if (cosine <= 0) {
    const mirror = { transmittance: 0, frontReflectance: 1, backReflectance: 1 };
    return [mirror, mirror];
  }
  const hasEqualFaces =
    Math.abs(normal.frontReflectance - normal.backReflectance) < EQUAL_REFLECTANCE;
  const index = refractiveIndex(normal);
  if (!normal.curves && hasEqualFaces && index < HIGHEST_BARE_INDEX) {
    return barePane(normal.transmittance, index, cosine);
  }
  const coated = coatedPane(normal, cosine);
  return [coated, coated];
}

/** Of the uniform slab that has this transmittance and reflectance (Furler 1991). */
function refractiveIndex(normal: PaneOptics): number {
  const t = normal.transmittance;
  const r = (normal.frontReflectance + normal.backReflectance) / 2;
  const b = t * t - r * r + 2 * r + 1;
  const amplitude = Math.sqrt((2 * r) / (b + Math.sqrt(Math.max(0, b * b - 4 * (2 - r) * r))));
  return (1 + amplitude) / (1 - amplitude);
}

/**
 * Fresnel's equations with absorption (Walton 1983). With ρ the reflectance of one interface and
 * g the share that survives one crossing, t = (1 − ρ)²·g/(1 − ρ²g²) and r = ρ·(1 + t·g).
 */
export function barePane(normalTransmittance: number, index: number, cosine: number): Polarised {
  const normalInterface = ((index - 1) / (index + 1)) ** 2;
  const entering = (1 - normalInterface) ** 2;
  const normalSurvival =
    (2 * normalTransmittance) /
    (entering + Math.hypot(entering, 2 * normalInterface * normalTransmittance));
  const refractedCosine = Math.sqrt(1 - (1 - cosine * cosine) / (index * index));
  const g = Math.min(1, normalSurvival) ** (1 / refractedCosine);
  const wave = (admittance: number): PaneOptics => {
    const rho = ((cosine - admittance) / (cosine + admittance)) ** 2;
    const transmittance = ((1 - rho) ** 2 * g) / (1 - (rho * g) ** 2);
    const reflectance = rho * (1 + transmittance * g);
    return { transmittance, frontReflectance: reflectance, backReflectance: reflectance };
  };
  return [wave(refractedCosine * index), wave(refractedCosine / index)];
}

/**
 * A coated pane follows the angular curve of clear or bronze glass, as in WINDOW 4 (Finlayson and
 * others 1993): t = t₀·τ(θ) and r = r₀ + (1 − r₀)·ρ(θ). The curves are scaled to be exact at 0°.
 */
function coatedPane(normal: PaneOptics, cosine: number): PaneOptics {
  const glass = normal.curves ?? (normal.transmittance > DARKEST_CLEAR ? CLEAR : BRONZE);
  const transmitted = relativeToNormal(glass.transmitted, cosine);
  const transmittance = normal.transmittance * transmitted;
  const added = Math.max(0, relativeToNormal(glass.unabsorbed, cosine) - transmitted);
  const reflectance = (atNormal: number): number =>
    glass.reflected
      ? Math.min(1 - transmittance, atNormal * ratioToNormal(glass.reflected, cosine))
      : atNormal + (1 - atNormal) * added;
  return {
    transmittance,
    frontReflectance: reflectance(normal.frontReflectance),
    backReflectance: reflectance(normal.backReflectance),
  };
}

function ratioToNormal(polynomial: readonly number[], cosine: number): number {
  const at = (x: number): number => polynomial.reduceRight((sum, term) => sum * x + term, 0);
  return Math.max(0, at(cosine) / at(1));
}

function relativeToNormal(polynomial: readonly number[], cosine: number): number {
  return Math.min(1, ratioToNormal(polynomial, cosine));
}
