import type { Scheduled } from '../../building/calendar/timetable.ts';
import type { LoopSettings } from './loop-schema.ts';
import type { PlantOutdoors } from '../outdoors.ts';
import { SCHEDULED_SHARE, type PlantRoom } from '../plant-room.ts';
import { createReset, type Reset } from './set-point.ts';

/** Whether a loop may run in the present step, and at what temperature. */
export class LoopControl {
  setPoint: number;
  /** Below which a loop of two duties is heated. */
  heatingSetPoint: number | undefined;
  isAllowed = true;
  private readonly settings: LoopSettings;
  private readonly reset: Reset | undefined;
  private readonly heatingReset: Reset | undefined;
  private readonly available: Scheduled | undefined;
  private readonly outdoors: PlantOutdoors | undefined;

  constructor(settings: LoopSettings, room: PlantRoom) {
    const { reset, heatingReset, schedule, lowestOutdoor, highestOutdoor, path } = settings;
    this.settings = settings;
    this.setPoint = settings.setPoint;
    this.reset = reset && createReset(reset, room, [...path, 'reset']);
    this.heatingSetPoint = settings.heatingSetPoint;
    this.heatingReset = heatingReset && createReset(heatingReset, room, [...path, 'heatingReset']);
    if (schedule !== undefined) {
      this.available = room.timetable.add(schedule, [...path, 'schedule'], SCHEDULED_SHARE);
    }
    if (lowestOutdoor !== undefined || highestOutdoor !== undefined)
      this.outdoors = room.outdoors();
  }

  /** `driven` is another component's set point, or NaN. The users warm the water by `rise` K. */
  update(driven: number, loadRatio: number, rise: number): void {
    const { setPoint, lowestOutdoor = -Infinity, highestOutdoor = Infinity } = this.settings;
    const wanted = Number.isNaN(driven) && this.reset ? this.reset(loadRatio, rise) : driven;
    const outdoor = this.outdoors?.temperature ?? 0;
    this.setPoint = Number.isNaN(wanted) ? setPoint : wanted;
    if (this.heatingReset) {
      const low = this.heatingReset(loadRatio, rise);
      this.heatingSetPoint = Number.isNaN(low) ? this.settings.heatingSetPoint : low;
    }
    this.isAllowed =
      (this.available?.value ?? 1) >= 0.5 && outdoor >= lowestOutdoor && outdoor <= highestOutdoor;
  }
}
