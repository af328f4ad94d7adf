/** A case with all that it reads, so that it can be recognised later or run on another machine. */
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { Placement } from '../master/plan/placement.ts';
import { componentInput } from '../scenario/component-input.ts';
import { readUserFile } from '../scenario/files.ts';
import { isFileName } from '../scenario/implementation-file.ts';
import type { Scenario } from '../scenario/load.ts';
import { RESULT_FILES } from '../scenario/result-files.ts';
import { valueAt, type Tree } from '../scenario/tree.ts';

export const { version: RELEASE } = createRequire(import.meta.url)('#package/package.json') as {
  version: string;
};

export const WARM_START = ['time', 'warmup', 'from'];

export interface Parcel extends Pick<Scenario, 'warnings'> {
  /** The scenario in one piece, with its parameters substituted. */
  readonly data: Tree;
  /** By role, the parameters that a swap left and that the newcomer does not take. */
  readonly dropped: readonly (readonly [role: string, keys: readonly string[]])[];
  readonly replaced?: string;
  /** By the names that stand in the data. */
  readonly files: Readonly<Record<string, Uint8Array>>;
}

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The user's own components and scheme, without what those import, and a warmed-up state. */
function masterFilesOf({ settings, origins, data }: Scenario): [name: string, bytes: Uint8Array][] {
  const code = [
    { name: settings.coupling.scheme, path: ['coupling', 'scheme'] },
    ...Object.entries(settings.components).flatMap(([role, { use, at }]) =>
      typeof use === 'string' && !at ? { name: use, path: ['components', role, 'use'] } : [],
    ),
  ].filter(({ name }) => isFileName(name));
  const folder = valueAt(data, WARM_START);
  const states =
    typeof folder === 'string'
      ? [{ name: join(folder, RESULT_FILES.warmState), path: WARM_START }]
      : [];
  return [...code, ...states].map(({ name, path }) => [
    name,
    readUserFile(resolve(origins.layerOf(path).folder, name), origins.locate(path)),
  ]);
}

/** Starts no program and calls no host, and so knows nothing of the files that those read. */
export async function pack(scenario: Scenario, placement: Placement): Promise<Parcel> {
  const { settings, origins, data, warnings, replaced } = scenario;
  const components: Record<string, unknown> = { ...(data.components as Tree) };
  const files = masterFilesOf(scenario);
  const dropped: [string, readonly string[]][] = [];
  for (const [role, { use, at }] of Object.entries(settings.components)) {
    if (typeof use !== 'string' || at) continue;
    const path = ['components', role, 'use'];
    try {
      const { host, name } = await placement.place(role, { use }, origins.layerOf(path).folder);
      const input = componentInput(scenario, role, await host.describe(name));
      components[role] = { ...(components[role] as Tree), ...input.parameters };
      if (scenario.leftBySwap.has(role)) dropped.push([role, input.dropped]);
      files.push(...Object.entries(input.files));
    } catch (error) {
      throw origins.place(error, () => path);
    }
  }
  return {
    data: { ...data, components },
    warnings,
    dropped,
    replaced,
    files: Object.fromEntries(files),
  };
}

/** A parcel with the digests of its files in place of their bytes. */
export interface Manifest extends Omit<Parcel, 'files'> {
  readonly release: string;
  readonly files: readonly (readonly [name: string, digest: string])[];
}

export function manifestOf({ files, ...rest }: Parcel): Manifest {
  const digests = Object.entries(files).map(([name, bytes]) => [name, digestOf(bytes)] as const);
  return { release: RELEASE, ...rest, files: digests };
}
