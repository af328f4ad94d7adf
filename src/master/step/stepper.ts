import type { StepStatus } from '../../component/contract.ts';
import { copy } from '../../component/copy.ts';
import type { Keeper } from '../network/carried.ts';
import { outputName, type ConnectedMember } from '../network/member.ts';
import type { Network } from '../plan/network.ts';
import type { Coupling, StepOutcome } from '../schemes/scheme.ts';
import type { Task } from '../network/task.ts';
import type { Trend } from '../network/trend.ts';
import type { Wave } from '../network/wave.ts';

/** No physical value is this large, and a few more steps would overflow. */
const LARGEST_VALUE = 1e100;

/** An output that is not a usable number. The phase adds the time and the remedy. */
export class BadValue extends Error {}

/** Σ|x|. Four at a time is twice as fast, and this sees every output of every step. */
function sumOfSizes(values: Float64Array): number {
  const { abs } = Math;
  let sum = 0;
  let i = values.length % 4;
  for (let k = 0; k < i; k++) sum += abs(values[k]);
  for (; i < values.length; i += 4) {
    sum += abs(values[i]) + abs(values[i + 1]) + (abs(values[i + 2]) + abs(values[i + 3]));
  }
  return sum;
}

/** `part` is all of the member's outputs, or those that are about to be read. */
function checkOutputs(member: ConnectedMember, part: Float64Array): void {
  const { outputs } = member;
  if (sumOfSizes(part) < LARGEST_VALUE) return;
  for (let i = 0; i < outputs.length; i++) {
    if (Math.abs(outputs[i]) < LARGEST_VALUE) continue;
    const fault = Number.isNaN(outputs[i]) ? 'is not a number (NaN)' : 'diverged';
    throw new BadValue(`${outputName(member, i)} ${fault}`);
  }
}

/** Takes one step at a time under a scheme: an attempt, then `accept` or `reject`. */
export class Stepper implements StepOutcome {
  passes = 1;
  unsettled: StepOutcome['unsettled'];
  /** The most pressing status of the attempt, and the task that gave it. */
  status: StepStatus = 'ok';
  statusTask: Task | undefined;
  /** Whether some task of the attempt has warned. */
  hasWarnings = false;
  private readonly network: Network;
  private readonly coupling: Coupling;
  private readonly acceptedOutputs: readonly Float64Array[];
  private readonly trends: readonly Trend[];
  /** The stages that have not run since a step was rejected. */
  private readonly staleStages = new Set<Task>();

  constructor(network: Network, coupling: Coupling, keeper: Keeper) {
    this.network = network;
    this.coupling = coupling;
    this.acceptedOutputs = network.members.map(({ outputs }) => keeper.keep(outputs.slice()));
    this.trends = network.members.flatMap(({ trend }) => trend ?? []);
  }

  /** Returns a promise only if some task is not in this process. */
  attempt(tick: number, ticks: number, seconds: number): Promise<void> | undefined {
    const { tasks, lagged } = this.network;
    for (let i = 0; i < this.trends.length; i++) this.trends[i].predict(seconds);
    for (let i = 0; i < lagged.length; i++) lagged[i].apply();
    for (let i = 0; i < tasks.length; i++) {
      const task = tasks[i];
      task.tick = tick;
      task.ticks = ticks;
      task.seconds = seconds;
      task.isDue = true;
      task.isFed = false;
    }
    this.passes = 1;
    this.unsettled = undefined;
    this.status = 'ok';
    this.hasWarnings = false;
    const waves = this.coupling.step(this);
    return Array.isArray(waves) ? this.driveList(waves) : this.drive(waves[Symbol.iterator]());
  }

  /** `isEvent` says that the step ends on an event, across which no trend holds. */
  accept(seconds: number, isEvent: boolean): void {
    const { members, junctions } = this.network;
    for (let i = 0; i < junctions.length; i++) junctions[i].settle(this.coupling, seconds);
    for (let i = 0; i < members.length; i++) {
      const { instance, outputs } = members[i];
      if (instance.report.status === 'terminate') this.status = 'terminate';
      instance.commit();
      checkOutputs(members[i], outputs);
      copy(outputs, this.acceptedOutputs[i]);
    }
    for (let i = 0; i < this.trends.length; i++) this.trends[i].accept(seconds, isEvent);
  }

  /** Components go back by themselves when they next step; only what they sent needs undoing. */
  reject(): void {
    this.network.members.forEach(({ outputs }, i) => outputs.set(this.acceptedOutputs[i]));
    for (const task of this.network.tasks) if (task.next) this.staleStages.add(task);
  }

  /** Over a wire a stage answers with all outputs, so those of the rejected step come back. */
  private undoStepOutputs({ member }: Task): void {
    const accepted = this.acceptedOutputs[this.network.members.indexOf(member)];
    member.layout.places.forEach(({ port, outputOffset }, i, places) => {
      const own = accepted.subarray(outputOffset, places[i + 1]?.outputOffset);
      if (port.stage === undefined) member.outputs.set(own, outputOffset);
    });
  }

  private drive(waves: Iterator<Wave>): Promise<void> | undefined {
    for (let next = waves.next(); !next.done; next = waves.next()) {
      const wave = next.value;
      const pending = wave.start(this.coupling.weight);
      if (pending) return this.driveAfter(pending, wave, waves);
      if (!this.finish(wave)) break;
    }
    return undefined;
  }

  /** As `drive`, for a scheme whose waves are a list, which needs no iterator. */
  private driveList(waves: readonly Wave[]): Promise<void> | undefined {
    for (let i = 0; i < waves.length; i++) {
      const pending = waves[i].start(this.coupling.weight);
      if (pending) return this.driveAfter(pending, waves[i], waves.slice(i + 1).values());
      if (!this.finish(waves[i])) break;
    }
    return undefined;
  }

  /** Apart from `drive`, where a closure would cost an allocation for every wave. */
  private async driveAfter(
    pending: Promise<unknown>,
    wave: Wave,
    rest: Iterator<Wave>,
  ): Promise<void> {
    await pending;
    if (this.finish(wave)) return this.drive(rest);
  }

  /** Takes in the results of a wave. Returns false if the attempt ends here. */
  private finish({ tasks }: Wave): boolean {
    for (let i = 0; i < tasks.length; i++) {
      const task = tasks[i];
      if (!task.isDue) continue;
      const { status, warnings } = task.instance.report;
      task.isDue = false;
      task.calls++;
      if (task.next) task.next.isDue = true;
      if (this.staleStages.size > 0 && this.staleStages.delete(task)) this.undoStepOutputs(task);
      if (task.warnings.length + warnings.length > 0) {
        this.hasWarnings = true;
        task.warnings.splice(0, Infinity, ...warnings.splice(0));
      }
      if (status !== 'ok' && this.status === 'ok') this.statusTask = task;
      if (status === 'retrySmaller') this.status = status;
      else checkOutputs(task.member, task.sent);
      task.member.trend?.update(task.stage, task.seconds);
    }
    return this.status === 'ok';
  }
}
