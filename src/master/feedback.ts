/** How the values on one backward link enter a loop's vectors. */
import type { Branch } from './junction.ts';
import { unitOf, type Link } from './link.ts';

/** Components may count on these never being negative. */
const UNSIGNED_UNITS = ['kg/s', 'kg/kg'];

export interface Feedback {
  readonly link: Link;
  /** What the consumer last stepped on. */
  given(i: number): number;
  /** What the producer then gave. */
  returned(i: number): number;
  /** The change that counts as settled, over and above the link's tolerance. */
  allowance(i: number): number;
  /** Has the consumer step on this value next. Returns whether that changes its inputs. */
  impose(i: number, value: number): boolean;
}

class ValueFeedback implements Feedback {
  readonly link: Link;
  private readonly isUnsigned: boolean;

  constructor(link: Link) {
    this.link = link;
    this.isUnsigned = UNSIGNED_UNITS.includes(unitOf(link));
  }

  given(i: number): number {
    return this.link.transfer.held(i);
  }

  returned(i: number): number {
    return this.link.transfer.offered(i);
  }

  allowance(): number {
    return 0;
  }

  impose(i: number, value: number): boolean {
    const overshoots = value < 0 && this.isUnsigned && this.given(i) >= 0 && this.returned(i) >= 0;
    return this.link.transfer.put(i, overshoots ? 0 : value);
  }
}

/**
 * The flow of an exchanger that steps after its store. The store applies the line F + g·(y₀ − y),
 * so the loop has settled when that line, at the new y, meets the new F. Its value is the line's
 * height at the potential from which the step began, which for a linear exchanger never changes.
 */
class FlowFeedback implements Feedback {
  readonly link: Link;
  private readonly branch: Branch;
  private readonly size: number;

  constructor(link: Link, branch: Branch) {
    this.link = link;
    this.branch = branch;
    this.size = branch.elements.length;
  }

  given(i: number): number {
    const { seen, potential } = this.branch;
    const fall = seen[2 * this.size + i] - potential.offered(i);
    return seen[i] + seen[this.size + i] * fall + this.lift(i);
  }

  returned(i: number): number {
    return this.branch.flow.offered(i) + this.lift(i);
  }

  allowance(i: number): number {
    return this.branch.conductance.offered(i) * this.branch.potentialTolerance;
  }

  impose(i: number, value: number): boolean {
    const { flow, conductance, potential } = this.branch;
    const hasMoved = flow.put(i, value - this.lift(i));
    const hasTurned = conductance.put(i, conductance.offered(i));
    return potential.put(i, potential.offered(i)) || hasMoved || hasTurned;
  }

  private lift(i: number): number {
    const { conductance, potential, origin } = this.branch;
    return conductance.offered(i) * (potential.offered(i) - origin.held(i));
  }
}

export function feedbackOf(link: Link): Feedback {
  return link.branch ? new FlowFeedback(link, link.branch) : new ValueFeedback(link);
}
