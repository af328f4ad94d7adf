import { InputError, sumOver } from '../../../src/component/index.ts';
import { extentOf } from '../../physics/geometry/geometry.ts';
import { dot, subtract } from '../../physics/geometry/vector.ts';
import { GasGap, tiltOf } from '../windows/gas-gap.ts';
import { GAS_PROPERTIES } from '../windows/gases.ts';
import type { Films, FilmSetting } from './films.ts';

/** The cosine above which two faces count as parallel. */
const PARALLEL = 0.98;

/**
 * Convection in a narrow zone, such as the channel of a Trombe wall, as across a window's gap
 * (ISO 15099:2003, 5.3). The air lies halfway, so each of the two large sides has twice the gap's
 * conductance to it. The edges keep their constant coefficients.
 */
class CavityFilms implements Films {
  private readonly setting: FilmSetting;
  private readonly front: readonly number[];
  private readonly back: readonly number[];
  private readonly gap: GasGap;

  /** `faces` are those of one zone that have this model. */
  constructor(setting: FilmSetting, faces: readonly number[]) {
    const { layout } = setting;
    const largest = faces.reduce((a, b) => (layout.areaOf[b] > layout.areaOf[a] ? b : a));
    const { polygon, host } = layout.wallOf(largest);
    const across = layout.normalOf(largest);
    this.setting = setting;
    this.front = faces.filter((face) => dot(layout.normalOf(face), across) > PARALLEL);
    this.back = faces.filter((face) => dot(layout.normalOf(face), across) < -PARALLEL);
    const thickness = this.meanOver(this.back, (face) =>
      dot(subtract(layout.wallOf(face).polygon!.centroid, polygon!.centroid), across),
    );
    if (!(thickness > 0)) {
      const fault = 'a cavity needs two sides that face each other.';
      throw new InputError(`${fault} Give the opposite surface this model too.`, {
        path: [...host!.path, 'convection'],
      });
    }
    const geometry = { thickness, height: extentOf(host!.polygon)[1], tilt: tiltOf(-across[2]) };
    this.gap = new GasGap(GAS_PROPERTIES.air, geometry, 1, 1);
  }

  update(): void {
    const { temperature, convection, toAir } = this.setting.faces;
    const temperatureOf = (face: number): number => temperature[face];
    const front = this.meanOver(this.front, temperatureOf);
    const h = 2 * this.gap.convection(front, this.meanOver(this.back, temperatureOf));
    for (const side of [this.front, this.back]) {
      for (const face of side) convection[face] = toAir[face] = h;
    }
  }

  private meanOver(faces: readonly number[], valueOf: (face: number) => number): number {
    const { areaOf } = this.setting.layout;
    const area = sumOver(faces, (face) => areaOf[face]);
    return sumOver(faces, (face) => areaOf[face] * valueOf(face)) / area;
  }
}

/** One for each zone that has faces with the model `cavity`. Update them after the inside films. */
export function cavitiesOf(setting: FilmSetting): Films[] {
  const { layout } = setting;
  const isInCavity = (face: number): boolean =>
    layout.convectionModelOf(face) === 'cavity' && !layout.fixedConvectionOf(face);
  return Array.from({ length: layout.zoneCount }, (_, zone) =>
    layout.facesIn(zone).filter(isInCavity),
  )
    .filter((faces) => faces.length > 0)
    .map((faces) => new CavityFilms(setting, faces));
}
