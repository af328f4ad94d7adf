/** Finds the groups of nodes that no path joins to a known pressure, by union and find. */
export class Anchors {
  private readonly isKnown: readonly boolean[];
  private readonly parents: Int32Array;

  constructor(isKnown: readonly boolean[]) {
    this.isKnown = isKnown;
    this.parents = new Int32Array(isKnown.length);
    this.clear();
  }

  /** Forgets all paths. */
  clear(): void {
    for (let node = 0; node < this.parents.length; node++) this.parents[node] = node;
  }

  join(from: number, to: number): void {
    const first = this.leaderOf(from);
    const second = this.leaderOf(to);
    if (this.isKnown[second]) this.parents[first] = second;
    else this.parents[second] = first;
  }

  isAnchored(node: number): boolean {
    return this.isKnown[this.leaderOf(node)];
  }

  /** The one node that stands for a group; one of known pressure, if the group has any. */
  leaderOf(node: number): number {
    const { parents } = this;
    for (; parents[node] !== node; node = parents[node]) parents[node] = parents[parents[node]];
    return node;
  }
}
