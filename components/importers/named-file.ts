import { readdirSync, statSync } from 'node:fs';
import { join, resolve, win32 } from 'node:path';

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Windows ignores letter case, and macOS stores an accent apart from its letter. */
function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/**
 * Finds a file that a model in `folder` names. The path is often that of another machine, so a
 * file of the same name beside the model will do.
 */
export function locateNamedFile(written: string, folder: string): string | undefined {
  const name = win32.basename(written);
  const near = [resolve(folder, written.replaceAll('\\', '/')), join(folder, name)].find(isFile);
  if (near) return near;
  const alike = namesIn(folder).filter((it) => folded(it) === folded(name));
  return alike.map((it) => join(folder, it)).find(isFile);
}
