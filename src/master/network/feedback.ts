/** How the values on one backward link enter a loop's vectors. */
import { unwrap, wrap, type ValueRange } from '../../component/meaning.ts';
import type { Branch } from './junction.ts';
import { rangeOf, type Link } from './link.ts';
import { Transfer } from './transfer.ts';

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
  private readonly range: ValueRange | undefined;
  /** Of directions: the last guesses, with their whole turns. */
  private readonly guesses: Float64Array;
  private readonly readGiven: Transfer;
  private readonly readReturned: Transfer;

  constructor(link: Link, share: Share) {
    const { source, target, strands } = link.transfer;
    this.link = link;
    this.share = share;
    this.range = rangeOf(link);
    this.guesses = new Float64Array(this.range?.turn ? strands.length : 0).fill(NaN);
    const held = strands.map(({ to }) => ({ from: to, scale: 1, offset: 0 }));
    this.readGiven = Transfer.inOrder(target, share.given, held);
    this.readReturned = Transfer.inOrder(source, share.returned, strands);
  }

  read(): void {
    this.readGiven.apply();
    this.readReturned.apply();
    if (this.range?.turn) this.unwrap(this.range.turn);
  }

  impose(values: Float64Array, start: number): boolean {
    const { range, guesses } = this;
    const { transfer } = this.link;
    const { target, to } = transfer;
    let changed = false;
    for (let i = 0; i < to.length; i++) {
      const index = to[i];
      const held = target[index];
      let value = values[start + i];
      if (i < guesses.length) guesses[i] = value;
      if (range) value = range.confine(value, held, transfer.offered(i));
      if (value !== held) changed = true;
      target[index] = value;
    }
    return changed;
  }

  /** The accelerators see directions on a line, with no jump at north. */
  private unwrap(turn: number): void {
    const { given, returned } = this.share;
    this.guesses.forEach((guess, i) => {
      if (wrap(guess, turn) === given[i]) given[i] = guess;
      returned[i] = unwrap(returned[i], given[i], turn);
    });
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
    const { seen, potentialTolerance } = this.branch;
    const { given, returned, allowances } = this.share;
    const flows = this.branch.flow.read();
    const conductances = this.branch.conductance.read();
    const potentials = this.branch.potential.read();
    const size = given.length;
    for (let i = 0; i < size; i++) {
      const g = conductances[i];
      const y = potentials[i];
      const lift = g * (y - seen[3 * size + i]);
      given[i] = seen[i] + seen[size + i] * (seen[2 * size + i] - y) + lift;
      returned[i] = flows[i] + lift;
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
