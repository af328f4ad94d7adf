import { PerezSky } from '../physics/perez-sky.ts';
import type { Wall } from './walls.ts';
import type { Weather } from './weather.ts';

/** The sun on the outside face of each wall, W/m². Nothing casts a shadow. */
export class IncidentSun {
  /** Direct and circumsolar. */
  readonly beam: Float64Array;
  /** From the rest of the sky, and from the ground. */
  readonly diffuse: Float64Array;
  /** Of the beam's angle of incidence; zero with the sun behind the face. */
  readonly cosine: Float64Array;

  private readonly weather: Weather;
  private readonly groundReflectance: number;
  private readonly sky = new PerezSky();
  /** The walls that the sun reaches, then the normal and the sine of the tilt of each. */
  private readonly sunlit: Int32Array;
  private readonly east: Float64Array;
  private readonly north: Float64Array;
  private readonly up: Float64Array;
  private readonly sinTilt: Float64Array;

  constructor(walls: readonly Wall[], weather: Weather, groundReflectance: number) {
    const sunlit = walls.filter((wall) => wall.sun);
    this.weather = weather;
    this.groundReflectance = groundReflectance;
    this.beam = new Float64Array(walls.length);
    this.diffuse = new Float64Array(walls.length);
    this.cosine = new Float64Array(walls.length);
    this.sunlit = Int32Array.from(sunlit, (wall) => wall.index);
    this.east = Float64Array.from(sunlit, ({ normal }) => normal[0]);
    this.north = Float64Array.from(sunlit, ({ normal }) => normal[1]);
    this.up = Float64Array.from(sunlit, ({ normal }) => normal[2]);
    this.sinTilt = Float64Array.from(sunlit, ({ normal }) => Math.hypot(normal[0], normal[1]));
  }

  update(): void {
    const { weather, sky, sunlit, east, north, up, sinTilt, beam, diffuse, cosine } = this;
    const sunEast = weather.sunEast[0];
    const sunNorth = weather.sunNorth[0];
    const sunUp = weather.sunUp[0];
    const direct = weather.directNormal[0];
    sky.update(direct, weather.diffuseHorizontal[0], weather.extraterrestrialNormal[0], sunUp);
    const beamNormal = sunUp > 0 ? direct + sky.circumsolar : 0;
    const ground = this.groundReflectance * weather.globalHorizontal[0];
    for (let i = 0; i < sunlit.length; i++) {
      const wall = sunlit[i];
      const skyView = (1 + up[i]) / 2;
      const fromSky = Math.max(0, sky.dome * skyView + sky.horizon * sinTilt[i]);
      cosine[wall] = Math.max(0, east[i] * sunEast + north[i] * sunNorth + up[i] * sunUp);
      beam[wall] = beamNormal * cosine[wall];
      diffuse[wall] = fromSky + ground * (1 - skyView);
    }
  }
}
