import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../component/errors.ts';
import { RESULT_FILES } from '../scenario/result-files.ts';

const RENAME_TRIES = 20;
const RENAME_PAUSE_MILLISECONDS = 100;

/** Tells a resolved scenario, which may be set aside, from a user's own file of the same name. */
export const RESOLVED_HEADER = '# The scenario as Stepwell ran it.\n';

export function hasFinished(folder: string): boolean {
  return existsSync(join(folder, RESULT_FILES.summary));
}

function setAside(folder: string, names: readonly string[]): string {
  let number = 1;
  while (existsSync(join(folder, 'earlier', String(number)))) number++;
  const shelf = join(folder, 'earlier', String(number));
  mkdirSync(shelf, { recursive: true });
  for (const name of names) renameSync(join(folder, name), join(shelf, name));
  return shelf;
}

/**
 * Makes the folder ready for files of these names. Earlier ones move to a numbered folder under
 * `earlier`, whose path is returned.
 */
export function prepareFolder(folder: string, names: readonly string[]): string | undefined {
  try {
    mkdirSync(folder, { recursive: true });
    const present = names.filter((name) => existsSync(join(folder, name)));
    const scenario = join(folder, RESULT_FILES.scenario);
    if (
      present.includes(RESULT_FILES.scenario) &&
      !readFileSync(scenario, 'utf8').startsWith(RESOLVED_HEADER)
    ) {
      throw new Error(`it holds a ${RESULT_FILES.scenario} that is not a result`);
    }
    return present.length > 0 ? setAside(folder, present) : undefined;
  } catch (error) {
    throw new InputError(
      `cannot write results to ${folder}: ${messageOf(error)}. Choose another folder.`,
    );
  }
}

/** Writes a file that is either whole or absent, even if the disk fills or, with `flush`, the power fails. */
export function writeWhole(
  path: string,
  content: string | Uint8Array,
  options?: { flush: boolean },
): void {
  const draft = `${path}.partial`;
  writeFileSync(draft, content, options);
  replace(draft, path);
}

/** On Windows, a virus scanner or a sync client may hold the file for a moment. */
function replace(draft: string, path: string, tries = RENAME_TRIES): void {
  try {
    renameSync(draft, path);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (tries === 1 || !['EPERM', 'EBUSY', 'EACCES'].includes(code)) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RENAME_PAUSE_MILLISECONDS);
    replace(draft, path, tries - 1);
  }
}
