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

const SYSTEMS: Readonly<Record<string, { short: string; extension: string }>> = {
  darwin: { short: 'darwin', extension: 'dylib' },
  windows: { short: 'win', extension: 'dll' },
  linux: { short: 'linux', extension: 'so' },
};

/** As FMI 3 names it, such as `x86_64-linux`. */
export const OWN_PLATFORM = [
  process.arch.replace('x64', 'x86_64').replace('arm64', 'aarch64'),
  { darwin: 'darwin', win32: 'windows' }[process.platform as string] ?? 'linux',
].join('-');

/** Where an FMU keeps its library. FMI 2 has one name for each system, which stands for x86. */
export function binaryPath(version: 2 | 3, identifier: string, platform = OWN_PLATFORM): string {
  const { short, extension } = SYSTEMS[platform.split('-')[1]] ?? SYSTEMS.linux;
  const folder = version === 2 && platform.startsWith('x86_64') ? `${short}64` : platform;
  return `binaries/${folder}/${identifier}.${extension}`;
}

function findBinaries(
  archive: FmuArchive,
  { version, interfaces }: ModelDescription,
): RunnableInterface[] {
  const found = interfaces.flatMap((own) => {
    // For newer processors, some FMUs of FMI 2 use the names of FMI 3, and others that for x86.
    const x86 = OWN_PLATFORM.replace(/^\w+/, 'x86_64');
    const paths = [binaryPath(3, own.identifier), binaryPath(2, own.identifier, x86)];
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
