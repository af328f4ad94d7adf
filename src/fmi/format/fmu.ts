import { InputError } from '../../component/errors.ts';
import { decodeText } from '../../component/text.ts';
import { readArchive, type FmuArchive } from './archive.ts';
import {
  readModelDescription,
  type FmuInterface,
  type ModelDescription,
} from './model-description.ts';

/** An FMU that this machine can run. None of its code has been loaded. */
export interface Fmu {
  /** How messages name it. */
  readonly name: string;
  readonly archive: FmuArchive;
  readonly description: ModelDescription;
  /** Those that have a binary for this platform, with its entry. At least one. */
  readonly interfaces: readonly RunnableInterface[];
}

export type RunnableInterface = FmuInterface & { readonly binary: string };

const SYSTEMS: Partial<Record<string, { short: string; long: string; extension: string }>> = {
  darwin: { short: 'darwin', long: 'darwin', extension: 'dylib' },
  win32: { short: 'win', long: 'windows', extension: 'dll' },
};
const LINUX = { short: 'linux', long: 'linux', extension: 'so' };

/** Where an FMU keeps its library for this machine. */
export function binaryPath(version: 2 | 3, identifier: string): string {
  const { short, long, extension } = SYSTEMS[process.platform] ?? LINUX;
  const processor = process.arch.replace('x64', 'x86_64').replace('arm64', 'aarch64');
  const platform = version === 2 ? `${short}64` : `${processor}-${long}`;
  return `binaries/${platform}/${identifier}.${extension}`;
}

function findBinaries(
  archive: FmuArchive,
  { version, interfaces }: ModelDescription,
): RunnableInterface[] {
  const found = interfaces.flatMap((own) => {
    // FMI 2 has no names for newer processors, so some of its FMUs use those of FMI 3.
    const paths = [binaryPath(3, own.identifier), binaryPath(2, own.identifier)];
    const binary = paths.find((path) => archive.has(path));
    return binary ? { ...own, binary } : [];
  });
  if (found.length > 0) return found;
  const [{ identifier }] = interfaces;
  const platforms = new Set(
    [...archive.keys()].flatMap((path) => /^binaries\/([^/]+)\//.exec(path)?.[1] ?? []),
  );
  const others =
    platforms.size > 0
      ? `It has binaries for ${[...platforms].join(', ')}.`
      : 'It has none at all.';
  const remedy = 'Export it for this platform, or run it on a host with `stepwell serve`.';
  throw new InputError(
    `it has no binary for this platform, ${binaryPath(version, identifier)}. ${others} ${remedy}`,
  );
}

function naming<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`cannot use ${name}: ${error.message}`);
  }
}

/** Reads an FMU for any platform. Throws an InputError that names it and the cause. */
export function describeFmu(bytes: Uint8Array, name: string): Omit<Fmu, 'interfaces'> {
  return naming(name, () => {
    const archive = readArchive(bytes);
    const xml = archive.get('modelDescription.xml');
    if (!xml) throw new InputError('it has no modelDescription.xml at its top level.');
    return { name, archive, description: readModelDescription(decodeText(xml)) };
  });
}

/** Like `describeFmu`, and refuses one that cannot run here. */
export function readFmu(bytes: Uint8Array, name: string): Fmu {
  const fmu = describeFmu(bytes, name);
  return { ...fmu, interfaces: naming(name, () => findBinaries(fmu.archive, fmu.description)) };
}
