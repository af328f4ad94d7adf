/** Daylight factors: what a place receives of a sky, for each lux that the sky gives outdoors. */
import { DEGREE } from '../../physics/geometry/angles.ts';
import { directionAt } from '../../physics/geometry/sun-grid.ts';
import type { Vector } from '../../physics/geometry/vector.ts';
import type { OutdoorLight } from './outdoor-light.ts';
import { clearIntegral, clearLuminance, OVERCAST_INTEGRAL, overcastLuminance } from './skies.ts';

/** More than the columns of the finest grid. */
const ROW_STRIDE = 1000;

/** Evenly spaced angles, in degrees. They go on past both ends when the sun does. */
export interface SkyAxis {
  readonly first: number;
  readonly spacing: number;
  readonly count: number;
}

/** The positions of the sun for which Winkelmann (1983) works out a clear sky. */
export function sunPositions(latitude: number): { azimuth: SkyAxis; altitude: SkyAxis } {
  const highest = Math.min(113.5 - Math.abs(latitude), 90);
  return {
    azimuth: { first: 70, spacing: 55, count: 5 },
    altitude: { first: 10, spacing: (highest - 10) / 3, count: 4 },
  };
}

/** A sum of the sky's luminance in some directions above the horizon, each with a weight. */
interface Sum {
  readonly directions: readonly Vector[];
  readonly weights: readonly number[];
}

/**
 * Keeps weighted sums of the sky's luminance up to date. Each is worked out once for the overcast
 * sky, and for the clear sky at each node of the grid that the sun comes near.
 */
export class SkyFactors {
  /** At the places that `add` gave, for the sky of the last `update`. */
  values = new Float64Array();

  private readonly sums: Sum[] = [];
  private readonly refinement: number;
  private readonly nodes = new Map<number, Float64Array>();
  private overcast = new Float64Array();
  private latitude = 0;
  private grid = sunPositions(0);

  constructor(refinement: number) {
    this.refinement = refinement;
  }

  /** Call it before the first `update`. Sums that share an array of directions share its cost. */
  add(directions: readonly Vector[], weights: readonly number[]): number {
    return this.sums.push({ directions, weights }) - 1;
  }

  update({ clear, overcast, weather }: OutdoorLight): void {
    if (this.values.length !== this.sums.length) {
      this.values = new Float64Array(this.sums.length);
      this.overcast = this.factorsOf(overcastLuminance, OVERCAST_INTEGRAL);
    }
    this.values.fill(0);
    this.addSky(this.overcast, overcast);
    if (clear === 0) return;
    this.moveTo(weather.latitude[0]);
    const azimuth = 180 + Math.atan2(-weather.sunEast[0], -weather.sunNorth[0]) / DEGREE;
    const column = this.placeOn(this.grid.azimuth, azimuth);
    const row = this.placeOn(this.grid.altitude, Math.asin(Math.min(1, weather.sunUp[0])) / DEGREE);
    for (let corner = 0; corner < 4; corner++) {
      const i = Math.floor(row) + (corner >> 1);
      const j = Math.floor(column) + (corner & 1);
      this.addSky(this.nodeAt(i, j), clear * (1 - Math.abs(row - i)) * (1 - Math.abs(column - j)));
    }
  }

  private moveTo(latitude: number): void {
    if (latitude === this.latitude) return;
    this.latitude = latitude;
    this.grid = sunPositions(latitude);
    this.nodes.clear();
  }

  private placeOn({ first, spacing }: SkyAxis, degrees: number): number {
    return ((degrees - first) / spacing) * this.refinement;
  }

  private addSky(factors: Float64Array, illuminance: number): void {
    const { values } = this;
    for (let i = 0; i < values.length; i++) values[i] += illuminance * factors[i];
  }

  private nodeAt(row: number, column: number): Float64Array {
    return this.nodes.get(row * ROW_STRIDE + column) ?? this.addNode(row, column);
  }

  private addNode(row: number, column: number): Float64Array {
    const angle = ({ first, spacing }: SkyAxis, place: number): number =>
      (first + (place * spacing) / this.refinement) * DEGREE;
    const altitude = Math.min(Math.PI / 2, Math.max(0, angle(this.grid.altitude, row)));
    const sun = directionAt(altitude, angle(this.grid.azimuth, column));
    const factors = this.factorsOf((it) => clearLuminance(it, sun), clearIntegral(altitude));
    this.nodes.set(row * ROW_STRIDE + column, factors);
    return factors;
  }

  /** For a sky of this `luminance`, which gives `horizontal` lux. */
  private factorsOf(
    luminance: (direction: Vector) => number,
    horizontal: number,
  ): Float64Array<ArrayBuffer> {
    const seen = new Map<readonly Vector[], number[]>();
    return Float64Array.from(this.sums, ({ directions, weights }) => {
      const luminances = seen.get(directions) ?? directions.map(luminance);
      seen.set(directions, luminances);
      return weights.reduce((sum, weight, i) => sum + weight * luminances[i], 0) / horizontal;
    });
  }
}
