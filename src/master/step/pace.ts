import type { Phase } from '../../component/contract.ts';
import type { Keeper } from '../network/carried.ts';
import type { CoupledSystem } from './system.ts';

/** How often the nominal step may be halved, unless the scenario names a smallest step. */
const MOST_HALVINGS = { fixed: 10, adaptive: 16 };
/** An adaptive step aims at this share of the tolerance. The rest is for errors that linger. */
const SAFETY = 0.5;
const MOST_GROWTH = 2;

/**
 * Decides how long each step of a phase is. No step crosses a point of the grid of nominal steps,
 * on which the report times lie, or an event that a component has announced.
 */
export class Pace {
  /** The end of the last accepted step. */
  tick: number;
  /** The next point of the grid. */
  gridTick: number;
  /** The longest step that the error allows. */
  allowedTicks: number;
  /** The length of the step under way. */
  ticks = 0;
  private readonly system: CoupledSystem;
  private readonly startTick: number;
  private readonly endTick: number;
  private readonly smallestTicks: number;
  /** What the step under way must not cross, and whether that is an event. */
  private limitTick = 0;
  private isLimitEvent = false;

  /** Where a caller is next to stop the run, if that or its last stop lies off the grid. */
  private stopTick: number | undefined;

  constructor(system: CoupledSystem, phase: Phase, keeper: Keeper) {
    const { stepTicks, ticksPerSecond, adaptive } = system.timing;
    const halved = stepTicks / 2 ** MOST_HALVINGS[adaptive ? 'adaptive' : 'fixed'];
    const smallest = adaptive?.smallestStep ? adaptive.smallestStep * ticksPerSecond : halved;
    this.system = system;
    this.startTick = this.tick = phase.startTick;
    this.gridTick = phase.startTick + stepTicks;
    this.allowedTicks = stepTicks;
    this.endTick = phase.startTick + Math.round(phase.duration * ticksPerSecond);
    this.smallestTicks = Math.ceil(smallest);
    keeper.fields<Pace, 'tick' | 'gridTick' | 'allowedTicks'>(this, [
      'tick',
      'gridTick',
      'allowedTicks',
    ]);
  }

  /** The length of the step under way, s. */
  get seconds(): number {
    return this.ticks / this.system.timing.ticksPerSecond;
  }

  get isAtEnd(): boolean {
    return this.tick >= this.endTick;
  }

  get canShorten(): boolean {
    return this.ticks > this.smallestTicks;
  }

  get endsOnEvent(): boolean {
    return this.isLimitEvent && this.tick + this.ticks === this.limitTick;
  }

  /** Lands on this tick. Off the grid, equal steps lead there, and stop only at report times. */
  aimAt(tick: number): void {
    const { stepTicks } = this.system.timing;
    const isOnGrid = [this.tick, tick].every((it) => (it - this.startTick) % stepTicks === 0);
    this.stopTick = isOnGrid ? undefined : tick;
  }

  /** Chooses the step that follows an accepted one. */
  plan(): void {
    const { network, rigid, warnings } = this.system;
    this.limitTick = Math.min(this.nextLanding, this.endTick);
    this.isLimitEvent = false;
    for (let i = 0; i < network.members.length; i++) {
      const { role, instance } = network.members[i];
      const { nextEvent } = instance.report;
      if (nextEvent <= this.tick || nextEvent > this.limitTick) continue;
      if (rigid && nextEvent < this.limitTick) {
        warnings.add(
          `An event fell inside a step, since ${rigid.role} cannot vary its step.`,
          role,
        );
      } else {
        this.limitTick = nextEvent;
        this.isLimitEvent = true;
      }
    }
    this.divide();
  }

  /** Ends the step under way on an event that was found inside it. */
  cutAt(tick: number): void {
    this.limitTick = tick;
    this.isLimitEvent = true;
    this.ticks = tick - this.tick;
  }

  halve(): void {
    this.ticks = Math.ceil(this.ticks / 2);
  }

  /** Takes in the error of the step under way, in tolerances. It grows as the step does. */
  allowFor(error: number): void {
    const most = Math.min(MOST_GROWTH * this.allowedTicks, this.system.timing.stepTicks);
    const fitting = Math.floor((SAFETY * this.ticks) / error);
    this.allowedTicks = Math.max(this.smallestTicks, Math.min(fitting, most));
  }

  /** Takes the first of the fewest equal steps to the limit, so that no sliver is left. */
  divide(): void {
    const room = this.limitTick - this.tick;
    const { allowedTicks } = this;
    this.ticks = room <= allowedTicks ? room : Math.ceil(room / Math.ceil(room / allowedTicks));
  }

  advance(): void {
    this.tick += this.ticks;
    if (this.tick >= this.gridTick) this.gridTick += this.system.timing.stepTicks;
  }

  private get nextLanding(): number {
    const { stopTick, tick, startTick } = this;
    if (stopTick === undefined) return this.gridTick;
    const { reportTicks } = this.system.timing;
    return Math.min(stopTick, tick + reportTicks - ((tick - startTick) % reportTicks));
  }
}
