import { crc32 } from 'node:zlib';
import type { InstanceRequest } from '../component/contract.ts';
import type { Assembly } from '../master/plan/assemble.ts';
import { BUILD, VERSION } from '../scenario/release.ts';
import { childOf, isTree, mapStrings, without } from '../scenario/tree.ts';

const VERSION_OF = 'the version of ';
/** Such a part counts only where both sides know it. */
const CODE_OF = 'the code of ';

/** A checksum of each thing that decides a run's results. Where components run is not one. */
export type Identity = Readonly<Record<string, number>>;

/** Files count by their content, so that they may move. */
function contentOf({ parameters, files }: InstanceRequest): unknown {
  const names = Object.keys(files);
  const isPath = (text: string): boolean =>
    names.some((name) => name === text || name.startsWith(`${text}/`));
  return [
    mapStrings(parameters, (text) => (isPath(text) ? '' : text)),
    Object.values(files).map((bytes) => crc32(bytes)),
  ];
}

/** The keys of a section as they were written, since a later release may add some with defaults. */
function written(section: unknown, ignored: readonly string[]): unknown[] {
  const entries = Object.entries(without(isTree(section) ? section : {}, ignored));
  return entries.sort(([one], [other]) => (one < other ? -1 : 1));
}

export function identityOf(assembly: Assembly): Identity {
  const { settings, resolved, timing, scheme, network, requests } = assembly;
  const { ticksPerSecond, stepTicks, warmup } = timing;
  const components = network.members.flatMap(
    ({ role, implementation: { name, version, digest } }, i) => [
      [`components.${role}`, [i, name, settings.components[role].step, contentOf(requests[i])]],
      [`${VERSION_OF}components.${role}`, version],
      ...(digest ? [[`${CODE_OF}components.${role}`, digest]] : []),
    ],
  );
  const parts = {
    [`${VERSION_OF}Stepwell`]: VERSION,
    [`${CODE_OF}Stepwell`]: BUILD,
    time: [
      written(resolved.time, ['step', 'adaptive', 'warmup']),
      warmup && [warmup.days, warmup.maxRepeats, warmup.from !== undefined],
    ],
    'time.step': [stepTicks / ticksPerSecond, childOf(resolved.time, 'adaptive')],
    coupling: [scheme.name, written(resolved.coupling, ['scheme'])],
    building: resolved.building,
    connections:
      resolved.wireByName === false ? [false, resolved.connections] : resolved.connections,
    record: resolved.record,
    ...Object.fromEntries(components),
  };
  return Object.fromEntries(
    Object.entries(parts).map(([name, part]) => [name, crc32(JSON.stringify([part]))]),
  );
}

/** Whether a part of an identity tells of the code, and not of the scenario. */
export function isVersion(part: string): boolean {
  return part.startsWith(VERSION_OF) || part.startsWith(CODE_OF);
}

/** The keys that two records do not share, or in whose values they differ. */
export function differences(one: Identity, other: Identity): string[] {
  return Object.keys({ ...one, ...other }).filter(
    (name) =>
      one[name] !== other[name] && (!name.startsWith(CODE_OF) || (name in one && name in other)),
  );
}
