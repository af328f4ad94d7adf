import type { PhaseValues } from '../component/contract.ts';
import type { Assembly } from './assemble.ts';
import type { CarriedNumbers } from './carried.ts';
import type { Warning } from './warnings.ts';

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
}

export async function takeSnapshot(assembly: Assembly, position: Position): Promise<Snapshot> {
  const { carried, warnings, network, forMember } = assembly;
  const numbers = carried.save();
  const members = await Promise.all(
    network.members.map(({ role, instance }) => forMember(role, () => instance.saveState())),
  );
  return { position, numbers, warnings: warnings.all(), members };
}

/** Call it once the snapshot's phase has begun. */
export async function restoreSnapshot(assembly: Assembly, snapshot: Snapshot): Promise<void> {
  const { carried, warnings, network, forMember } = assembly;
  await Promise.all(
    network.members.map(({ role, instance }, i) =>
      forMember(role, () => instance.loadState(snapshot.members[i])),
    ),
  );
  carried.load(snapshot.numbers);
  warnings.restore(snapshot.warnings);
}
