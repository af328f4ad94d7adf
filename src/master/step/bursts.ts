import { setImmediate } from 'node:timers/promises';

/** A loop that never yields would starve timers and Ctrl-C. */
const BURST_MILLISECONDS = 25;
/** Reading the clock costs as much as a small step, so quick steps go this long without. */
const MOST_STEPS_UNTIMED = 256;

/** Cuts a loop of steps into bursts, between which the event loop has a turn. */
export class Bursts {
  private untimed = 1;
  private left = 1;
  private lastReading = performance.now();
  private endsAt = this.lastReading + BURST_MILLISECONDS;

  /** Counts a step, and tells whether the burst ends with it. */
  isSpent(): boolean {
    if (--this.left > 0) return false;
    const now = performance.now();
    const areQuick = now - this.lastReading < 1;
    this.untimed = areQuick
      ? Math.min(2 * this.untimed, MOST_STEPS_UNTIMED)
      : Math.ceil(this.untimed / 2);
    this.left = this.untimed;
    this.lastReading = now;
    return now > this.endsAt;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.lastReading = performance.now();
    this.endsAt = this.lastReading + BURST_MILLISECONDS;
  }
}
