import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Copies a project and its values files into a folder, with some lines replaced by their number. */
export function editedCopy(project: string, edits: Record<string, string>, folder: string): string {
  const lines = readFileSync(project, 'latin1').split(/\r?\n/);
  const copy = join(folder, basename(project));
  writeFileSync(copy, lines.map((line, i) => edits[i + 1] ?? line).join('\n'), 'latin1');
  for (const name of readdirSync(dirname(project))) {
    if (edits[12]?.startsWith(name)) copyFileSync(join(dirname(project), name), join(folder, name));
  }
  return copy;
}
