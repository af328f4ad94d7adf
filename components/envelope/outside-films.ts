import type { Roughness } from '../building/constructions.ts';
import type { Site } from '../building/site.ts';
import { emissivePower } from '../physics/black-body.ts';
import { fastCubeRoot } from '../physics/cube-root.ts';
import { ZERO_CELSIUS } from '../physics/psychrometrics.ts';
import { windFactor } from '../physics/wind-profile.ts';
import { LEAST_CONVECTION, naturalConvectionFactor } from './convection.ts';
import type { Faces } from './faces.ts';
import type { FilmSetting } from './films.ts';
import type { Wall } from './walls.ts';
import type { Weather } from './weather.ts';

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

/** What never changes about a face outdoors. */
interface Exposure {
  readonly isFlat: boolean;
  /** Degrees clockwise from north, −180 to 180. */
  readonly azimuth: number;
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
    isFlat: Math.abs(up) > FLAT,
    azimuth: (Math.atan2(east, north) * 180) / Math.PI,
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

function isWindward({ isFlat, azimuth }: Exposure, windDirection: number): boolean {
  const turns = (windDirection - azimuth) / 360;
  return isFlat || Math.abs(turns - Math.round(turns)) <= 0.25;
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
  private readonly weather: Weather;
  private readonly outdoorFaces: Int32Array;
  private readonly exposures: readonly Exposure[];

  constructor({ layout, faces, ports, site, sun }: FilmSetting) {
    const openSky = new Map(Array.from(sun.sunlit, (wall, i) => [wall, sun.ofSky.openSky[i]]));
    this.faces = faces;
    this.weather = ports;
    this.outdoorFaces = layout.outdoorFaces;
    this.exposures = [...layout.outdoorFaces].map((face) =>
      exposureOf(layout.wallOf(face), site, openSky.get(face >> 1) ?? 1),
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
    for (let i = 0; i < outdoorFaces.length; i++) {
      const face = outdoorFaces[i];
      const exposure = exposures[i];
      const start = temperature[face];
      const excess = start - air;
      const factor = excess > 0 ? exposure.whenWarm : exposure.whenCool;
      const natural = Math.max(LEAST_CONVECTION, factor * fastCubeRoot(Math.abs(excess)));
      const forced = isWindward(exposure, weather.windDirection[0])
        ? exposure.windward * windwardGain
        : exposure.leeward * leewardGain;
      const onGlass = Math.sqrt(natural * natural + forced * forced);
      const h = exposure.fixed || natural + exposure.roughness * (onGlass - natural);
      const perNatural = 1 + exposure.roughness * (natural / onGlass - 1);
      convection[face] = h;
      toAir[face] = exposure.fixed || h + perNatural * natural * (1 / 3);

      const emitted = exposure.emittance * emissivePower(start);
      const received = exposure.emittance * (airPower - exposure.skyShare * skyDeficit);
      toRadiant[face] = (4 * emitted) / (start + ZERO_CELSIUS);

      const gained = received - emitted - h * excess;
      ambient[face] = gained + (toAir[face] + toRadiant[face]) * start;
    }
  };
}
