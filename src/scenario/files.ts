import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { InputError, messageOf, type Problem } from '../component/errors.ts';
import { LIMITS } from '../component/limits.ts';
import { nearest } from '../component/spelling.ts';
import { packageOf, readPacked } from './packed-files.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOTDIR: 'a part of the path is not a folder.',
  EACCES: 'you have no permission to read it.',
  ELOOP: 'its links run in a circle.',
  ENAMETOOLONG: 'its name is too long.',
};

/** The checksum of each file that was read, by its absolute path. */
export type FilePins = Map<string, number>;

let pins: FilePins | undefined;

/** From now on, this process adds what it reads to these, and refuses a file that has changed. */
export function pinFiles(known: FilePins): void {
  pins = known;
}

function pinned(path: string, bytes: Uint8Array): Uint8Array {
  if (!pins) return bytes;
  const checksum = process.getBuiltinModule('node:zlib').crc32(bytes);
  if ((pins.get(resolve(path)) ?? checksum) !== checksum)
    throw new Error('it has changed since the sweep first read it. Run the sweep again.');
  pins.set(resolve(path), checksum);
  return bytes;
}

/** The shorter of a file's absolute path and its path from the working folder. */
export function displayPath(path: string): string {
  const near = relative('', path) || '.';
  return isAbsolute(path) && path.length < near.length ? path : near;
}

function neighboursOf(path: string): string[] {
  try {
    return readdirSync(dirname(path));
  } catch {
    return [];
  }
}

function remedyForMissing(path: string): string {
  if (sep === '/' && path.includes('\\')) return 'Write paths with /, which works on every system.';
  const alike = nearest(basename(path), neighboursOf(path));
  return alike && alike !== basename(path)
    ? `Did you mean "${alike}"?`
    : 'Check the path; it is relative to the file that names it.';
}

function causeOf(error: unknown, path: string): string {
  const { code = '' } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return `there is no such file. ${remedyForMissing(path)}`;
  return CAUSES[code] ?? messageOf(error);
}

/** Reads a user's file, which may lie in a package. `namedAt` is where its name stands, for the error. */
export function readUserFile(
  path: string,
  namedAt: Omit<Problem, 'message'> = {},
  mostBytes = LIMITS.fileBytes,
): Uint8Array {
  const holder = packageOf(path);
  const packed = holder && readUserFile(holder, namedAt);
  try {
    if (packed) return readPacked(path, holder, packed);
    const status = statSync(path);
    if (status.isDirectory()) throw new Error('it is a folder. Name a file in it.');
    // These may never begin, or never end.
    if (!status.isFile()) throw new Error('it is a device or a pipe. Save its content to a file.');
    if (status.size > mostBytes) throw new Error(`it is over the limit of ${mostBytes >> 20} MiB.`);
    return pinned(path, readFileSync(path));
  } catch (error) {
    throw new InputError(
      `cannot read ${displayPath(resolve(path))}: ${causeOf(error, path)}`,
      namedAt,
    );
  }
}

/** Writes a file that must not exist yet. If the disk fills, none of it is left. */
export function writeNewFile(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: 'wx' });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (syscall === 'write') rmSync(path);
    throw new InputError(
      code === 'EEXIST' && syscall === 'open'
        ? `${path} exists already. Remove it, or choose another name.`
        : `cannot write ${path}: ${messageOf(error)}.`,
    );
  }
}
