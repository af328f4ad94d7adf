import { formatClock } from '../../component/calendar.ts';
import type { Phase, PhaseResult, Table } from '../../component/contract.ts';
import type { ScenarioSettings } from '../../scenario/schema.ts';
import type { Network } from '../network/network.ts';
import type { Timing } from '../network/ticks.ts';
import type { BalanceSummary, Ledger } from './ledger.ts';
import { unitOf, type Link } from '../network/link.ts';
import { addressText } from '../network/member.ts';
import type { RecordedPort } from './sampler.ts';
import type { Warning, WarningLog } from './warnings.ts';
import { mergeMetrics, type Figures, type Share } from './metrics.ts';

export const SUMMARY_VERSION = 1;

interface ComponentSummary {
  readonly role: string;
  readonly use: string;
  readonly version: string;
  readonly host: string;
  /** Steps and stages taken in all phases, repeats included. */
  readonly calls: number;
  /** An estimate of the time that it spent stepping through the run. */
  readonly seconds: number;
}

export interface LinkSummary {
  readonly kind: Link['kind'];
  readonly from: string;
  readonly to: string;
  readonly unit: string;
  readonly size: number;
  /** Whether it points backwards in the order of a step. */
  readonly feedback: boolean;
}

/** The content of summary.json. */
export interface Summary extends Figures {
  readonly stepwell: number;
  readonly title?: string;
  readonly run: {
    readonly scheme: string;
    readonly stepSeconds: number;
    readonly steps: number;
    readonly iterationsMean: number;
    readonly iterationsMax: number;
    readonly unconvergedSteps: number;
    /** Attempts that were discarded and taken again shorter. */
    readonly rejectedSteps: number;
    /** Over all phases, set-up included. */
    readonly roundTrips: number;
    readonly recoveries: number;
    readonly wallSeconds: number;
    /** ISO 8601 local standard time; absent without a calendar. */
    readonly start?: string;
    readonly simulatedSeconds: number;
    readonly warmupRepeats: number;
  };
  readonly balances: Readonly<Record<string, BalanceSummary>>;
  readonly warnings: readonly Warning[];
  readonly notes: readonly string[];
  /** By `role.name`. */
  readonly tables: Readonly<Record<string, Table>>;
  readonly components: readonly ComponentSummary[];
  readonly links: readonly LinkSummary[];
  readonly recorded: readonly RecordedPort[];
}

/** What a run has cost, over all its recoveries and resumptions. */
export type Effort = Pick<Summary['run'], 'roundTrips' | 'recoveries' | 'wallSeconds'>;

export interface StepCounts {
  steps: number;
  passes: number;
  mostPasses: number;
  unconverged: number;
  rejected: number;
}

/** What was run. */
interface Subject {
  readonly settings: ScenarioSettings;
  readonly scheme: { readonly name: string };
  readonly timing: Timing;
  readonly network: Network;
  readonly warnings: WarningLog;
  readonly notes: readonly string[];
}

/** The run's last phase, which ended at `tick`. */
interface Period {
  readonly phase: Phase;
  readonly tick: number;
  readonly counts: StepCounts;
  readonly ledger: Ledger;
}

/** What the components say and what their ports gave, in the scenario's order. */
function sharesOf(
  roles: readonly string[],
  results: readonly PhaseResult[],
  measured: readonly Share[],
): Share[] {
  return results.flatMap(({ metrics = {} }, i) => [
    ...measured.filter((share) => share.roles[0] === roles[i]),
    ...Object.entries(metrics).map(([name, metric]) => ({ name, roles: [roles[i]], metric })),
  ]);
}

function summarizeLinks({ network }: Subject): LinkSummary[] {
  return network.links.map((link) => ({
    kind: link.kind,
    from: addressText(link.producer.member.role, link.output.name),
    to: addressText(link.consumer.member.role, link.input.name),
    unit: unitOf(link),
    size: link.transfer.from.length,
    feedback: network.feedback.includes(link),
  }));
}

export function summarize(
  subject: Subject,
  { counts, ledger, phase, tick }: Period,
  results: readonly PhaseResult[],
  measured: Effort & {
    warmupRepeats: number;
    recorded: readonly RecordedPort[];
    shares: readonly Share[];
  },
): Summary {
  const { settings, scheme, timing, network, warnings } = subject;
  const { members, tasks } = network;
  const roles = members.map(({ role }) => role);
  const simulatedSeconds = (tick - phase.startTick) / timing.ticksPerSecond;
  const shares = sharesOf(roles, results, measured.shares);
  const figures = mergeMetrics(shares, simulatedSeconds, warnings);
  return {
    stepwell: SUMMARY_VERSION,
    title: settings.title,
    run: {
      scheme: scheme.name,
      stepSeconds: phase.stepSeconds,
      steps: counts.steps,
      iterationsMean: counts.passes / counts.steps,
      iterationsMax: counts.mostPasses,
      unconvergedSteps: counts.unconverged,
      rejectedSteps: counts.rejected,
      roundTrips: measured.roundTrips,
      recoveries: measured.recoveries,
      wallSeconds: measured.wallSeconds,
      start: timing.hasCalendar ? formatClock(phase.startClock) : undefined,
      simulatedSeconds,
      warmupRepeats: measured.warmupRepeats,
    },
    ...figures,
    balances: ledger.summarize(),
    warnings: warnings.all(),
    notes: [...subject.notes, ...results.flatMap(({ notes = [] }) => notes)],
    tables: Object.fromEntries(
      results.flatMap(({ tables = {} }, i) =>
        Object.entries(tables).map(([name, table]) => [`${roles[i]}.${name}`, table]),
      ),
    ),
    components: members.map((member, i) => ({
      role: member.role,
      use: member.implementation.name,
      version: member.implementation.version,
      host: member.host.address,
      calls: tasks.reduce((sum, task) => sum + (task.member === member ? task.calls : 0), 0),
      seconds: results[i].busySeconds ?? 0,
    })),
    links: summarizeLinks(subject),
    recorded: measured.recorded,
  };
}
