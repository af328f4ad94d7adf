/** Which phases a run has, and how its members begin and end one. */
import { clockOf } from '../component/calendar.ts';
import type { Phase, PhaseResult } from '../component/contract.ts';
import { InputError } from '../component/errors.ts';
import type { Task } from './network/task.ts';
import { retryKey, type Assembly } from './plan/assemble.ts';
import { ticksForDays } from './plan/timing.ts';
import { settlesStart, StartValues } from './start-values.ts';

const MOST_SIZING_REPEATS = 25;

/** A stretch of the calendar. Each repeat of it is a phase. */
export interface Leg extends Pick<Phase, 'kind' | 'name' | 'startClock' | 'dayType'> {
  readonly ticks: number;
  readonly mostRepeats: number;
  /** Whether its first repeat goes on from the state that the leg before left. */
  readonly continues?: boolean;
  /** Whether it is taken once to lead up to the period, and so need not settle. */
  readonly leadsIn?: boolean;
}

/** A period in place of the scenario's, on the same sizes, with the time before it as warm-up. */
export interface Episode extends Pick<Leg, 'startClock' | 'ticks'> {
  readonly warmupTicks: number;
}

function sizingLegs({ network, timing }: Assembly): Leg[] {
  const asker = network.members.find(({ instance }) => instance.description.traits.needsSizing);
  if (!asker) return [];
  const periods = network.members.flatMap(
    ({ instance }) => instance.description.traits.sizingPeriods ?? [],
  );
  if (periods.length === 0) {
    const fault = 'it sizes itself, but no component offers a sizing period.';
    const path = ['components', asker.role];
    throw new InputError(`${fault} Give the weather design days, or give the sizes.`, { path });
  }
  return periods.map(({ name, month, day, dayType }) => ({
    kind: 'sizing',
    name,
    startClock: clockOf(timing.year, month, day),
    dayType,
    ticks: ticksForDays(1, timing),
    mostRepeats: MOST_SIZING_REPEATS,
  }));
}

function warmupLegs({ timing }: Assembly): Leg[] {
  const { warmup, startClock } = timing;
  if (!warmup) return [];
  const ticks = ticksForDays(warmup.days, timing);
  return [{ kind: 'warmup', name: 'warmup', startClock, ticks, mostRepeats: warmup.maxRepeats }];
}

/** The sizing periods and warm-up. */
export function preparatoryLegs(assembly: Assembly, episode?: Episode): Leg[] {
  if (!episode) return [...sizingLegs(assembly), ...warmupLegs(assembly)];
  const { warmupTicks: ticks } = episode;
  const startClock = episode.startClock - ticks / assembly.timing.ticksPerSecond;
  const leadIn = { startClock, ticks, mostRepeats: 1, leadsIn: true };
  return ticks > 0 ? [{ kind: 'warmup', name: 'warmup', ...leadIn }] : [];
}

export function periodOf({ timing }: Assembly, episode?: Episode): Leg {
  const { startClock, ticks } = episode ?? { ...timing, ticks: timing.durationTicks };
  const continues = episode ? episode.warmupTicks > 0 : timing.warmup !== undefined;
  return { kind: 'run', name: 'run', startClock, ticks, mostRepeats: 1, continues };
}

/** A phase with what a member that settles its start is told of the run besides. */
function withOutlook(assembly: Assembly, phase: Phase, task: Task): Phase {
  const { timing, scheme, network, settings } = assembly;
  const repeats = { sizing: MOST_SIZING_REPEATS, warmup: timing.warmup?.maxRepeats ?? 1, run: 1 };
  const period = phase.kind === 'warmup' ? timing.durationTicks / timing.ticksPerSecond : 0;
  return {
    ...phase,
    hasCalendar: timing.hasCalendar,
    horizon: repeats[phase.kind] * phase.duration + period,
    repeatsSteps: retryKey(settings) !== undefined || (scheme.repeats && network.looped.has(task)),
  };
}

/**
 * Where the outputs are stale, as after a restart, a second sweep lets those early in the order
 * see the others' start values. Members that settle their start get as many as that takes.
 */
export async function beginMembers(
  assembly: Assembly,
  phase: Phase,
  isStale: boolean,
): Promise<void> {
  const { network, coupling, forMember, warnings } = assembly;
  const start = phase.restart ? new StartValues(network) : undefined;
  const sweep = async (isLast: boolean): Promise<void> => {
    for (const task of network.waves.flatMap((wave) => wave.tasks)) {
      for (const transfer of network.lagged) transfer.apply();
      start?.impose();
      task.isFed = false;
      task.feed(coupling);
      if (task.stage !== undefined) continue;
      const { member, instance } = task;
      const own = settlesStart(member)
        ? { ...withOutlook(assembly, phase, task), tentative: !isLast }
        : phase;
      await forMember(member.role, () => instance.beginPhase(own));
      member.trend?.restart();
      if (own.tentative) continue;
      const said = instance.report.warnings.splice(0);
      if (isLast) warnings.drain(said, member.role);
    }
  };
  if (phase.restart) for (const junction of network.junctions) junction.inTransit.fill(0);
  for (const { trend } of network.members) trend?.restart();
  if (start?.isNeeded) {
    const doubt = await start.settle(() => sweep(false));
    if (doubt) warnings.add(doubt);
  } else if (isStale && network.lagged.length > 0) await sweep(false);
  await sweep(true);
}

/** Resolves to each member's results. */
export async function endMembers(assembly: Assembly): Promise<PhaseResult[]> {
  const { network, forMember, warnings } = assembly;
  const results = await Promise.all(
    network.members.map(({ role, instance }) => forMember(role, () => instance.endPhase())),
  );
  for (const { instance, role } of network.members) warnings.drain(instance.report.warnings, role);
  return results;
}
