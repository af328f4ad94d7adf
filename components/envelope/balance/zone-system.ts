const MOST_SWEEPS = 1000;

/**
 * One linear equation per zone, joined through the walls that zones share:
 *
 *     diagonal[z]·x[z] − Σ weight[link]·x[neighbour[link]] = right[z]
 *
 * The diagonal dominates, so Gauss-Seidel sweeps converge, in time that is linear in the links.
 */
export class ZoneSystem {
  readonly diagonal: Float64Array;
  readonly weight: Float64Array;
  readonly right: Float64Array;
  /** Zone z has the links from `firstLink[z]` up to `firstLink[z + 1]`. */
  readonly firstLink: Int32Array;
  readonly neighbour: Int32Array;
  private readonly settled: number;

  /**
   * Each of `pairs` asks for a link from one zone to another; repeats share it. The sweeps end when
   * no unknown changes by more than `settled`.
   */
  constructor(zoneCount: number, pairs: readonly (readonly [number, number])[], settled: number) {
    const neighbours = Array.from({ length: zoneCount }, () => new Set<number>());
    for (const [from, to] of pairs) neighbours[from].add(to);
    this.firstLink = new Int32Array(zoneCount + 1);
    neighbours.forEach((set, zone) => (this.firstLink[zone + 1] = this.firstLink[zone] + set.size));
    this.neighbour = Int32Array.from(neighbours.flatMap((set) => [...set]));
    this.settled = settled;
    this.diagonal = new Float64Array(zoneCount);
    this.right = new Float64Array(zoneCount);
    this.weight = new Float64Array(this.neighbour.length);
  }

  linkBetween(from: number, to: number): number {
    return this.neighbour.indexOf(to, this.firstLink[from]);
  }

  /** Improves the guess in `x`. A zone whose diagonal is zero keeps its value. */
  solve(x: Float64Array): void {
    const { diagonal, weight, right, firstLink, neighbour } = this;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      let isSettled = true;
      for (let zone = 0; zone < diagonal.length; zone++) {
        if (diagonal[zone] === 0) continue;
        let sum = right[zone];
        for (let link = firstLink[zone], end = firstLink[zone + 1]; link < end; link++) {
          sum += weight[link] * x[neighbour[link]];
        }
        const next = sum / diagonal[zone];
        if (Math.abs(next - x[zone]) > this.settled) isSettled = false;
        x[zone] = next;
      }
      if (isSettled || neighbour.length === 0) return;
    }
  }
}
