import {
  vapourFilm,
  vapourPressureSlope,
} from '../../building/description/materials/moisture-film.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import { vapourPressure } from '../../physics/air/psychrometrics.ts';
import type { Vector } from '../../physics/geometry/vector.ts';
import type { Faces } from '../faces.ts';
import type { OpaqueWall } from '../walls.ts';
import type { WallNodes } from './grid/nodes.ts';
import type { HygrothermalOptions } from './options.ts';
import type { HygrothermalPorts } from './ports.ts';
import type { Side } from './grid/side.ts';
import type { VapourPotential } from '../../building/description/materials/moisture-tables.ts';

/** Far more open than any wall, yet too tight to feed its capillaries, kg/(m²·s·Pa). */
const SOIL_FILM = 1e-8;
/** Holds a face of prescribed temperature in the forecast, W/(m²·K). */
const CONTACT = 1000;

/** Tells each side of a wall what lies beyond it. */
export class WallSurroundings {
  readonly faces: Faces;
  private readonly ports: HygrothermalPorts;
  private readonly options: HygrothermalOptions;
  private readonly potential: VapourPotential;

  constructor(
    faces: Faces,
    ports: HygrothermalPorts,
    options: HygrothermalOptions,
    potential: VapourPotential,
  ) {
    this.faces = faces;
    this.ports = ports;
    this.options = options;
    this.potential = potential;
  }

  get outdoorTemperature(): number {
    return this.ports.outdoorTemperature[0];
  }

  /** Rooms are forecast to stay as they were, so that a repeated step keeps its response. */
  expose(side: Side, wall: OpaqueWall, nodes: WallNodes): void {
    const { toAir, toRadiant, convection } = this.faces;
    const { face, kind, heatNode, vapourNode, fixedFilm } = side.place;
    const pressure = this.ports.barometricPressure[0];
    side.loss = wall.backing && heatNode === 0 ? CONTACT : toAir[face] + toRadiant[face];
    side.drive = side.lastConducted + side.loss * nodes.values[2 * heatNode];
    if (kind === 'sealed') return;
    side.film = kind === 'soil' ? SOIL_FILM : (fixedFilm ?? vapourFilm(convection[face], pressure));
    if (kind === 'room') side.air = side.lastAir;
    else if (kind === 'soil') side.air = this.potential.saturated(nodes.values[2 * vapourNode]);
    else {
      side.air = this.airOf(this.ports.outdoorHumidityRatio[0], this.outdoorTemperature);
      side.rain = wall.wind ? this.rainOn(wall.normal) : 0;
      side.drive += toAir[face] * (this.outdoorTemperature - side.lastOutdoorTemperature);
    }
  }

  /** The vapour's potential beyond a side at the end of the step, Pa. */
  solvedAir({ place, air }: Side): number {
    if (place.kind !== 'room') return air;
    const { zoneVapour, zoneHeat } = this.ports;
    return this.airOf(zoneVapour.potential[place.zone], zoneHeat.potential[place.zone]);
  }

  /** The slope of that potential by a zone's humidity ratio, Pa. */
  airSlope(zone: number): number {
    const { zoneVapour, zoneHeat, barometricPressure } = this.ports;
    const slope = vapourPressureSlope(zoneVapour.potential[zone], barometricPressure[0]);
    return slope * this.potential.perPascal(zoneHeat.potential[zone]);
  }

  private airOf(humidityRatio: number, temperature: number): number {
    const pressure = vapourPressure(Math.max(0, humidityRatio), this.ports.barometricPressure[0]);
    return pressure * this.potential.perPascal(temperature);
  }

  /**
   * Rain falls at the rate R on the level, and at R·c·V·cos θ on a wall whose normal is at θ to the
   * wind V (ASHRAE Standard 160). A face takes its share of both, less the splash. Snow does not wet.
   */
  private rainOn(normal: Vector): number {
    const { rain, windSpeed, windDirection } = this.ports;
    if (rain[0] <= 0 || this.outdoorTemperature < 0) return 0;
    const { drivingRain, rainAbsorption } = this.options;
    const angle = (windDirection[0] * Math.PI) / 180;
    const facing = normal[0] * Math.sin(angle) + normal[1] * Math.cos(angle);
    const caught = Math.max(0, normal[2] + drivingRain * windSpeed[0] * facing);
    return rainAbsorption * WATER_DENSITY * rain[0] * caught;
  }
}
