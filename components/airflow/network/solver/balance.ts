import { SparseLU } from '../../../physics/numerics/sparse-lu.ts';
import { Anchors } from './anchors.ts';
import type { Flows } from './flows.ts';
import type { FlowLinks } from './links.ts';

interface Tolerance {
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
  /** Newton's, which is to be taken off the pressures. */
  readonly correction: Float64Array;
  private readonly links: FlowLinks;
  private readonly flows: Flows;
  private readonly isKnown: readonly boolean[];
  private readonly tolerance: Tolerance;
  private readonly throughflow: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly matrix: SparseLU;
  private readonly diagonalSlots: Int32Array;
  /** Two for each link, or −1 where one of its ends is known. */
  private readonly linkSlots: Int32Array;
  private readonly anchors: Anchors;
  /** By link: 1 if it is not shut, and −1 before the first look. */
  private readonly isOpen: Int8Array;
  /** Known nodes, and one node of each group that shut links have cut off from them. */
  private readonly isHeld: Uint8Array;

  constructor(
    links: FlowLinks,
    flows: Flows,
    isKnown: readonly boolean[],
    pressure: Float64Array,
    tolerance: Tolerance,
  ) {
    const size = isKnown.length;
    const ends = Array.from(links.from, (from, i) => [from, links.to[i]] as const);
    const isInner = ([from, to]: readonly number[]): boolean => !isKnown[from] && !isKnown[to];
    const matrix = new SparseLU(size, ends.filter(isInner));
    this.links = links;
    this.flows = flows;
    this.isKnown = isKnown;
    this.pressure = pressure;
    this.tolerance = tolerance;
    this.fixedOutflow = new Float64Array(size);
    this.storageSlope = new Float64Array(size);
    this.outflow = new Float64Array(size);
    this.correction = new Float64Array(size);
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
    this.isOpen = new Int8Array(links.count).fill(-1);
    this.isHeld = new Uint8Array(size).fill(1);
  }

  /** Call it after any change to the links' scales. */
  readonly findOpenLinks = (): void => {
    const { links, isOpen, anchors, isHeld } = this;
    let hasChanged = false;
    for (let i = 0; i < isOpen.length; i++) {
      const state = Number(links.scale[i] !== 0);
      if (isOpen[i] !== state) hasChanged = true;
      isOpen[i] = state;
    }
    if (!hasChanged) return;
    anchors.clear();
    for (let i = 0; i < isOpen.length; i++) if (isOpen[i]) anchors.join(links.from[i], links.to[i]);
    for (let node = 0; node < isHeld.length; node++) {
      isHeld[node] = Number(this.isKnown[node] || anchors.leaderOf(node) === node);
    }
  };

  /** Sums the flows that the laws give at the present pressures. */
  readonly evaluate = (): void => {
    const { pressure, outflow, throughflow } = this;
    const { from, to, drive, drop, forward, reverse } = this.links;
    for (let i = 0; i < from.length; i++) drop[i] = pressure[from[i]] - pressure[to[i]] + drive[i];
    this.flows.evaluate();
    this.clear();
    for (let i = 0; i < from.length; i++) {
      const start = from[i];
      const end = to[i];
      const net = forward[i] - reverse[i];
      const gross = forward[i] + reverse[i];
      outflow[start] += net;
      outflow[end] -= net;
      throughflow[start] += gross;
      throughflow[end] += gross;
    }
  };

  /** Sums flows on straight lines: the laws' tangents at the links' drops, or their cold starts. */
  readonly linearise = (isCold: boolean): void => {
    const { pressure, outflow } = this;
    const { from, to, drive, drop, forward, reverse, slope } = this.links;
    if (isCold) this.flows.start();
    else this.flows.evaluate();
    this.clear();
    for (let i = 0; i < from.length; i++) {
      const shift = pressure[from[i]] - pressure[to[i]] + drive[i] - (isCold ? 0 : drop[i]);
      const net = forward[i] - reverse[i] + slope[i] * shift;
      outflow[from[i]] += net;
      outflow[to[i]] -= net;
    }
  };

  /** The first node whose pressure is free and whose flows do not balance, or −1. */
  readonly firstUnbalanced = (): number => {
    for (let node = 0; node < this.isHeld.length; node++) {
      if (!this.isHeld[node] && !this.isBalanced(node)) return node;
    }
    return -1;
  };

  /** The first node whose group is cut off and has fixed flows that do not balance, or −1. */
  firstTrapped(): number {
    for (let node = 0; node < this.isHeld.length; node++) {
      if (!this.isHeld[node] || this.isKnown[node]) continue;
      // The held node is left with the residuals of its whole group.
      if (Math.abs(this.outflow[node]) > 1e-3 * this.throughflow[node] + 1e-6) return node;
    }
    return -1;
  }

  /** Sets `correction`. */
  findCorrection(): void {
    this.assembleJacobian();
    this.solveJacobian();
  }

  private readonly assembleJacobian = (): void => {
    const { isHeld, diagonal, diagonalSlots, linkSlots, storageSlope } = this;
    const { from, to, slope } = this.links;
    const { values } = this.matrix;
    values.fill(0);
    for (let node = 0; node < diagonal.length; node++) diagonal[node] = storageSlope[node];
    for (let i = 0; i < from.length; i++) {
      const conductance = slope[i];
      diagonal[from[i]] += conductance;
      diagonal[to[i]] += conductance;
      if (linkSlots[2 * i] < 0) continue;
      values[linkSlots[2 * i]] -= conductance;
      values[linkSlots[2 * i + 1]] -= conductance;
    }
    for (let node = 0; node < diagonal.length; node++) {
      values[diagonalSlots[node]] = isHeld[node] ? Infinity : diagonal[node];
      this.correction[node] = this.outflow[node];
    }
  };

  private readonly solveJacobian = (): void => {
    this.matrix.factor();
    this.matrix.solve(this.correction);
  };

  private isBalanced(node: number): boolean {
    const { relative, absolute } = this.tolerance;
    const rounding = ROUNDING * this.diagonal[node] * Math.abs(this.pressure[node]);
    const allowed = Math.max(absolute, relative * this.throughflow[node], rounding);
    return Math.abs(this.outflow[node]) <= allowed;
  }

  private clear(): void {
    const { outflow, throughflow, fixedOutflow, storageSlope, pressure } = this;
    for (let node = 0; node < outflow.length; node++) {
      outflow[node] = fixedOutflow[node] + storageSlope[node] * pressure[node];
      throughflow[node] = Math.abs(outflow[node]);
    }
  }
}
