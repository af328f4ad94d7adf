import { clockOf } from '../component/calendar.ts';
import type { Phase } from '../component/contract.ts';
import { InputError } from '../component/errors.ts';
import { METER } from '../component/totals.ts';
import type { RunEvent } from '../master/events.ts';
import type { AcceptedStep } from '../master/step/stepper.ts';
import type { ControlSettings } from '../scenario/control-schema.ts';
import type { HeldRun, RunListener } from './held-run.ts';
import { History } from './history.ts';
import { Handles, Probes, type Handle, type Probe } from './points.ts';
import type { Scoring } from './scoring.ts';

const NO_EVENTS: readonly RunEvent[] = [];

/** Lists of equal length: `time`, and each point's values. */
export type Series = Record<string, number[]> & { time: number[] };

/** Follows a session's run: it keeps the score and the history, and reads and sets the points. */
export class Logbook implements RunListener {
  readonly handles: Handles;
  readonly measurements: readonly Probe[];
  readonly history = new History();
  /** Of the session itself. */
  readonly warnings: string[];
  /** The events since the last entry, if the results are to be written. */
  pending: RunEvent[] | undefined;
  /** The addresses of the inputs that were set after the last step, and are not in force yet. */
  readonly fresh = new Set<string>();
  private readonly run: HeldRun;
  private readonly scoring: Scoring;
  private readonly probes: Probes;
  private readonly logged: readonly Probe[];

  constructor(run: HeldRun, scoring: Scoring, control: ControlSettings, keepsEvents: boolean) {
    const { assembly, progress } = run.attempt;
    const probes = new Probes([...assembly.network.members, ...scoring.sides.slice(0, 1)]);
    const recorded = progress.record.flatMap((address) => probes.expand(address));
    const meters = probes.all.filter(({ port }) => port.kind === 'output' && port.name === METER);
    const usual = [...new Set([...recorded, ...meters])].filter(
      ({ port }) => port.kind !== 'input',
    );
    this.run = run;
    this.scoring = scoring;
    this.probes = probes;
    this.handles = new Handles(probes, control.inputs);
    this.measurements = control.measurements
      ? Object.entries(control.measurements).map(([name, address]) =>
          probes.alias(name, address, ['control', 'measurements', name]),
        )
      : usual;
    this.logged = [...this.measurements, ...this.handles.listed];
    this.warnings = scoring.warnings;
    this.pending = keepsEvents ? [] : undefined;
    this.phase(run.stepper.phase);
  }

  get time(): number {
    const { phase, elapsedTicks } = this.run.stepper;
    const { year, ticksPerSecond } = this.run.attempt.assembly.timing;
    return phase.startClock - clockOf(year, 1, 1) + elapsedTicks / ticksPerSecond;
  }

  event(event: RunEvent): void {
    if (event.type === 'step' || event.type === 'row') this.pending?.push(event);
  }

  phase(phase: Phase): void {
    this.scoring.begin(phase);
    if (!this.history.last) this.log();
  }

  step({ ticks }: AcceptedStep): void {
    this.scoring.step(this.run.stepper.tick - ticks, ticks);
    this.fresh.clear();
    this.log();
  }

  set({ values, index, released, point }: Handle, value: number | null): void {
    values[index] = value ?? released;
    if (value === null) this.fresh.delete(point.port);
    else this.fresh.add(point.port);
  }

  /** By default all inputs and measurements. */
  read(names?: readonly string[]): Record<string, number> {
    const probes = names?.flatMap((name) => this.probes.expand(name)) ?? this.logged;
    return Object.fromEntries(probes.map((probe) => [probe.point.name, this.valueOf(probe)]));
  }

  series(names: readonly string[], from: number, to: number): Series {
    const entries = this.history.between(from, to);
    const columns = names
      .flatMap((name) => this.probes.expand(name))
      .map(({ point }) => {
        const column = this.logged.findIndex((it) => it.point.port === point.port);
        if (column >= 0) return [point.name, entries.map(({ values }) => values[column])];
        const remedy = 'List it under control.measurements or, without those, under record.';
        throw new InputError(`${point.name} has no history. ${remedy}`);
      });
    return { time: entries.map(({ time }) => time), ...Object.fromEntries(columns) };
  }

  /** Adds the present values to the history. */
  log(): void {
    const { logged } = this;
    const values = new Float64Array(logged.length);
    for (let i = 0; i < values.length; i++) values[i] = this.valueOf(logged[i]);
    this.history.add(this.time, values, this.pending?.splice(0) ?? NO_EVENTS);
  }

  private valueOf(probe: Probe): number {
    const told = probe.port.kind === 'input' && this.handles.find(probe.point.port)?.inForce;
    const { values, index } = told && !this.fresh.has(probe.point.port) ? told : probe;
    return values[index];
  }
}
