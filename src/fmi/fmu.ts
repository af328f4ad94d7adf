import { InputError } from '../component/errors.ts';
import { decodeText } from '../component/text.ts';
import { readArchive, type FmuArchive } from './archive.ts';
import { readModelDescription, type ModelDescription } from './model-description.ts';

/** An FMU that this machine can run. None of its code has been loaded. */
export interface Fmu {
  /** How messages name it. */
  readonly name: string;
  readonly archive: FmuArchive;
  readonly description: ModelDescription;
  /** The entry that holds the library for this platform. */
  readonly binary: string;
}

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

function findBinary(archive: FmuArchive, { version, identifier }: ModelDescription): string {
  // FMI 2 has no names for newer processors, so some of its FMUs use those of FMI 3.
  const found = [binaryPath(3, identifier), binaryPath(2, identifier)].find((path) =>
    archive.has(path),
  );
  if (found) return found;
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

/** Throws an InputError that names the FMU and the cause. */
export function readFmu(bytes: Uint8Array, name: string): Fmu {
  try {
    const archive = readArchive(bytes);
    const xml = archive.get('modelDescription.xml');
    if (!xml) throw new InputError('it has no modelDescription.xml at its top level.');
    const description = readModelDescription(decodeText(xml));
    return { name, archive, description, binary: findBinary(archive, description) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`cannot use ${name}: ${error.message}`);
  }
}
