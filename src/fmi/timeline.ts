/** An FMU's own time, which cannot go back as the calendar does. */
import { clockOf, dateOf, SECONDS_PER_DAY } from '../component/calendar.ts';
import type { Phase } from '../component/contract.ts';
import type { FmuContext } from './feed.ts';
import type { Fmu } from './format/fmu.ts';
import { EXPORTER } from './format/model-description.ts';

const [AT_START, ACCEPTED] = [0, 1];

export class Timeline {
  /** Whether it runs on from one repeat of a day into the next, and into the run. */
  readonly runsOn: boolean;
  private readonly context: FmuContext;
  private readonly fmu: Fmu;
  /** The FMU's time at the start of the phase, then after the last accepted step. */
  private readonly times: Float64Array;

  constructor(context: FmuContext, fmu: Fmu) {
    const isFed = context.prepared.mapping.sent.some(
      ({ port, part }) =>
        part === 'flow' || context.sources(port).some((source) => source.port !== ''),
    );
    this.runsOn = context.parameters.warmup ?? (isFed && fmu.description.tool !== EXPORTER);
    this.context = context;
    this.fmu = fmu;
    this.times = context.totals('time', { slots: { atStart: 's', accepted: 's' } });
  }

  get atStart(): number {
    return this.times[AT_START];
  }

  accept(time: number): void {
    this.times[ACCEPTED] = time;
  }

  restart(phase: Phase): void {
    this.times.fill(this.startOf(phase));
  }

  runOn(phase: Phase): void {
    this.times[AT_START] = this.times[ACCEPTED];
    if (phase.kind !== 'run' || !phase.hasCalendar) return;
    if (this.context.parameters.warmup !== undefined) return;
    const days = Math.round((this.atStart - this.startOf(phase)) / SECONDS_PER_DAY);
    this.context.warn(
      `Warm-up has taken its own time ${days} d ahead of the calendar. If it reads the date from its time, as for weather, give it \`warmup: false\`; if not, \`warmup: true\`.`,
    );
  }

  /** A time that the FMU will not pass. EnergyPlus needs one, whole days after the start. */
  stopOf({ horizon, duration, hasCalendar }: Phase): number {
    if (horizon === undefined) return Infinity;
    const seconds = this.runsOn ? horizon : duration;
    const inWholeDays = Math.ceil(seconds / SECONDS_PER_DAY) * SECONDS_PER_DAY;
    return this.atStart + (hasCalendar ? inWholeDays : seconds);
  }

  private startOf({ hasCalendar, startClock }: Phase): number {
    const own = hasCalendar
      ? startClock - clockOf(dateOf(startClock).year, 1, 1)
      : this.fmu.description.experiment.startTime;
    return this.context.parameters.startTime ?? own ?? 0;
  }
}
