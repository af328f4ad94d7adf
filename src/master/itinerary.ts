import { clockOf } from '../component/calendar.ts';
import type { Phase, PhaseResult, PhaseValues } from '../component/contract.ts';
import { InputError, RunError } from '../component/errors.ts';
import type { Assembly } from './assemble.ts';
import type { RunEvent } from './events.ts';
import { PhaseRun, type StepListener } from './phase-run.ts';
import type { Sampler } from './sampler.ts';
import { Settling } from './settling.ts';
import { ticksForDays } from './timing.ts';

const MOST_SIZING_REPEATS = 25;

type Leg = Pick<Phase, 'kind' | 'name' | 'startClock' | 'dayType'> & { readonly ticks: number };

export interface FinishedPhase {
  readonly phaseRun: PhaseRun;
  readonly results: readonly PhaseResult[];
}

/** Takes a run through its phases: the sizing periods, warm-up, and the period itself. */
export class Itinerary {
  private readonly assembly: Assembly;
  private readonly emit: (event: RunEvent) => void;
  private readonly signal: AbortSignal;
  private tick = 0;
  private values: PhaseValues = {};

  constructor(assembly: Assembly, emit: (event: RunEvent) => void, signal: AbortSignal) {
    this.assembly = assembly;
    this.emit = emit;
    this.signal = signal;
  }

  async size(): Promise<void> {
    const { network, timing } = this.assembly;
    const asker = network.members.find(({ instance }) => instance.description.traits.needsSizing);
    if (!asker) return;
    const periods = network.members.flatMap(
      ({ instance }) => instance.description.traits.sizingPeriods ?? [],
    );
    if (periods.length === 0) {
      const fault = 'it sizes itself, but no component offers a sizing period.';
      const path = ['components', asker.role];
      throw new InputError(`${fault} Give the weather design days, or give the sizes.`, { path });
    }
    for (const { name, month, day, dayType } of periods) {
      const startClock = clockOf(timing.year, month, day);
      const leg = {
        kind: 'sizing',
        name,
        startClock,
        dayType,
        ticks: ticksForDays(1, timing),
      } as const;
      await this.repeatUntilSettled(leg, MOST_SIZING_REPEATS);
    }
  }

  /** Resolves to the number of repeats. */
  async warmUp(): Promise<number> {
    const { timing } = this.assembly;
    if (!timing.warmup) return 0;
    const ticks = ticksForDays(timing.warmup.days, timing);
    const leg = { kind: 'warmup', name: 'warmup', startClock: timing.startClock, ticks } as const;
    return this.repeatUntilSettled(leg, timing.warmup.maxRepeats);
  }

  async runPeriod(sampler: Sampler): Promise<FinishedPhase> {
    const { ticksPerSecond, stepTicks, reportTicks, durationTicks, startClock, warmup } =
      this.assembly.timing;
    let time = 0;
    let rowEnd = reportTicks;
    const emitRow = (): void => {
      const values = sampler.takeRow();
      if (values) this.emit({ type: 'row', time, values });
    };
    const leg = { kind: 'run', name: 'run', startClock, ticks: durationTicks } as const;
    const finished = await this.runPhase(leg, !warmup, (ticks, elapsedTicks, passes) => {
      time = elapsedTicks / ticksPerSecond;
      sampler.add(ticks / stepTicks);
      this.emit({ type: 'step', time, passes });
      if (elapsedTicks < rowEnd) return;
      rowEnd += reportTicks;
      emitRow();
    });
    emitRow();
    return finished;
  }

  private async repeatUntilSettled(leg: Leg, mostRepeats: number): Promise<number> {
    const { network, settings, warnings } = this.assembly;
    const settling = new Settling(network.junctions, settings.coupling.tolerance);
    const title = leg.kind === 'warmup' ? 'Warm-up' : `The sizing period "${leg.name}"`;
    for (let repeat = 1; repeat <= mostRepeats; repeat++) {
      const { phaseRun } = await this.runPhase(leg, repeat === 1, (ticks) =>
        settling.observe(ticks / leg.ticks),
      );
      if (phaseRun.isTerminated) throw new RunError(`${title} was cut short by a component.`);
      if (settling.closeRepeat(phaseRun.ledger)) return repeat;
    }
    const remedy =
      leg.kind === 'warmup' ? ' Raise time.warmup.maxRepeats if the first days matter.' : '';
    warnings.add(`${title} had not settled after ${mostRepeats} repeats.${remedy}`);
    return mostRepeats;
  }

  private async runPhase(
    { ticks, ...leg }: Leg,
    restart: boolean,
    onStep: StepListener,
  ): Promise<FinishedPhase> {
    const { ticksPerSecond, stepTicks } = this.assembly.timing;
    this.emit({ type: 'phase', kind: leg.kind, name: leg.name });
    this.signal.throwIfAborted();
    const phaseRun = new PhaseRun(this.assembly, {
      ...leg,
      restart,
      startTick: this.tick,
      duration: ticks / ticksPerSecond,
      stepSeconds: stepTicks / ticksPerSecond,
      adaptive: false,
      values: this.values,
    });
    const results = await phaseRun.run(onStep, this.signal);
    this.tick = phaseRun.tick;
    this.values = results.reduce((all, { values }) => ({ ...all, ...values }), this.values);
    return { phaseRun, results };
  }
}
