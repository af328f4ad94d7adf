import type { Design } from '../sizing/design.ts';

/** Equipment that serves one or more zones. */
export interface System {
  size(design: Design): void;
  /** Decides its modes for a step from the last one's state, and makes its offers to thermostats. */
  offer(seconds: number): void;
  /** Delivers the thermostats' efforts and books them. It runs once for each pass of the master. */
  step(): void;
  /**
   * Notes what the next offer needs of a step that ended this long after the last offer, s. One
   * offer may serve several steps.
   */
  commit(sinceOffer: number): void;
}
