import type { Roughness } from '../../building/description/materials/constructions.ts';
import type { Site } from '../../building/description/site.ts';
import { DEGREE } from '../../physics/geometry/angles.ts';
import { emissivePower } from '../../physics/optics/black-body.ts';
import { fastCubeRoot } from '../../physics/numerics/cube-root.ts';
import { ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { windFactor } from '../../physics/air/wind-profile.ts';
import { LEAST_CONVECTION, naturalConvectionFactor } from './convection.ts';
import type { Faces } from '../faces.ts';
import type { FilmSetting } from './films.ts';
import type { Wall } from '../walls.ts';
import type { EnvelopeWeather } from '../weather.ts';

/** Forced convection over that on glass (Walton 1983). */
const ROUGHNESS_FACTORS: Readonly<Record<Roughness, number>> = {
  veryRough: 2.17,
  rough: 1.67,
  mediumRough: 1.52,
  mediumSmooth: 1.13,
  smooth: 1.11,
  verySmooth: 1,
};

/** a·V^b on glass, for the wind V at the face (Yazdanian and Klems 1994; Booten and others 2012). */
const WINDWARD = { a: 3.26, b: 0.89 };
const LEEWARD = { a: 3.55, b: 0.617 };

/** A face whose normal is more upright than this has no lee. */
const FLAT = 0.98;
/** Wind along a face leaves it windward, whichever way the cosine rounds. */
const GRAZING = 1e-12;

/** What never changes about a face outdoors. */
interface Exposure {
  /** The level part of its normal, which is none if it is flat. */
  readonly east: number;
  readonly north: number;
  /** Forced convection on glass in a station wind of 1 m/s, W/(m²·K). */
  readonly windward: number;
  readonly leeward: number;
  readonly roughness: number;
  readonly whenWarm: number;
  readonly whenCool: number;
  readonly emittance: number;
  readonly skyShare: number;
  /** The convection that the building gives it, or zero. */
  readonly fixed: number;
}

/** `openSky` is the share of its sky that nothing hides. */
function exposureOf(wall: Wall, site: Site, openSky: number): Exposure {
  const [east, north, up] = wall.normal;
  const wind = wall.wind ? windFactor(site.terrain, wall.polygon!.centroid[2]) : 0;
  const skyView = Math.max(0, (1 + up) / 2);
  return {
    east: Math.abs(up) > FLAT ? 0 : east,
    north: Math.abs(up) > FLAT ? 0 : north,
    windward: WINDWARD.a * wind ** WINDWARD.b,
    leeward: LEEWARD.a * wind ** LEEWARD.b,
    roughness: ROUGHNESS_FACTORS[wall.outside.roughness],
    whenWarm: naturalConvectionFactor(up),
    whenCool: naturalConvectionFactor(-up),
    emittance: wall.outside.emittance,
    skyShare: openSky * skyView * Math.sqrt(skyView),
    fixed: wall.convection?.outside ?? 0,
  };
}

/** An array for each property of some exposures. */
function columnsOf(exposures: readonly Exposure[]): Record<keyof Exposure, Float64Array> {
  const column = (key: keyof Exposure): Float64Array =>
    Float64Array.from(exposures, (it) => it[key]);
  return {
    east: column('east'),
    north: column('north'),
    windward: column('windward'),
    leeward: column('leeward'),
    roughness: column('roughness'),
    whenWarm: column('whenWarm'),
    whenCool: column('whenCool'),
    emittance: column('emittance'),
    skyShare: column('skyShare'),
    fixed: column('fixed'),
  };
}

/**
 * Convection and long-wave radiation outdoors. Convection follows DOE-2:
 *
 *     h = hn + Rf·(√(hn² + (a·V^b)²) − hn)    W/(m²·K)
 *
 * with the natural part hn and the roughness factor Rf. A face of tilt β gains ε·σ·(Te⁴ − T⁴). Its
 * surroundings Te are sky for the share ((1 + cos β)/2)^1.5, and otherwise as warm as the air: the
 * ground, whatever hides the sky, and the sky near the horizon (Walton 1983).
 *
 * Both fluxes are replaced by their tangents at the temperature that the face starts the step with.
 */
export class OutsideFilms {
  private readonly faces: Faces;
  private readonly weather: EnvelopeWeather;
  private readonly outdoorFaces: Int32Array;
  private readonly exposures: Record<keyof Exposure, Float64Array>;

  constructor({ layout, faces, ports, site, sun }: FilmSetting) {
    const openSky = new Map(Array.from(sun.sunlit, (wall, i) => [wall, sun.ofSky.openSky[i]]));
    this.faces = faces;
    this.weather = ports;
    this.outdoorFaces = layout.outdoorFaces;
    this.exposures = columnsOf(
      Array.from(layout.outdoorFaces, (face) =>
        exposureOf(layout.wallOf(face), site, openSky.get(face >> 1) ?? 1),
      ),
    );
  }

  readonly update = (): void => {
    const { outdoorFaces, exposures, weather } = this;
    const { temperature, convection, ambient, toAir, toRadiant } = this.faces;
    const air = weather.outdoorTemperature[0];
    const airPower = emissivePower(air);
    const skyDeficit = airPower - emissivePower(weather.skyTemperature[0]);
    const logWind = Math.log(Math.max(0, weather.windSpeed[0]));
    const windwardGain = Math.exp(WINDWARD.b * logWind);
    const leewardGain = Math.exp(LEEWARD.b * logWind);
    const fromEast = Math.sin(weather.windDirection[0] * DEGREE);
    const fromNorth = Math.cos(weather.windDirection[0] * DEGREE);
    for (let i = 0; i < outdoorFaces.length; i++) {
      const face = outdoorFaces[i];
      const start = temperature[face];
      const excess = start - air;
      const factor = excess > 0 ? exposures.whenWarm[i] : exposures.whenCool[i];
      const natural = Math.max(LEAST_CONVECTION, factor * fastCubeRoot(Math.abs(excess)));
      const isWindward = exposures.east[i] * fromEast + exposures.north[i] * fromNorth >= -GRAZING;
      const forced = isWindward
        ? exposures.windward[i] * windwardGain
        : exposures.leeward[i] * leewardGain;
      const onGlass = Math.sqrt(natural * natural + forced * forced);
      const h = exposures.fixed[i] || natural + exposures.roughness[i] * (onGlass - natural);
      const perNatural = 1 + exposures.roughness[i] * (natural / onGlass - 1);
      convection[face] = h;
      toAir[face] = exposures.fixed[i] || h + perNatural * natural * (1 / 3);

      const emitted = exposures.emittance[i] * emissivePower(start);
      const received = exposures.emittance[i] * (airPower - exposures.skyShare[i] * skyDeficit);
      toRadiant[face] = (4 * emitted) / (start + ZERO_CELSIUS);

      const gained = received - emitted - h * excess;
      ambient[face] = gained + (toAir[face] + toRadiant[face]) * start;
    }
  };
}
