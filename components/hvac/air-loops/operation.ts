import type { Memory } from '../../../src/component/index.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Room } from './room.ts';
import type { HandlerInput } from './schema.ts';

/** Whether an air handler runs: by its schedule, or for a while after a room has strayed out of hours. */
export class Operation {
  isRunning = false;
  private readonly schedule: Scheduled;
  private readonly nightCycle: HandlerInput['nightCycle'];
  private readonly rooms: readonly Room[];
  /** What is left of a night cycle at the time of the offer, s. */
  private remaining = 0;
  private readonly cycleLeft: Float64Array;

  constructor(given: HandlerInput, rooms: readonly Room[], place: PartPlace, memory: Memory) {
    this.schedule = place.schedule(given.schedule);
    this.nightCycle = given.nightCycle;
    this.rooms = rooms;
    this.cycleLeft = memory.state('cycleLeft', { unit: 's' });
  }

  beginStep(): void {
    const { nightCycle, rooms } = this;
    const isInHours = this.schedule.value >= 0.5;
    this.remaining = isInHours ? 0 : this.cycleLeft[0];
    this.isRunning = isInHours || this.remaining > 0;
    for (let i = 0; i < rooms.length; i++) {
      const { control } = rooms[i];
      if (control && isInHours) control.isInHours = true;
    }
    if (this.isRunning || !nightCycle || !this.hasStrayed(nightCycle.tolerance)) return;
    this.isRunning = true;
    this.remaining = nightCycle.runTime;
  }

  commit(sinceOffer: number): void {
    this.cycleLeft[0] = Math.max(this.remaining - sinceOffer, 0);
  }

  private hasStrayed(tolerance: number): boolean {
    for (let i = 0; i < this.rooms.length; i++) {
      const { control, air } = this.rooms[i];
      if (!control) continue;
      if (air.temperature < control.heatingSetPoint - tolerance) return true;
      if (air.temperature > control.coolingSetPoint + tolerance) return true;
    }
    return false;
  }
}
