import { SparseLU } from '../../physics/sparse-lu.ts';
import { Anchors } from './anchors.ts';
import type { Link } from './link.ts';

export interface Tolerance {
  /** Of the sum of a node's flows. */
  readonly relative: number;
  /** kg/s */
  readonly absolute: number;
}

/** A pressure cannot be set more finely than this share of itself. */
const ROUNDING = 2 * Number.EPSILON;

/** The mass balances of all nodes at their present pressures, with their Jacobian. */
export class MassBalance {
  /** Pa */
  readonly pressure: Float64Array;
  /** A node also loses `fixedOutflow + storageSlope·pressure`, kg/s. */
  readonly fixedOutflow: Float64Array;
  readonly storageSlope: Float64Array;
  /** The net flow out of each node, kg/s. */
  readonly outflow: Float64Array;
  private readonly links: readonly Link[];
  private readonly isKnown: readonly boolean[];
  private readonly tolerance: Tolerance;
  private readonly throughflow: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly matrix: SparseLU;
  private readonly diagonalSlots: Int32Array;
  /** Two for each link, or −1 where one of its ends is known. */
  private readonly linkSlots: Int32Array;
  private readonly anchors: Anchors;
  /** The indices of the links that are not shut. */
  private readonly open: Int32Array;
  private openCount = -1;
  /** Known nodes, and one node of each group that shut links have cut off from them. */
  private readonly isHeld: Uint8Array;

  constructor(
    links: readonly Link[],
    isKnown: readonly boolean[],
    pressure: Float64Array,
    tolerance: Tolerance,
  ) {
    const size = isKnown.length;
    const ends = links.map(({ from, to }) => [from.index, to.index] as const);
    const isInner = ([from, to]: readonly number[]): boolean => !isKnown[from] && !isKnown[to];
    const matrix = new SparseLU(size, ends.filter(isInner));
    this.links = links;
    this.isKnown = isKnown;
    this.pressure = pressure;
    this.tolerance = tolerance;
    this.fixedOutflow = new Float64Array(size);
    this.storageSlope = new Float64Array(size);
    this.outflow = new Float64Array(size);
    this.throughflow = new Float64Array(size);
    this.diagonal = new Float64Array(size);
    this.matrix = matrix;
    this.diagonalSlots = Int32Array.from(isKnown, (_, node) => matrix.slot(node, node));
    this.linkSlots = Int32Array.from(
      ends.flatMap(([from, to]) =>
        isInner([from, to]) ? [matrix.slot(from, to), matrix.slot(to, from)] : [-1, -1],
      ),
    );
    this.anchors = new Anchors(isKnown);
    this.open = new Int32Array(links.length);
    this.isHeld = new Uint8Array(size);
  }

  /** Call it after any change to the links' scales. */
  findOpenLinks(): void {
    const { links, open, anchors, isHeld } = this;
    let count = 0;
    let hasChanged = false;
    for (let i = 0; i < links.length; i++) {
      if (links[i].scale === 0) continue;
      hasChanged ||= open[count] !== i;
      open[count++] = i;
    }
    if (!hasChanged && count === this.openCount) return;
    this.openCount = count;
    anchors.clear();
    for (let k = 0; k < count; k++)
      anchors.join(links[open[k]].from.index, links[open[k]].to.index);
    for (let node = 0; node < isHeld.length; node++) {
      isHeld[node] = Number(this.isKnown[node] || anchors.leaderOf(node) === node);
    }
  }

  /** Sums the flows that the laws give at the present pressures. */
  evaluate(): void {
    const { links, open, pressure } = this;
    this.clear();
    for (let k = 0; k < this.openCount; k++) {
      const link = links[open[k]];
      link.drop = pressure[link.from.index] - pressure[link.to.index] + link.drive;
      link.law.evaluate(link);
      this.add(link, open[k], link.forward - link.reverse);
    }
  }

  /** Sums flows on straight lines: the laws' tangents at the links' drops, or their cold starts. */
  linearise(isCold: boolean): void {
    const { links, open, pressure } = this;
    this.clear();
    for (let k = 0; k < this.openCount; k++) {
      const link = links[open[k]];
      if (isCold) link.law.start(link);
      else link.law.evaluate(link);
      const drop = pressure[link.from.index] - pressure[link.to.index] + link.drive;
      const shift = isCold ? drop : drop - link.drop;
      this.add(link, open[k], link.forward - link.reverse + link.slope * shift);
    }
  }

  /** The first node whose pressure is free and whose flows do not balance, or −1. */
  firstUnbalanced(): number {
    for (let node = 0; node < this.isHeld.length; node++) {
      if (!this.isHeld[node] && !this.isBalanced(node)) return node;
    }
    return -1;
  }

  /** The first node whose group is cut off and has fixed flows that do not balance, or −1. */
  firstTrapped(): number {
    for (let node = 0; node < this.isHeld.length; node++) {
      if (!this.isHeld[node] || this.isKnown[node]) continue;
      // The held node is left with the residuals of its whole group.
      if (Math.abs(this.outflow[node]) > 1e-3 * this.throughflow[node] + 1e-6) return node;
    }
    return -1;
  }

  /** Writes Newton's correction, which is to be taken off the pressures. */
  findCorrection(correction: Float64Array): void {
    const { matrix, isHeld, diagonal, diagonalSlots, outflow } = this;
    for (let node = 0; node < isHeld.length; node++) {
      matrix.values[diagonalSlots[node]] = isHeld[node] ? Infinity : diagonal[node];
      correction[node] = outflow[node];
    }
    matrix.factor();
    matrix.solve(correction);
  }

  private isBalanced(node: number): boolean {
    const { relative, absolute } = this.tolerance;
    const rounding = ROUNDING * this.diagonal[node] * Math.abs(this.pressure[node]);
    const allowed = Math.max(absolute, relative * this.throughflow[node], rounding);
    return Math.abs(this.outflow[node]) <= allowed;
  }

  private clear(): void {
    const { outflow, throughflow, diagonal, fixedOutflow, storageSlope, pressure } = this;
    this.matrix.values.fill(0);
    for (let node = 0; node < outflow.length; node++) {
      outflow[node] = fixedOutflow[node] + storageSlope[node] * pressure[node];
      throughflow[node] = Math.abs(outflow[node]);
      diagonal[node] = storageSlope[node];
    }
  }

  private add(link: Link, index: number, unitFlow: number): void {
    const { outflow, throughflow, diagonal, linkSlots } = this;
    const from = link.from.index;
    const to = link.to.index;
    const flow = link.scale * unitFlow;
    const gross = link.scale * (link.forward + link.reverse);
    const slope = link.scale * link.slope;
    outflow[from] += flow;
    outflow[to] -= flow;
    throughflow[from] += gross;
    throughflow[to] += gross;
    diagonal[from] += slope;
    diagonal[to] += slope;
    if (linkSlots[2 * index] < 0) return;
    this.matrix.values[linkSlots[2 * index]] -= slope;
    this.matrix.values[linkSlots[2 * index + 1]] -= slope;
  }
}
