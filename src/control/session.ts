/** A run that its caller steps. docs/control.md gives the rules. */
import { clockOf, SECONDS_PER_DAY } from '../component/calendar.ts';
import type { Phase } from '../component/contract.ts';
import { InputError, RunError } from '../component/errors.ts';
import { LIMITS } from '../component/limits.ts';
import type { Summary } from '../master/accounts/summary.ts';
import type { Assembly } from '../master/plan/assemble.ts';
import type { ControlSettings } from '../scenario/control-schema.ts';
import type { HeldRun } from './held-run.ts';
import { Logbook, type Series } from './logbook.ts';
import { Probes, type Handle, type Points } from './points.ts';
import type { Kpis, Scoring } from './scoring.ts';
import { Snapshots } from './snapshots.ts';
import { momentOf, secondsOf, ticksOf, type Duration } from './times.ts';

export interface ResetOptions {
  /** Seconds since 1 January, or `MM-DD HH:MM`. By default the scenario's first day. */
  readonly start?: Duration;
  /** How long the scenario's own control runs up to the start. By default a day. */
  readonly warmup?: Duration;
  /** By default to the scenario's end, or its whole length from a start beyond that. */
  readonly duration?: Duration;
}

/** What a session is given by the one who opens it. */
export interface SessionSetup {
  readonly run: HeldRun;
  readonly control: ControlSettings;
  readonly scoring: Scoring;
  readonly logbook: Logbook;
  /** Writes the results, if there is a folder for them. */
  keep(summary: Summary): Promise<void>;
}

export class Session {
  readonly points: Points;
  /** s */
  readonly controlStep: number;
  /** The `control` block's, each by its middle day. */
  readonly periods: Readonly<Record<string, number>>;
  private readonly setup: SessionSetup;
  private readonly run: HeldRun;
  private readonly assembly: Assembly;
  private readonly logbook: Logbook;
  private readonly ahead: Probes;
  private readonly snapshots: Snapshots;
  private isBusy = false;
  private closing: Promise<Summary> | undefined;

  static async create(setup: SessionSetup): Promise<Session> {
    const session = new Session(setup);
    await session.snapshots.keepOpening();
    return session;
  }

  private constructor(setup: SessionSetup) {
    const { run, control, scoring, logbook } = setup;
    this.setup = setup;
    this.run = run;
    this.assembly = run.attempt.assembly;
    this.logbook = logbook;
    this.ahead = new Probes(scoring.forecaster.twins);
    this.snapshots = new Snapshots(run, scoring, logbook);
    this.controlStep = control.step ?? this.assembly.settings.time.step;
    this.periods = control.periods;
    this.points = {
      inputs: logbook.handles.listed.map(({ point }) => point),
      measurements: logbook.measurements.map(({ point }) => point),
      forecasts: this.ahead.all.flatMap(({ port, point }) => (port.kind === 'output' ? point : [])),
    };
  }

  /** Seconds since 1 January 00:00, or since the start in a scenario without a calendar. */
  get time(): number {
    return this.logbook.time;
  }

  /** Whether the period has ended. `restore` and `reset` still work then. */
  get isFinished(): boolean {
    return this.run.stepper.isOver;
  }

  get warnings(): string[] {
    const own = this.assembly.warnings
      .all()
      .map(({ role, message }) => (role ? `${role}: ${message}` : message));
    return [...own, ...this.logbook.warnings];
  }

  /**
   * Takes control of inputs from the next step on, or with null gives it back. Returns the names of
   * those that were clipped to their bounds. If any name or value is refused, nothing changes.
   */
  set(values: Readonly<Record<string, number | null>>): string[] {
    this.checkIdle();
    const changes = Object.entries(values).flatMap(([name, value]) => {
      if (value !== null && (typeof value !== 'number' || Number.isNaN(value)))
        throw new InputError(`${name} must be a number or null, not ${String(value)}.`);
      return this.logbook.handles.expand(name).map((handle) => this.clip(handle, value));
    });
    for (const { handle, value } of changes) this.logbook.set(handle, value);
    return changes.flatMap(({ handle, isClipped }) => (isClipped ? handle.point.name : []));
  }

  /** Goes on by the control step, or by this long, but not beyond the end of the period. */
  step(duration: Duration = this.controlStep): Promise<void> {
    return this.alone(() => {
      const ticks = ticksOf(this.assembly, 'the step', secondsOf('the step', duration));
      if (this.isFinished)
        throw new InputError('the period has ended. Reset or close the session.');
      return this.run.advance(ticks);
    });
  }

  /** The values after the last step. A port without a label stands for all its elements. */
  get(name: string): number;
  get(names?: readonly string[]): Record<string, number>;
  get(names?: string | readonly string[]): number | Record<string, number> {
    if (typeof names !== 'string') return this.logbook.read(names);
    const [value, other] = Object.values(this.logbook.read([names]));
    if (value !== undefined && other === undefined) return value;
    throw new InputError(`${names} is not one value. Add a label, or put it in a list.`);
  }

