import { SECONDS_PER_HOUR } from '../../../src/component/index.ts';
import { DEGREE } from '../../physics/geometry/angles.ts';
import { emissivePower } from '../../physics/optics/black-body.ts';
import { fastCubeRoot } from '../../physics/numerics/cube-root.ts';
import { wetBulb, ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { LEAST_CONVECTION } from './convection.ts';
import {
  ADDED,
  BLENDED,
  columnsOf,
  exposureOf,
  LEEWARD,
  WINDWARD,
  type Exposure,
} from './exposure.ts';
import type { Faces } from '../faces.ts';
import type { FilmSetting } from './films.ts';
import type { EnvelopePorts } from '../ports.ts';

/** Wind along a face leaves it windward, whichever way the cosine rounds. */
const GRAZING = 1e-12;
/** EnergyPlus's threshold of 0.8 mm/h, in m/s, less rounding; and its wet film, W/(m²·K). */
const WETTING_RAIN = 0.799e-3 / SECONDS_PER_HOUR;
const WET_FILM = 1000;

/**
 * Convection and long-wave radiation outdoors. With the natural part hn, the roughness factor Rf and
 * the wind V at the face, convection is, in W/(m²·K),
 *
 *     doe2      hn + Rf·(√(hn² + (a·V^b)²) − hn)
 *     mowitt    √((0.84·|ΔT|^⅓)² + (a·V^b)²)
 *     tarp      hn + 2.537·Rf·√(V·perimeter/area), with half the second term in the lee
 *     combined  a₀ + a₁·V + a₂·V², which stands for radiation too
 *
 * A face of tilt β gains ε·σ·(Te⁴ − T⁴). Its surroundings Te are sky for the share
 * ((1 + cos β)/2)^1.5, and otherwise as warm as the air: the ground, whatever hides the sky, and the
 * sky near the horizon (Walton 1983).
 *
 * Both fluxes are replaced by their tangents at the temperature that the face starts the step with.
 */
export class OutsideFilms {
  private readonly faces: Faces;
  private readonly weather: EnvelopePorts;
  private readonly outdoorFaces: Int32Array;
  private readonly exposures: Record<keyof Exposure, Float64Array>;
  private readonly wetInRain: boolean;

  constructor({ layout, faces, ports, site, sun, options }: FilmSetting) {
    const openSky = new Map(Array.from(sun.sunlit, (wall, i) => [wall, sun.ofSky.openSky[i]]));
    this.faces = faces;
    this.weather = ports;
    this.outdoorFaces = layout.outdoorFaces;
    this.wetInRain = options.wetInRain;
    this.exposures = columnsOf(
      Array.from(layout.outdoorFaces, (face) => {
        const model = layout.convectionModelOf(face) ?? options.outsideConvection;
        return exposureOf(layout.wallOf(face), model, site, openSky.get(face >> 1) ?? 1);
      }),
    );
  }

  readonly update = (): void => {
    const { outdoorFaces, exposures, weather } = this;
    const { temperature, convection, ambient, toAir, toRadiant, outdoorAir, inWind } = this.faces;
    const atStation = weather.outdoorTemperature[0];
    const skyPower = emissivePower(weather.skyTemperature[0]);
    const speed = Math.max(0, weather.windSpeed[0]);
    const logWind = Math.log(speed);
    const windwardGain = Math.exp(WINDWARD.b * logWind);
    const leewardGain = Math.exp(LEEWARD.b * logWind);
    const fromEast = Math.sin(weather.windDirection[0] * DEGREE);
    const fromNorth = Math.cos(weather.windDirection[0] * DEGREE);
    for (let i = 0; i < outdoorFaces.length; i++) {
      const face = outdoorFaces[i];
      const air = (outdoorAir[face] = atStation + exposures.warming[i]);
      const start = temperature[face];
      const excess = start - air;
      const factor = excess > 0 ? exposures.whenWarm[i] : exposures.whenCool[i];
      const natural = Math.max(LEAST_CONVECTION, factor * fastCubeRoot(Math.abs(excess)));
      const isWindward = exposures.east[i] * fromEast + exposures.north[i] * fromNorth >= -GRAZING;
      const inUnitWind = inWind[face] * (isWindward ? exposures.windward[i] : exposures.leeward[i]);
      let h = exposures.fixed[i];
      let perNatural = 0;
      if (h === 0 && exposures.form[i] === BLENDED) {
        const forced = inUnitWind * (isWindward ? windwardGain : leewardGain);
        const onGlass = Math.sqrt(natural * natural + forced * forced);
        h = natural + exposures.roughness[i] * (onGlass - natural);
        perNatural = 1 + exposures.roughness[i] * (natural / onGlass - 1);
      } else if (h === 0 && exposures.form[i] === ADDED) {
        h = natural + inUnitWind * Math.sqrt(speed);
        perNatural = 1;
      } else if (h === 0) {
        const byWind = speed * (exposures.linear[i] + speed * exposures.quadratic[i]);
        h = exposures.still[i] + inWind[face] * Math.max(0, byWind);
      }
      convection[face] = h;
      toAir[face] = h + perNatural * natural * (1 / 3);

      const airPower = emissivePower(air);
      const emitted = exposures.emittance[i] * emissivePower(start);
      const received =
        exposures.emittance[i] * (airPower - exposures.skyShare[i] * (airPower - skyPower));
      toRadiant[face] = (4 * emitted) / (start + ZERO_CELSIUS);

      const gained = received - emitted - h * excess;
      ambient[face] = gained + (toAir[face] + toRadiant[face]) * start;
    }
    if (this.wetInRain && weather.rain![0] >= WETTING_RAIN) this.wet();
  };

  /** Replaces the convection of the faces in the rain by a firm hold at the wet bulb. */
  private wet(): void {
    const { outdoorFaces, exposures, weather } = this;
    const { temperature, convection, ambient, toAir, outdoorAir } = this.faces;
    const dry = weather.outdoorTemperature[0];
    const depression =
      dry - wetBulb(dry, weather.outdoorHumidityRatio![0], weather.barometricPressure[0]);
    for (let i = 0; i < outdoorFaces.length; i++) {
      if (exposures.wettable[i] === 0) continue;
      const face = outdoorFaces[i];
      const start = temperature[face];
      ambient[face] += convection[face] * (start - outdoorAir[face]) - toAir[face] * start;
      outdoorAir[face] -= Math.max(0, depression);
      convection[face] = toAir[face] = exposures.fixed[i] || WET_FILM;
      ambient[face] += toAir[face] * outdoorAir[face];
    }
  }
}
