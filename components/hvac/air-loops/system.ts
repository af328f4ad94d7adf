import type { Air } from '../air/air.ts';
import type { RoomDesign } from '../parts/room-design.ts';
import type { ZoneControl } from '../parts/zone-control.ts';

/** What the design days gave. Every figure is NaN until they have run. */
export interface Design {
  /** The outdoor air of the highest enthalpy, and the coldest. */
  readonly summer: Air;
  readonly winter: Air;
  /** Pa */
  readonly pressure: number;
  room(control: ZoneControl): RoomDesign;
}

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
