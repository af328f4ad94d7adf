import type { Phase, Step } from '../../../../src/component/index.ts';
import type { Air } from '../../air/air.ts';
import type { RoomDesign, ZoneDesign } from '../../parts/room-design.ts';
import type { ZoneControl } from '../../parts/zone-control.ts';

/** What the design days gave. Every figure is NaN until they have run. */
export interface Design {
  /** The outdoor air of the highest enthalpy, and the coldest. */
  readonly summer: Air;
  readonly winter: Air;
  /** Pa */
  readonly pressure: number;
  room(control: ZoneControl): RoomDesign;
  /** Set where the component sizes by ideal air. */
  readonly idealAir?: {
    readonly fanHeat: boolean;
    readonly idleReheat: boolean;
    zone(control: ZoneControl): ZoneDesign;
  };
}

/** Stands in for the systems on the design days, and records what the zones need. */
export interface Sizer {
  beginPeriod(): void;
  offer(): void;
  step(): void;
  commit(step: Step): void;
  /** The values that carry this period's record to later phases. */
  endPeriod(phase: Phase): Phase['values'];
  designOf(values: Phase['values']): Design;
}
