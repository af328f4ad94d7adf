import type { ExchangerView } from '../../../src/component/index.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { Wall } from '../walls.ts';

/** The walls that lie on a field in the ground, as exchangers on `groundHeat`. */
export class GroundExchange {
  private readonly walls: readonly Wall[];
  private readonly faces: Faces;
  private readonly port: ExchangerView;

  /** The walls are in the order of the port's labels. */
  constructor(walls: readonly Wall[], faces: Faces, port: ExchangerView) {
    this.walls = walls;
    this.faces = faces;
    this.port = port;
  }

  /** Gives the outside faces the field's temperatures. */
  read(): void {
    const { walls, faces, port } = this;
    for (let i = 0; i < walls.length; i++)
      faces.temperature[outsideFace(walls[i].index)] = port.potential[i];
  }

  /** Call it once the faces are solved. */
  write(): void {
    const { walls, faces, port } = this;
    const { self, cross, toAir, toRadiant } = faces;
    for (let i = 0; i < walls.length; i++) {
      const { index, area } = walls[i];
      const outside = outsideFace(index);
      const inside = insideFace(index);
      const followed = cross[inside] / (self[inside] + toAir[inside] + toRadiant[inside]);
      port.flow[i] = -area * faces.conducted(outside);
      port.conductance[i] = area * (self[outside] - cross[outside] * followed);
    }
  }

  /** Into the field, W. */
  get total(): number {
    let sum = 0;
    for (let i = 0; i < this.walls.length; i++) sum += this.port.flow[i];
    return sum;
  }
}
