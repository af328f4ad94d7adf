/** A case with all that it reads, so that it can be recognised later or run on another machine. */
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Placement } from '../master/plan/placement.ts';
import { componentInput } from '../scenario/component-input.ts';
import { readUserFile } from '../scenario/files.ts';
import { isFileName } from '../scenario/implementation-file.ts';
import type { Scenario } from '../scenario/load.ts';
import { BUILD, digestOf } from '../scenario/release.ts';
import { RESULT_FILES } from '../scenario/result-files.ts';
import { mapStrings, valueAt, type Tree } from '../scenario/tree.ts';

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

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Only a program or a host knows which of its parameters name files. So all text in its entry that
 * is the name of one counts, that of the program too.
 */
function likelyFilesOf(
  { data, origins, settings }: Scenario,
  role: string,
): [string, Uint8Array][] {
  const base = ['components', role];
  const { use } = settings.components[role];
  const files: [string, Uint8Array][] = [];
  mapStrings(valueAt(data, base), (text, at) => {
    const own = at[0] === 'use' && typeof use !== 'string' ? (use.folder ?? '') : '';
    const path = resolve(origins.layerOf([...base, ...at]).folder, own, text);
    if (isFile(path)) files.push([`${role}: ${text}`, readUserFile(path)]);
  });
  return files;
}

/** Starts no program and calls no host. */
export async function pack(scenario: Scenario, placement: Placement): Promise<Parcel> {
  const { settings, origins, data, warnings, replaced } = scenario;
  const components: Record<string, unknown> = { ...(data.components as Tree) };
  const files = masterFilesOf(scenario);
  const dropped: [string, readonly string[]][] = [];
  for (const [role, { use, at }] of Object.entries(settings.components)) {
    if (typeof use !== 'string' || at) {
      files.push(...likelyFilesOf(scenario, role));
      continue;
    }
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
  return { release: BUILD, ...rest, files: digests };
}

/** As JSON, but for the numbers that it lacks, which stand as `{ "$number": "Infinity" }`. */
export function manifestText(manifest: Manifest): string {
  return JSON.stringify(manifest, (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value,
  );
}

/** Gives parsed `manifestText` its numbers back. */
export function withNumbers(parsed: unknown): unknown {
  return JSON.parse(JSON.stringify(parsed), (_, value) =>
    typeof value?.$number === 'string' ? Number(value.$number) : value,
  );
}