  /** The inputs and measurements after each step, with both ends. */
  history(names: readonly string[], from = -Infinity, to = Infinity): Series {
    return this.logbook.series(names, from, to);
  }

  /** What `get` will give now and after each interval, up to the horizon. */
  forecast(
    names: readonly string[],
    horizon: Duration,
    interval: Duration = this.controlStep,
  ): Series {
    this.checkIdle();
    const probes = names.flatMap((name) => this.ahead.expand(name, 'forecast'));
    const [seconds, every] = [
      secondsOf('the horizon', horizon, 'zero'),
      secondsOf('the interval', interval),
    ];
    const count = Math.floor(seconds / every + 1e-9);
    const { stepTicks, ticksPerSecond } = this.assembly.timing;
    const intervalTicks = Math.max(1, Math.round(every * ticksPerSecond));
    if (count * Math.ceil(intervalTicks / stepTicks) > LIMITS.forecastSteps) {
      const remedy = 'Shorten the horizon, or lengthen the interval.';
      throw new InputError(`a forecast takes at most ${LIMITS.forecastSteps} steps. ${remedy}`);
    }
    const { phase, tick, elapsedTicks } = this.run.stepper;
    const startClock = phase.startClock + elapsedTicks / ticksPerSecond;
    const now: Phase = { ...phase, startTick: tick, startClock, duration: count * every };
    const columns = probes.map((): number[] => []);
    this.setup.scoring.forecaster.lookAhead(now, { count, intervalTicks, stepTicks }, () =>
      probes.forEach(({ values, index }, i) => columns[i].push(values[index])),
    );
    const time = Array.from({ length: count + 1 }, (_, i) => this.time + i * every);
    return { time, ...Object.fromEntries(probes.map(({ point }, i) => [point.name, columns[i]])) };
  }

  /** From the start of the period until now. */
  kpis(pricePlan = 'constant'): Kpis {
    return this.setup.scoring.kpis(pricePlan);
  }

  snapshot(): Promise<Uint8Array> {
    return this.alone(() => this.snapshots.take());
  }

  restore(snapshot: Uint8Array): Promise<void> {
    return this.alone(() => this.snapshots.restore(snapshot));
  }

  /** Starts afresh with the same sizes. Without options, the session is as it was when it opened. */
  reset({ start, warmup, duration }: ResetOptions = {}): Promise<void> {
    return this.alone(() => {
      const { timing } = this.assembly;
      if ((start ?? warmup ?? duration) === undefined && this.snapshots.opening)
        return this.snapshots.restore(this.snapshots.opening);
      const yearStart = clockOf(timing.year, 1, 1);
      const startClock =
        start === undefined
          ? timing.startClock
          : yearStart + momentOf('the start', start, timing.year);
      if (startClock - yearStart > 366 * SECONDS_PER_DAY)
        throw new InputError(`the start must lie within the year, not at ${start}.`);
      const usual = timing.warmup ? SECONDS_PER_DAY : 0;
      const warmupTicks = ticksOf(
        this.assembly,
        'warm-up',
        secondsOf('warm-up', warmup ?? usual, 'zero'),
      );
      const left =
        timing.durationTicks - Math.round((startClock - timing.startClock) * timing.ticksPerSecond);
      const own =
        duration === undefined
          ? undefined
          : ticksOf(this.assembly, 'the duration', secondsOf('the duration', duration));
      const ticks = own ?? (left > 0 ? left : timing.durationTicks);
      return this.snapshots.begin({ startClock, warmupTicks, ticks });
    });
  }

  /** Ends the run where it stands, frees all that it holds, and gives its summary. */
  close(): Promise<Summary> {
    const finish = async (): Promise<Summary> => {
      const summary = await this.run.finish();
      this.setup.scoring.forecaster.close();
      await this.setup.keep(summary);
      return summary;
    };
    return this.closing ?? this.alone(() => (this.closing = finish()));
  }

  private clip(
    handle: Handle,
    given: number | null,
  ): { handle: Handle; value: number | null; isClipped: boolean } {
    const { name, minimum = -Infinity, maximum = Infinity } = handle.point;
    const value = given === null ? null : Math.min(Math.max(given, minimum), maximum);
    if (value !== null && !Number.isFinite(value))
      throw new InputError(`${name} has no bound to clip ${given} to.`);
    return { handle, value, isClipped: value !== given };
  }

  private checkIdle(): void {
    this.run.check();
    if (this.isBusy) throw new RunError('the session is busy. Await each call before the next.');
  }

  private async alone<Result>(work: () => Promise<Result>): Promise<Result> {
    this.checkIdle();
    this.isBusy = true;
    try {
      return await work();
    } finally {
      this.isBusy = false;
    }
  }
}
