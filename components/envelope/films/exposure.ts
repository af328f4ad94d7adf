/** What never changes about a face outdoors, under each model of convection. */
import type { Roughness } from '../../building/description/materials/constructions.ts';
import { warmingAt, type Site } from '../../building/description/site.ts';
import { windFactor } from '../../physics/air/wind-profile.ts';
import type { OpaqueWall, Wall } from '../walls.ts';
import { naturalConvectionFactor } from './convection.ts';

/**
 * Forced convection over that on glass, and then the a₀, a₁ and a₂ of convection and radiation
 * together, a₀ + a₁·V + a₂·V² (Walton 1983).
 */
const ROUGHNESSES: Readonly<Record<Roughness, readonly number[]>> = {
  veryRough: [2.17, 11.58, 5.894, 0],
  rough: [1.67, 12.49, 4.065, 0.028],
  mediumRough: [1.52, 10.79, 4.192, 0],
  mediumSmooth: [1.13, 8.23, 4, -0.057],
  smooth: [1.11, 10.22, 3.1, 0],
  verySmooth: [1, 8.23, 3.33, -0.036],
};

/** a·V^b on glass, for the wind V at the face (Yazdanian and Klems 1994; Booten and others 2012). */
export const WINDWARD = { a: 3.26, b: 0.89 };
export const LEEWARD = { a: 3.55, b: 0.617 };
/** The factor of |ΔT|^⅓ in the same measurements. */
const MOWITT_NATURAL = 0.84;
/** That of √(V·perimeter/area) on a smooth plate (Sparrow, Ramsey and Mass 1979). */
const PLATE = 2.537;

/** A face whose normal is more upright than this has no lee. */
const FLAT = 0.98;

/** How the natural and the forced part make up the coefficient. */
export const [BLENDED, ADDED, POLYNOMIAL] = [0, 1, 2];

export interface Exposure {
  readonly form: number;
  /** The level part of its normal, which is none if it is flat. */
  readonly east: number;
  readonly north: number;
  /** Forced convection in a station wind of 1 m/s, W/(m²·K). */
  readonly windward: number;
  readonly leeward: number;
  readonly roughness: number;
  readonly whenWarm: number;
  readonly whenCool: number;
  /** The polynomial's terms, for the station's wind. */
  readonly still: number;
  readonly linear: number;
  readonly quadratic: number;
  readonly emittance: number;
  readonly skyShare: number;
  /** Of the air at its height, K. */
  readonly warming: number;
  /** The convection that the building gives it, or zero. */
  readonly fixed: number;
  /** 1 if rain can wet it. A porous face takes rain up, which is `envelope/hygrothermal`'s part. */
  readonly wettable: number;
}

/** `openSky` is the share of its sky that nothing hides. */
export function exposureOf(wall: Wall, model: string, site: Site, openSky: number): Exposure {
  const [east, north, up] = wall.normal;
  const height = wall.polygon!.centroid[2];
  const wind = wall.wind ? windFactor(site.terrain, height) : 0;
  const skyView = Math.max(0, (1 + up) / 2);
  const [roughness, still, linear, quadratic] = ROUGHNESSES[wall.outside.roughness];
  const fixed = wall.convection?.outside ?? 0;
  const isPorous = !wall.isGlazed && (wall as OpaqueWall).construction.layers[0].moisture;
  const doe2 = {
    form: BLENDED,
    east: Math.abs(up) > FLAT ? 0 : east,
    north: Math.abs(up) > FLAT ? 0 : north,
    windward: WINDWARD.a * wind ** WINDWARD.b,
    leeward: LEEWARD.a * wind ** LEEWARD.b,
    roughness,
    whenWarm: naturalConvectionFactor(up),
    whenCool: naturalConvectionFactor(-up),
    still,
    linear: linear * wind,
    quadratic: quadratic * wind * wind,
    emittance: wall.outside.emittance,
    skyShare: openSky * skyView * Math.sqrt(skyView),
    warming: warmingAt(site, height),
    fixed,
    wettable: wall.wind && !isPorous ? 1 : 0,
  };
  if (model === 'mowitt') {
    return { ...doe2, roughness: 1, whenWarm: MOWITT_NATURAL, whenCool: MOWITT_NATURAL };
  }
  if (model === 'tarp') {
    const { perimeter, area } = wall.host!.polygon;
    const windward = PLATE * roughness * Math.sqrt((wind * perimeter) / area);
    return { ...doe2, form: ADDED, windward, leeward: windward / 2 };
  }
  if (model !== 'combined') return doe2;
  // As in EnergyPlus, glass keeps its own long-wave exchange besides.
  return { ...doe2, form: POLYNOMIAL, emittance: wall.isGlazed ? doe2.emittance : 0 };
}

/** An array for each property of some exposures. */
export function columnsOf(exposures: readonly Exposure[]): Record<keyof Exposure, Float64Array> {
  const keys = Object.keys(exposures[0] ?? {}) as (keyof Exposure)[];
  const columns = keys.map((key) => [key, Float64Array.from(exposures, (it) => it[key])]);
  return Object.fromEntries(columns) as Record<keyof Exposure, Float64Array>;
}
