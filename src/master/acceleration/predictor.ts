import { copy } from '../../component/copy.ts';
import type { FixedPoint } from '../network/loop.ts';
import type { Allocate } from '../network/carried.ts';
import { FEWEST_PASSES } from './accelerator.ts';

/** It goes on predicting for this many steps after one that took more than the fewest passes. */
const PATIENCE = 24;

/**
 * Starts a step from where a loop's values are heading. Each moves on by the smaller of its last two
 * changes, or stays if they differ in sign (the minmod limiter), so that a jump is not repeated.
 */
export class Predictor {
  private readonly loop: FixedPoint;
  private readonly start: Float64Array;
  private readonly guess: Float64Array;
  private readonly lastChange: Float64Array;
  private readonly nextChange: Float64Array;
  private readonly stepsLeft: Float64Array;

  constructor(loop: FixedPoint, state: Allocate) {
    this.loop = loop;
    this.start = loop.given.slice();
    this.guess = loop.given.slice();
    this.lastChange = state(loop.given.length);
    this.nextChange = state(loop.given.length);
    this.stepsLeft = state(1);
  }

  /** Call it before the first pass. */
  readonly predict = (): void => {
    const { loop, start, guess, nextChange } = this;
    if (this.stepsLeft[0] === 0) return;
    loop.measure();
    copy(loop.given, start);
    for (let i = 0; i < guess.length; i++) guess[i] = start[i] + nextChange[i];
    loop.impose(guess);
  };

  /** Call it after the last pass, which has this number. */
  readonly learn = (pass: number): void => {
    const { loop, start, lastChange, nextChange, stepsLeft } = this;
    if (stepsLeft[0] > 0) {
      const goesOn = --stepsLeft[0] > 0 || pass > FEWEST_PASSES;
      for (let i = 0; i < start.length; i++) {
        const change = goesOn ? loop.returned[i] - start[i] : 0;
        const smaller = Math.abs(change) < Math.abs(lastChange[i]) ? change : lastChange[i];
        nextChange[i] = change * lastChange[i] > 0 ? smaller : 0;
        lastChange[i] = change;
      }
    }
    if (pass > FEWEST_PASSES) stepsLeft[0] = PATIENCE;
  };
}
