import { suggest, type Memory } from '../../../../src/component/index.ts';
import type { Scheduled } from '../../../building/calendar/timetable.ts';
import type { PartPlace } from '../../parts/place.ts';
import { Drift } from './drift.ts';
import type { Room } from './room.ts';
import type { HandlerInput } from '../schema/handler.ts';

/** What is left of a timer after steps that should add up to it, s. */
const SLIVER = 1e-3;

/** Whether an air handler runs: by its schedule, or for a while after a room has strayed out of hours. */
export class Operation {
  isRunning = false;
  /** Whether it runs out of hours. */
  isCycling = false;
  private readonly schedule: Scheduled;
  private readonly nightCycle: HandlerInput['nightCycle'];
  private readonly rooms: readonly Room[];
  /** Those that can start a night cycle, and when they may. */
  private readonly callers: readonly Room[];
  private readonly drift: Drift | undefined;
  private readonly mayCycle: Scheduled | undefined;
  /** What is left of a night cycle and its rest at the time of the offer, s. */
  private remaining = 0;
  private readonly cycleLeft: Float64Array;

  constructor(given: HandlerInput, rooms: readonly Room[], place: PartPlace, memory: Memory) {
    this.schedule = place.schedule(given.schedule);
    this.nightCycle = given.nightCycle;
    this.rooms = rooms;
    const names = rooms.map(({ zone }) => zone.described.name);
    const stray = given.nightCycle?.zones?.find((name) => !names.includes(name));
    if (stray !== undefined)
      throw place.refusal(
        `"${stray}" is not on this loop. ${suggest(stray, names)}`,
        'nightCycle',
        'zones',
      );
    this.callers = rooms.filter((_, i) => given.nightCycle?.zones?.includes(names[i]) ?? true);
    this.mayCycle = given.nightCycle && place.at('nightCycle').schedule(given.nightCycle.schedule);
    this.cycleLeft = memory.state('cycleLeft', { unit: 's' });
    this.drift = given.nightCycle?.anticipates ? new Drift(this.callers, memory) : undefined;
  }

  beginStep(): void {
    const { nightCycle, rooms } = this;
    const isInHours = this.schedule.value >= 0.5;
    const mayCycle = nightCycle !== undefined && !isInHours && this.mayCycle!.value >= 0.5;
    this.remaining = mayCycle ? this.cycleLeft[0] : 0;
    for (let i = 0; isInHours && i < rooms.length; i++) {
      const { thermostat } = rooms[i];
      if (thermostat) thermostat.isInHours = true;
    }
    this.isCycling = mayCycle && this.remaining > nightCycle.rest + SLIVER;
    if (mayCycle && this.remaining <= SLIVER && this.hasStrayed(nightCycle.tolerance)) {
      this.isCycling = true;
      this.remaining = nightCycle.runTime + nightCycle.rest;
    }
    this.isRunning = isInHours || this.isCycling;
    this.drift?.observe(this.isRunning);
  }

  commit(sinceOffer: number): void {
    this.cycleLeft[0] = Math.max(this.remaining - sinceOffer, 0);
    this.drift?.commit(this.isCycling);
  }

  private hasStrayed(tolerance: number): boolean {
    for (let i = 0; i < this.callers.length; i++) {
      const { thermostat: control, air } = this.callers[i];
      if (!control) continue;
      const temperature = air.temperature + (this.drift?.ofHalfStep(i) ?? 0);
      if (temperature < control.heatingSetPoint - tolerance) return true;
      if (temperature > control.coolingSetPoint + tolerance) return true;
    }
    return false;
  }
}
