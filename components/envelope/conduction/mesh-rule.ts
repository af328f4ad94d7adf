/** Meshes on which an explicit step is stable. */
import { depthOf, type Mesh, type MeshedWall, type Slab } from './mesh.ts';

/** C/S of each inner node, s, where S is the sum of its conductances: Δx²/2α in a uniform layer. */
function timeConstants(capacities: ArrayLike<number>, conductances: ArrayLike<number>): number[] {
  return Array.from(
    { length: conductances.length - 1 },
    (_, i) => capacities[i + 1] / (conductances[i] + conductances[i + 1]),
  );
}

/** The longest step that explicit Euler takes on a mesh without overshoot, s. */
export function explicitLimit({ capacities, conductances }: Mesh): number {
  return timeConstants(capacities, conductances).reduce((a, b) => Math.min(a, b), Infinity);
}

/** Splits each layer into as many equal cells as keep Δx ≥ √(2·α·seconds), and at least one. */
export function cellsNoFasterThan(layers: readonly Slab[], seconds: number): Slab[] {
  return layers.flatMap((layer) => {
    const count = Math.max(1, Math.floor(depthOf(layer) / Math.sqrt(2 * seconds)));
    const cell = { resistance: layer.resistance / count, heatCapacity: layer.heatCapacity / count };
    return Array.from({ length: count }, () => cell);
  });
}

/**
 * Removes the inner nodes whose time constant is under `seconds`, as at foils, metal skins and air
 * gaps. A node's cells join in series, and its neighbours share its capacity by their conductances,
 * which keeps the wall's U-value and the heat that it holds in every steady state.
 */
function foldMesh(mesh: Mesh, seconds: number): Mesh {
  const [capacities, conductances] = [[...mesh.capacities], [...mesh.conductances]];
  for (;;) {
    const times = timeConstants(capacities, conductances);
    const shortest = times.reduce((a, b) => Math.min(a, b), Infinity);
    if (shortest >= seconds * (1 - 1e-9)) break;
    const node = times.indexOf(shortest) + 1;
    const [outer, inner] = conductances.slice(node - 1);
    capacities[node - 1] += (capacities[node] * outer) / (outer + inner);
    capacities[node + 1] += (capacities[node] * inner) / (outer + inner);
    capacities.splice(node, 1);
    conductances.splice(node - 1, 2, (outer * inner) / (outer + inner));
  }
  return {
    capacities: Float64Array.from(capacities),
    conductances: Float64Array.from(conductances),
  };
}

export function foldFastNodes(walls: readonly MeshedWall[], seconds: number): MeshedWall[] {
  const meshes = new Set(walls.map((wall) => wall.mesh));
  const folded = new Map([...meshes].map((mesh) => [mesh, foldMesh(mesh, seconds)]));
  return walls.map((wall) => ({ ...wall, mesh: folded.get(wall.mesh)! }));
}

/** The time scale of DuFort-Frankel's false inertia, Δt²·ΣS/(2·ΣC) over the inner nodes, s. */
export function falseInertia({ capacities, conductances }: Mesh, seconds: number): number {
  let [capacity, conductance] = [0, 0];
  for (let i = 1; i < conductances.length; i++) {
    capacity += capacities[i];
    conductance += conductances[i - 1] + conductances[i];
  }
  return capacity > 0 ? (seconds ** 2 * conductance) / (2 * capacity) : 0;
}
