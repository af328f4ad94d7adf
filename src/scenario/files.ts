import { readFileSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { InputError, messageOf, type Problem } from '../component/errors.ts';

const LARGEST_FILE = 256 * 2 ** 20;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path; it is relative to the file that names it.',
  ENOTDIR: 'a part of the path is not a folder.',
  EISDIR: 'it is a folder. Name a file in it.',
  EACCES: 'you have no permission to read it.',
};

/** The shorter of a file's absolute path and its path from the working folder. */
export function displayPath(path: string): string {
  const near = relative('', path);
  return isAbsolute(path) && path.length < near.length ? path : near;
}

/** Reads a user's file. `namedAt` is where its name stands, for the error. */
export function readUserFile(path: string, namedAt: Omit<Problem, 'message'> = {}): Uint8Array {
  try {
    if (statSync(path).size > LARGEST_FILE) throw new Error('it is over the limit of 256 MiB.');
    return readFileSync(path);
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new InputError(`cannot read ${displayPath(resolve(path))}: ${cause}`, namedAt);
  }
}
