/** The state at the end of warm-up, from which another run may start. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Phase } from '../component/contract.ts';
import { InputError } from '../component/errors.ts';
import type { Assembly } from '../master/plan/assemble.ts';
import type { Attempt } from '../master/attempt.ts';
import { loadMembers, StateMisfit, type Snapshot } from '../master/snapshot.ts';
import { displayPath } from '../scenario/files.ts';
import { RESULT_FILES } from '../scenario/result-files.ts';
import { differences, identityOf, type Identity } from './identity.ts';
import { readSealed } from './sealed-file.ts';

/** The parts of an identity that have no bearing on what the master carries out of warm-up. */
const LATER_PARTS = ['time', 'record'];
const REMEDY = 'Let this run warm up by itself.';
const PORT = 'the port ';

export interface WarmState {
  readonly identity: Identity;
  readonly shape: Identity;
  /** The last repeat of warm-up, at whose end the snapshot was taken. */
  readonly phase: Phase;
  readonly snapshot: Snapshot;
}

/** What must be the same for a state to have any meaning. Parameters and weather need not be. */
function shapeOf({ network, timing }: Assembly): Identity {
  const checksum = (part: unknown): number => crc32(JSON.stringify(part));
  const members = network.members.flatMap(({ role, implementation, instance }, i) => [
    [`the implementation of ${role}`, checksum([i, implementation.name])],
    ...instance.description.ports.map(({ name, labels }) => [
      `${PORT}${role}.${name}`,
      checksum(labels),
    ]),
  ]);
  return { 'the resolution of time': timing.ticksPerSecond, ...Object.fromEntries(members) };
}

/** A port that the state does not know is no misfit, since later releases add some. */
function findMisfit({ shape }: WarmState, assembly: Assembly): string | undefined {
  return differences(shape, shapeOf(assembly)).find(
    (part) => part in shape || !part.startsWith(PORT),
  );
}

export function warmStateOf(
  assembly: Assembly,
  identity: Identity,
  phase: Phase,
  snapshot: Snapshot,
): WarmState {
  return { identity, shape: shapeOf(assembly), phase, snapshot };
}

function refusal(fault: string): InputError {
  return new InputError(fault, { path: ['time', 'warmup', 'from'] });
}

function readWarmState(folder: string): WarmState {
  const file = displayPath(join(folder, RESULT_FILES.warmState));
  if (existsSync(file)) return readSealed('warmed-up', file, REMEDY);
  const rule =
    'A run with --out writes one if it warms up, and all its components can save their state.';
  throw refusal(`there is no ${file}. ${rule}`);
}

/** Takes the attempt past sizing and warm-up, with the state in a folder of results. Returns that. */
export async function startWarm(attempt: Attempt, folder: string): Promise<WarmState> {
  const { assembly } = attempt;
  const state = readWarmState(folder);
  const { phase, snapshot } = state;
  const misfit = findMisfit(state, assembly);
  if (misfit) throw refusal(`that run differs in ${misfit}. ${REMEDY}`);
  const isSameDay = phase.startClock === assembly.timing.startClock;
  if (!isSameDay) assembly.warnings.add('The warmed-up state is that of another first day.');
  const changes = differences(state.identity, identityOf(assembly));
  await attempt.takeOver(phase, snapshot.position, async () => {
    await loadMembers(assembly, snapshot).catch((error: unknown) => {
      if (!(error instanceof StateMisfit)) throw error;
      throw refusal(`its state does not fit. ${error.message} ${REMEDY}`);
    });
    // After a change, inputs and outputs may hold constants that are no longer right.
    const isExact =
      isSameDay &&
      changes.every((part) => LATER_PARTS.includes(part)) &&
      assembly.carried.fits(snapshot.numbers);
    if (isExact) assembly.carried.load(snapshot.numbers);
    return isExact;
  });
  return state;
}
