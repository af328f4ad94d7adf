import { Today } from '../../building/calendar/today.ts';
import type { Building } from '../../building/description/building.ts';
import type { ScheduleMeans } from '../../building/calendar/schedule-means.ts';
import { shadesOf, Shading, type Casting } from '../../building/shading.ts';
import { PerezSky } from '../../physics/optics/perez-sky.ts';
import type { Outdoors } from '../../physics/geometry/shadows.ts';
import type { EnvelopeOptions } from '../options.ts';
import { openingsByHost, type GlazedWall, type Wall } from '../walls.ts';
import type { EnvelopeWeather } from '../weather.ts';

function castingOf(building: Building, shadows: EnvelopeOptions['shadows']): Casting {
  if (shadows === true || shadows === 'beam') return building;
  return { surfaces: [], shades: shadows === 'shades' ? shadesOf(building) : [] };
}

/** The sun on the outside face of each wall, W/m². */
export class IncidentSun {
  /** Direct and circumsolar. */
  readonly beam: Float64Array;
  /** From the rest of the sky, and from the ground. */
  readonly diffuse: Float64Array;
  /** The part of that which is from the ground. */
  readonly fromGround: Float64Array;
  /** Of the beam's angle of incidence; zero with the sun behind the face. */
  readonly cosine: Float64Array;
  /** The walls that the sun reaches, in the order of `shading`. */
  readonly sunlit: Int32Array;
  readonly shading: Shading;
  /** The same, unless only the beam is shaded. */
  readonly ofSky: Pick<Shading, 'dome' | 'horizon' | 'openSky'>;
  /** True while there is no light outdoors at all. */
  isDark = false;

  private readonly weather: EnvelopeWeather;
  private readonly groundReflectance: readonly number[];
  private readonly today = new Today();
  private readonly isUniform: boolean;
  private readonly sky = new PerezSky();
  /** Of each sunlit wall: its normal, the sine of its tilt, and the share of it that is solid. */
  private readonly east: Float64Array;
  private readonly north: Float64Array;
  private readonly up: Float64Array;
  private readonly sinTilt: Float64Array;
  private readonly solid: Float64Array;
  private readonly groundView: Float64Array;

  constructor(
    building: Building,
    walls: readonly Wall[],
    weather: EnvelopeWeather,
    means: ScheduleMeans,
    { shadows, sky, sunSpacing }: EnvelopeOptions,
  ) {
    const sunlit = walls.filter((wall) => wall.sun);
    const openings = openingsByHost(sunlit);
    const faces = sunlit.map((wall): Outdoors => ({
      polygon: wall.polygon!,
      holes: wall.kind === 'surface' ? openings.get(wall.host!)?.map((it) => it.polygon!) : [],
      reveal: shadows && wall.isGlazed ? (wall as GlazedWall).reveal : 0,
    }));
    this.shading = new Shading(castingOf(building, shadows), faces, means, sunSpacing);
    const whole = new Float64Array(sunlit.length).fill(1);
    this.ofSky =
      shadows === 'beam' ? { dome: whole, horizon: whole, openSky: whole } : this.shading;
    this.weather = weather;
    this.groundReflectance = building.site.groundReflectance;
    this.isUniform = sky === 'uniform';
    this.beam = new Float64Array(walls.length);
    this.diffuse = new Float64Array(walls.length);
    this.cosine = new Float64Array(walls.length);
    this.fromGround = new Float64Array(walls.length);
    this.groundView = Float64Array.from(
      sunlit,
      ({ groundView, normal }) => groundView ?? 1 - (1 + normal[2]) / 2,
    );
    this.sunlit = Int32Array.from(sunlit, (wall) => wall.index);
    this.east = Float64Array.from(sunlit, ({ normal }) => normal[0]);
    this.north = Float64Array.from(sunlit, ({ normal }) => normal[1]);
    this.up = Float64Array.from(sunlit, ({ normal }) => normal[2]);
    this.sinTilt = Float64Array.from(sunlit, ({ normal }) => Math.hypot(normal[0], normal[1]));
    // Under gross areas, the beam that falls on an opening does not heat its wall as well.
    this.solid = Float64Array.from(sunlit, ({ kind, host }, i) =>
      kind === 'surface' ? Math.min(1, this.shading.receivers[i].area / host!.area) : 1,
    );
  }

  readonly update = (clock: number): void => {
    const { weather, sky } = this;
    const direct = weather.directNormal[0];
    const scattered = weather.diffuseHorizontal[0];
    const wasDark = this.isDark;
    this.isDark = direct === 0 && scattered === 0 && weather.globalHorizontal[0] === 0;
    if (this.isDark && wasDark) return;
    const sunUp = weather.sunUp[0];
    // With the sun down, Perez's sky is uniform.
    sky.update(direct, scattered, weather.extraterrestrialNormal[0], this.isUniform ? 0 : sunUp);
    this.shading.update(weather.sunEast[0], weather.sunNorth[0], sunUp);
    const ground =
      this.groundReflectance[this.today.at(clock).month - 1] * weather.globalHorizontal[0];
    this.shine(sunUp > 0 ? direct + sky.circumsolar : 0, ground);
  };

  private readonly shine = (beamNormal: number, ground: number): void => {
    const { weather, sky, shading, ofSky, sunlit, east, north, up, sinTilt, solid } = this;
    const sunEast = weather.sunEast[0];
    const sunNorth = weather.sunNorth[0];
    const sunUp = weather.sunUp[0];
    for (let i = 0; i < sunlit.length; i++) {
      const wall = sunlit[i];
      const skyView = (1 + up[i]) / 2;
      const fromSky =
        sky.dome * skyView * ofSky.dome[i] + sky.horizon * sinTilt[i] * ofSky.horizon[i];
      const cosine = Math.max(0, east[i] * sunEast + north[i] * sunNorth + up[i] * sunUp);
      this.cosine[wall] = cosine;
      this.beam[wall] = beamNormal * cosine * shading.beam[i] * solid[i];
      this.fromGround[wall] = ground * this.groundView[i];
      this.diffuse[wall] = Math.max(0, fromSky) + this.fromGround[wall];
    }
  };
}
