import type { Source } from '../../../src/component/index.ts';
import { lookUp } from '../../building/names.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { FaceLayout } from '../layout.ts';

/** The latent heat that other components give to faces, such as that of dew on a window. */
export class FaceHeat {
  private readonly fluxes: Float64Array;
  private readonly targets: Int32Array;
  private readonly areaOf: Float64Array;

  constructor(fluxes: Float64Array, sources: readonly Source[], { walls, areaOf }: FaceLayout) {
    const indices = new Map(walls.map(({ name, index }) => [name, index]));
    this.fluxes = fluxes;
    this.areaOf = areaOf;
    this.targets = Int32Array.from(sources, ({ attributes, label }) => {
      const wall = lookUp(indices, 'surface', String(attributes.surface ?? label), []);
      return attributes.side === 'outside' ? outsideFace(wall) : insideFace(wall);
    });
  }

  /** Call it after the radiation has been written. Returns the heat of all faces, W. */
  addTo({ absorbed }: Faces): number {
    const { fluxes, targets, areaOf } = this;
    let total = 0;
    for (let i = 0; i < targets.length; i++) {
      absorbed[targets[i]] += fluxes[i];
      total += areaOf[targets[i]] * fluxes[i];
    }
    return total;
  }
}
