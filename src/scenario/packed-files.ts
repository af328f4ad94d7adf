/** Paths that lead into a package, such as `system.ssp/resources/pump.fmu`. */
import { statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { readArchive, type FmuArchive } from '../fmi/format/archive.ts';

const PACKAGE = /\.(ssp|fmu)$/i;

/** Each file of a package would otherwise unpack it again. It is let go as soon as nothing reads. */
let last: { readonly bytes: Uint8Array; readonly archive: FmuArchive } | undefined;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The innermost package that a path leads through, if any. */
export function packageOf(path: string): string | undefined {
  for (let at = dirname(resolve(path)); at !== dirname(at); at = dirname(at)) {
    if (PACKAGE.test(at) && !isFolder(at)) return at;
  }
  return undefined;
}

/** `bytes` are those of the package at `holder`. */
export function readPacked(path: string, holder: string, bytes: Uint8Array): Uint8Array {
  if (!last || Buffer.compare(last.bytes, bytes) !== 0) {
    last = { bytes, archive: readArchive(bytes) };
    setImmediate(() => (last = undefined)).unref();
  }
  const content = last.archive.get(relative(holder, path).replaceAll(sep, '/'));
  if (content) return content;
  throw new Error('its package has no such file. Check the path, and its case.');
}
