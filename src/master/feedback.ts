/** How the values on one backward link enter a loop's vectors. */
import type { Branch } from './junction.ts';
import { unitOf, type Link } from './link.ts';

/** Components may count on these never being negative. */
const UNSIGNED_UNITS = ['kg/s', 'kg/kg'];

/** One link's part of a loop's vectors. */
export interface Share {
  /** What the consumer last stepped on. */
  readonly given: Float64Array;
  /** What the producer then gave. */
  readonly returned: Float64Array;
  /** The change that counts as settled, over and above the link's tolerance. */
  readonly allowances: Float64Array;
}

export interface Feedback {
  readonly link: Link;
  /** Brings its share up to date. */
  read(): void;
  /** Has the consumer step next on the values from `start`. Returns whether that changes its inputs. */
  impose(values: Float64Array, start: number): boolean;
}

class ValueFeedback implements Feedback {
  readonly link: Link;
  private readonly share: Share;
  private readonly isUnsigned: boolean;

  constructor(link: Link, share: Share) {
    this.link = link;
    this.share = share;
    this.isUnsigned = UNSIGNED_UNITS.includes(unitOf(link));
  }

  read(): void {
    const { transfer } = this.link;
    const { given, returned } = this.share;
    for (let i = 0; i < given.length; i++) {
      given[i] = transfer.held(i);
      returned[i] = transfer.offered(i);
    }
  }

  impose(values: Float64Array, start: number): boolean {
    const { transfer } = this.link;
    let changed = false;
    for (let i = 0; i < transfer.from.length; i++) {
      const value = values[start + i];
      const overshoots =
        value < 0 && this.isUnsigned && transfer.held(i) >= 0 && transfer.offered(i) >= 0;
      if (transfer.put(i, overshoots ? 0 : value)) changed = true;
    }
    return changed;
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
  private readonly share: Share;

  constructor(link: Link, branch: Branch, share: Share) {
    this.link = link;
    this.branch = branch;
    this.share = share;
  }

  read(): void {
    const { seen, flow, conductance, potential, potentialTolerance } = this.branch;
    const { given, returned, allowances } = this.share;
    const size = given.length;
    for (let i = 0; i < size; i++) {
      const g = conductance.offered(i);
      const y = potential.offered(i);
      const lift = g * (y - seen[3 * size + i]);
      given[i] = seen[i] + seen[size + i] * (seen[2 * size + i] - y) + lift;
      returned[i] = flow.offered(i) + lift;
      allowances[i] = g * potentialTolerance;
    }
  }

  impose(values: Float64Array, start: number): boolean {
    const { seen, conductance, potential } = this.branch;
    const size = this.share.given.length;
    const hasTurned = conductance.apply();
    let hasMoved = potential.apply();
    for (let i = 0; i < size; i++) {
      const flow = values[start + i] - seen[size + i] * (seen[2 * size + i] - seen[3 * size + i]);
      hasMoved ||= seen[i] !== flow;
      seen[i] = flow;
    }
    return hasMoved || hasTurned;
  }
}

export function feedbackOf(link: Link, share: Share): Feedback {
  return link.branch ? new FlowFeedback(link, link.branch, share) : new ValueFeedback(link, share);
}
