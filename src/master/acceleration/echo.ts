import { copy } from '../../component/copy.ts';
import type { FixedPoint } from '../network/loop.ts';
import { weightedCosine } from './accelerator.ts';

/** A residual echoes the one before if the cosine between them is above this, with either sign. */
const ECHO = 0.5;
/** A residual that turns in circles echoes none, so the wait has an end. */
const MOST_WAITS = 10;

/**
 * Tells when acceleration has something to work on. A residual at right angles to the last is a
 * change on its way round the loop, such as a switch of mode. A plain pass sees it through, whereas
 * a secant would take half of it back.
 */
export class Echo {
  private readonly loop: FixedPoint;
  private readonly last: Float64Array;
  private waits = 0;

  constructor(loop: FixedPoint) {
    this.loop = loop;
    this.last = loop.residual.slice();
  }

  /** Takes in a pass, and tells whether there has been an echo since the search began. */
  readonly isHeard = (startsAfresh: boolean): boolean => {
    const { residual, weights } = this.loop;
    if (startsAfresh) this.waits = MOST_WAITS;
    else if (this.waits === 0) return true;
    else if (Math.abs(weightedCosine(residual, this.last, weights)) > ECHO) this.waits = 0;
    else this.waits--;
    copy(residual, this.last);
    return this.waits === 0;
  };
}
