import { createRequire } from 'node:module';
import { crc32 } from 'node:zlib';
import type { InstanceRequest } from '../component/contract.ts';
import type { Assembly } from '../master/assemble.ts';
import { mapStrings } from '../scenario/tree.ts';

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

export function identityOf({ settings, timing, scheme, network, requests }: Assembly): Identity {
  const { ticksPerSecond, stepTicks, adaptive, warmup, ...period } = timing;
  const components = network.members.map(({ role, implementation: { name, version } }, i) => [
    `components.${role}`,
    [i, name, version, settings.components[role].step, contentOf(requests[i])],
  ]);
  const parts = {
    'the release of Stepwell': createRequire(import.meta.url)('#package/package.json').version,
    time: [period, warmup && { ...warmup, from: warmup.from !== undefined }],
    'time.step': [ticksPerSecond, stepTicks, adaptive],
    coupling: { ...settings.coupling, scheme: scheme.name },
    building: settings.building,
    connections: settings.connections,
    record: settings.record,
    ...Object.fromEntries(components),
  };
  return Object.fromEntries(
    Object.entries(parts).map(([name, part]) => [name, crc32(JSON.stringify([part]))]),
  );
}

/** The keys that two records do not share, or in whose values they differ. */
export function differences(one: Identity, other: Identity): string[] {
  return Object.keys({ ...one, ...other }).filter((name) => one[name] !== other[name]);
}
