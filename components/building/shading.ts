/** The shadows that a building and its shades cast on its outdoor faces. */
import { totalArea } from '../physics/geometry/outlines-in-plane.ts';
import {
  castersOf,
  Obstructions,
  OPAQUE,
  Receiver,
  type Outdoors,
} from '../physics/geometry/shadows.ts';
import { directionAt, SunGrid, USUAL_SPACING } from '../physics/geometry/sun-grid.ts';
import { dot, type Vector } from '../physics/geometry/vector.ts';
import type { Building } from './description/building.ts';
import type { ScheduleMeans } from './calendar/schedule-means.ts';
import type { Schedule } from './calendar/schedules.ts';
import type { Shade } from './description/fabric/shades.ts';

export type Casting = Pick<Building, 'surfaces' | 'shades'>;

/** The sky is summed over patches of 10° in altitude and 15° in azimuth. */
const SKY_BANDS = 9;
const SKY_SECTORS = 24;

/** The detached shades, with the overhangs and fins. */
export function shadesOf({ surfaces, shades }: Casting): Shade[] {
  return [...shades, ...surfaces.flatMap(({ windows }) => windows.flatMap((it) => it.shades))];
}

/** The schedules that a `Shading` reads from its `means`. */
export function transmittancesOf(casting: Casting): Schedule[] {
  return [...new Set(shadesOf(casting).flatMap((shade) => shade.transmittance ?? []))];
}

function obstructionsOf(casting: Casting, transmittances: readonly Schedule[]): Obstructions {
  const hull = casting.surfaces.filter((it) => it.boundary === 'outdoors' && !it.isDoor);
  return new Obstructions([
    ...hull.flatMap(({ polygon }) => castersOf(polygon, OPAQUE)),
    ...shadesOf(casting).flatMap(({ polygon, transmittance }) =>
      castersOf(polygon, transmittance ? 1 + transmittances.indexOf(transmittance) : OPAQUE),
    ),
  ]);
}

/**
 * The shares of the beam, of the sky's dome and of its horizon that reach some faces. Each is
 *
 *     f·Π (τ + (1 − τ)·fτ/f)
 *
 * where opaque things leave the share f, and the shades of each transmittance τ leave fτ of the
 * face. Shares are weighted by the cosine of incidence, on the grid as over the sky, so they hold
 * up to grazing angles. A face that nothing can shade costs nothing.
 */
export class Shading {
  readonly receivers: readonly Receiver[];
  /** These are by face. `openSky` counts opaque things only, as long waves do. */
  readonly beam: Float64Array;
  readonly dome: Float64Array;
  readonly horizon: Float64Array;
  readonly openSky: Float64Array;

  private readonly means: ScheduleMeans;
  /** Where `means` holds the transmittance of each layer but the opaque one. */
  private readonly layers: Int32Array;
  private readonly shaded: Int32Array;
  /** A shaded face has this many values: its cosine, and that times the share each layer leaves. */
  private readonly width: number;
  private readonly grid: SunGrid;
  private readonly overDome: Float64Array;
  private readonly overHorizon: Float64Array;
  private readonly atSun: Float64Array;

  constructor(
    casting: Casting,
    faces: readonly Outdoors[],
    means: ScheduleMeans,
    spacing = USUAL_SPACING,
  ) {
    const transmittances = transmittancesOf(casting);
    const obstructions = obstructionsOf(casting, transmittances);
    const whole = (): Float64Array => new Float64Array(faces.length).fill(1);
    this.receivers = faces.map((face) => new Receiver(face, obstructions));
    [this.beam, this.dome, this.horizon, this.openSky] = [whole(), whole(), whole(), whole()];
    this.means = means;
    this.grid = new SunGrid((sun) => this.sample(sun), spacing);
    this.layers = Int32Array.from(transmittances, (schedule) => means.indexOf(schedule));
    this.shaded = Int32Array.from(this.receivers.flatMap((it, i) => (it.canBeShaded ? i : [])));
    this.width = 2 + transmittances.length;
    this.atSun = new Float64Array(this.shaded.length * this.width);
    this.overHorizon = new Float64Array(this.atSun.length);
    this.addBand(0, this.overHorizon);
    this.overDome = this.overHorizon.slice();
    for (let band = 1; band < SKY_BANDS; band++) this.addBand(band, this.overDome);
    this.shaded.forEach((face, i) => {
      const [whole, open] = this.overDome.subarray(i * this.width);
      if (whole > 0) this.openSky[face] = open / whole;
    });
  }

  /** Takes the unit vector to the sun. Bring `means` to the step first. */
  update(east: number, north: number, up: number): void {
    const { atSun, grid } = this;
    if (atSun.length === 0) return;
    this.writeShares(this.overDome, this.dome);
    this.writeShares(this.overHorizon, this.horizon);
    if (up <= 0) return;
    grid.moveTo(east, north, up);
    for (let i = 0; i < atSun.length; i++) atSun[i] = grid.valueOf(i);
    this.writeShares(atSun, this.beam);
  }

  private writeShares(values: Float64Array, shares: Float64Array): void {
    const { shaded, layers, width } = this;
    for (let i = 0; i < shaded.length; i++) {
      const open = values[i * width + 1];
      let share = open > 0 ? open / values[i * width] : 0;
      for (let layer = 0; layer < layers.length && share > 0; layer++) {
        const transmittance = this.means.values[layers[layer]];
        share *= transmittance + ((1 - transmittance) * values[i * width + 2 + layer]) / open;
      }
      shares[shaded[i]] = share;
    }
  }

  private sample(sun: Vector): Float32Array {
    const { width } = this;
    const values = new Float32Array(this.atSun.length);
    this.shaded.forEach((face, i) => {
      const receiver = this.receivers[face];
      const cosine = dot(receiver.screen.normal, sun);
      if (cosine < 1e-6) return;
      const lit = receiver.sunlit(sun);
      values[i * width] = cosine;
      for (let layer = 0; layer < width - 1; layer++) {
        values[i * width + 1 + layer] =
          (cosine * totalArea(lit[layer] ?? lit[OPAQUE])) / receiver.area;
      }
    });
    return values;
  }

  /** Adds the values over one band of the sky, by solid angle. */
  private addBand(band: number, sums: Float64Array): void {
    const altitude = ((band + 0.5) * Math.PI) / (2 * SKY_BANDS);
    const weight = Math.cos(altitude);
    for (let sector = 0; sector < SKY_SECTORS && sums.length > 0; sector++) {
      const values = this.sample(
        directionAt(altitude, ((sector + 0.5) * 2 * Math.PI) / SKY_SECTORS),
      );
      for (let i = 0; i < sums.length; i++) sums[i] += weight * values[i];
    }
  }
}
