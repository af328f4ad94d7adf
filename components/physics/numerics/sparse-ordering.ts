/** An order of elimination that keeps a sparse factorisation sparse. */

/** Two unknowns that appear in each other's equations. */
export type CoupledPair = readonly [number, number];

export interface Elimination {
  readonly node: number;
  /** The nodes, all eliminated later, that it is linked to by then. */
  readonly neighbours: readonly number[];
}

/** Minimum degree (Tinney and Walker, 1967): always eliminate a node with the fewest links left. */
export function minimumDegreeOrder(size: number, links: Iterable<CoupledPair>): Elimination[] {
  const adjacent = Array.from({ length: size }, () => new Set<number>());
  for (const [a, b] of links) {
    if (a === b) continue;
    adjacent[a].add(b);
    adjacent[b].add(a);
  }
  // A node is filed again whenever its degree changes, and stale entries are skipped.
  const byDegree = Array.from({ length: size }, (): number[] => []);
  const isEliminated = new Uint8Array(size);
  let least = 0;
  const file = (node: number): void => {
    byDegree[adjacent[node].size].push(node);
    least = Math.min(least, adjacent[node].size);
  };
  for (let node = size - 1; node >= 0; node--) file(node);

  const order: Elimination[] = [];
  while (order.length < size) {
    const node = byDegree[least].pop();
    if (node === undefined) least++;
    else if (!isEliminated[node] && adjacent[node].size === least) {
      const neighbours = [...adjacent[node]];
      for (const neighbour of neighbours) {
        adjacent[neighbour].delete(node);
        for (const other of neighbours) if (other !== neighbour) adjacent[neighbour].add(other);
        file(neighbour);
      }
      isEliminated[node] = 1;
      order.push({ node, neighbours });
    }
  }
  return order;
}
