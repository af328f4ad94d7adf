import type { PhaseValues } from '../component/contract.ts';
import { RunError } from '../component/errors.ts';
import { HostLost } from '../transport/host.ts';
import type { Assembly } from './plan/assemble.ts';
import type { CarriedNumbers } from './network/carried.ts';
import type { Warning } from './accounts/warnings.ts';

/** Which phase a run is in. */
export interface Position {
  /** Counts from 0 through the sizing periods, warm-up and the period itself. */
  readonly leg: number;
  /** Counts from 1. */
  readonly repeat: number;
  readonly startTick: number;
  /** What the phases before handed on. */
  readonly values: PhaseValues;
  readonly warmupRepeats: number;
}

/** A run at an accepted step, as plain data. */
export interface Snapshot {
  readonly position: Position;
  readonly numbers: CarriedNumbers;
  readonly warnings: readonly Warning[];
  /** Each member's saved state, in the scenario's order. */
  readonly members: readonly Uint8Array[];
  /** What each member has warned of since its last step. */
  readonly unheard: readonly (readonly string[])[];
}

/** A snapshot's state was refused. Part of it may have been applied. */
export class StateMisfit extends RunError {}

export async function takeSnapshot(assembly: Assembly, position: Position): Promise<Snapshot> {
  const { carried, warnings, network, forMember } = assembly;
  const numbers = carried.save();
  const members = await Promise.all(
    network.members.map(({ role, instance }) => forMember(role, () => instance.saveState())),
  );
  const unheard = network.members.map(({ instance }) => [...instance.report.warnings]);
  return { position, numbers, warnings: warnings.all(), members, unheard };
}

export async function loadMembers(
  { network, forMember }: Assembly,
  snapshot: Snapshot,
): Promise<void> {
  await Promise.all(
    network.members.map(({ role, instance }, i) =>
      forMember(role, () => instance.loadState(snapshot.members[i])),
    ),
  ).catch((error: unknown) => {
    if (error instanceof HostLost || !(error instanceof RunError)) throw error;
    throw new StateMisfit(error.message, { cause: error });
  });
}

/** Call it once the snapshot's phase has begun. */
export async function restoreSnapshot(assembly: Assembly, snapshot: Snapshot): Promise<void> {
  const { carried, warnings, network } = assembly;
  if (!carried.fits(snapshot.numbers)) throw new StateMisfit("The master's state has changed.");
  await loadMembers(assembly, snapshot);
  carried.load(snapshot.numbers);
  warnings.restore(snapshot.warnings);
  network.members.forEach(({ instance }, i) =>
    instance.report.warnings.splice(0, Infinity, ...snapshot.unheard[i]),
  );
}
