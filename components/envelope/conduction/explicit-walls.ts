import type { Memory, Step } from '../../../src/component/index.ts';
import type { ConductionSet } from './conduction.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import { fillSteady, type Mesh, type MeshedWall } from './mesh.ts';
import { explicitLimit, foldFastNodes } from './mesh-rule.ts';
import { Profile, Stencil } from './stencil.ts';

/** Nodes faster than this, s, are folded away. The usual mesh has 8 s or so next to a face. */
const FASTEST_NODE = 4;

interface MarchedWall extends MeshedWall {
  readonly stencil: Stencil;
  readonly accepted: Profile;
  /** Where this step would take it with both faces at zero. */
  readonly relaxed: Profile;
}

/**
 * Walls whose inner nodes take explicit sub-steps. The nodes on the faces belong to the surface
 * balance, and hold their new temperatures over the whole step. A step is linear in those two, so
 * the sub-steps are taken once, however often the step is repeated.
 */
export class ExplicitWalls implements ConductionSet {
  private readonly faces: Faces;
  private readonly walls: readonly MarchedWall[];
  private readonly lastSeconds: Float64Array;
  private readonly falseStorage: Float64Array | undefined;

  /** `falseStorage` is the ledger term, W, for stencils that have any. */
  constructor(
    memory: Memory,
    faces: Faces,
    walls: readonly MeshedWall[],
    stencilOf: (mesh: Mesh) => Stencil,
    falseStorage?: Float64Array,
  ) {
    const meshes = new Set(walls.map((wall) => wall.mesh));
    const stencils = new Map([...meshes].map((mesh) => [mesh, stencilOf(mesh)]));
    this.faces = faces;
    this.walls = walls.map((wall) => ({
      ...wall,
      stencil: stencils.get(wall.mesh)!,
      accepted: new Profile((level) =>
        memory
          .within('wall', wall.index)
          .state(level, { length: wall.mesh.capacities.length, unit: 'degC', committed: true }),
      ),
      relaxed: new Profile(() => new Float64Array(wall.mesh.capacities.length)),
    }));
    this.lastSeconds = memory.state('lastSeconds', { unit: 's', committed: true });
    this.falseStorage = falseStorage;
  }

  start(): void {
    const { temperature } = this.faces;
    this.lastSeconds[0] = 0;
    for (const { index, mesh, accepted } of this.walls) {
      const [outside, inside] = temperature.subarray(outsideFace(index));
      fillSteady(mesh, outside, inside, accepted.now);
      accepted.before.set(accepted.now);
    }
  }

  respond({ seconds }: Step): void {
    const { self, cross, history } = this.faces;
    for (let w = 0; w < this.walls.length; w++) {
      const { index, mesh, stencil, accepted, relaxed } = this.walls[w];
      const outside = outsideFace(index);
      const inside = insideFace(index);
      const last = mesh.conductances.length;
      const outerInertia = mesh.capacities[0] / seconds;
      const innerInertia = mesh.capacities[last] / seconds;
      stencil.prepare(seconds);
      stencil.relax(accepted, this.lastSeconds[0], relaxed);
      self[outside] = outerInertia + stencil.fromOutside.intoOutside;
      self[inside] = innerInertia + stencil.fromInside.intoInside;
      cross[outside] = -stencil.fromInside.intoOutside;
      cross[inside] = -stencil.fromOutside.intoInside;
      history[outside] = outerInertia * accepted.now[0] - relaxed.intoOutside;
      history[inside] = innerInertia * accepted.now[last] - relaxed.intoInside;
    }
  }

  advance(): number {
    const { temperature } = this.faces;
    let stored = 0;
    let falselyStored = 0;
    for (let w = 0; w < this.walls.length; w++) {
      const { index, area, stencil, relaxed } = this.walls[w];
      const { fromOutside, fromInside } = stencil;
      const outside = temperature[outsideFace(index)];
      const inside = temperature[insideFace(index)];
      stored += area * (relaxed.stored + outside * fromOutside.stored + inside * fromInside.stored);
      falselyStored +=
        area *
        (relaxed.falselyStored +
          outside * fromOutside.falselyStored +
          inside * fromInside.falselyStored);
    }
    if (this.falseStorage) this.falseStorage[0] = falselyStored;
    return stored;
  }

  commit({ seconds }: Step): void {
    const { temperature } = this.faces;
    this.lastSeconds[0] = seconds;
    for (let w = 0; w < this.walls.length; w++) {
      const { index, stencil, accepted, relaxed } = this.walls[w];
      const { fromOutside, fromInside } = stencil;
      const { now, before } = accepted;
      const outside = temperature[outsideFace(index)];
      const inside = temperature[insideFace(index)];
      for (let i = 0; i < now.length; i++) {
        now[i] = relaxed.now[i] + outside * fromOutside.now[i] + inside * fromInside.now[i];
        before[i] =
          relaxed.before[i] + outside * fromOutside.before[i] + inside * fromInside.before[i];
      }
    }
  }
}

/** Explicit Euler, in as many equal sub-steps as each wall needs to stay within its limit. */
export function explicitEulerWalls(
  memory: Memory,
  faces: Faces,
  walls: readonly MeshedWall[],
  refinement: number,
): ConductionSet {
  const folded = foldFastNodes(walls, FASTEST_NODE / Math.max(1, refinement) ** 2);
  const stencilOf = (mesh: Mesh): Stencil => new Stencil(mesh, 'euler', explicitLimit(mesh));
  return new ExplicitWalls(memory, faces, folded, stencilOf);
}
