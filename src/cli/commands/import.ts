import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../component/errors.ts';
import { writeNewFile } from '../../scenario/files.ts';
import { importFile } from '../../scenario/import.ts';
import { toYaml } from '../../scenario/to-yaml.ts';
import type { ScenarioFlags } from '../options/declare.ts';
import { print, printError } from '../output/terminal.ts';
import { printWarning } from '../output/warning.ts';
import { FORMATS } from '../../api/simulation.ts';

function asComment(text: string): string {
  return text.replace(/^/gm, '# ').replace(/[^\P{Cc}\n]/gu, ' ');
}

/** Writes another program's file as a scenario, headed by what did not carry over. */
export async function importAction(
  file: string,
  { out, weather, hvac }: Pick<ScenarioFlags, 'weather' | 'hvac'> & { out?: string },
): Promise<void> {
  const folder = out === undefined ? resolve() : dirname(resolve(out));
  const imported = await importFile(file, FORMATS, { weather, hvac, folder });
  if (!imported) {
    const known = FORMATS.map(({ format }) => format).join(', ');
    throw new InputError(`this is not a format that can be imported: ${known}.`, { file });
  }
  const { data, warnings, notes } = imported;
  const remarks = [
    `Imported from ${basename(file)}.`,
    ...warnings.map((text) => `Warning: ${text}`),
    ...notes,
  ];
  const text = `${asComment(remarks.join('\n'))}\n${toYaml(data)}`;
  for (const warning of warnings) printWarning(warning);
  for (const note of notes) printError(note);
  if (out === undefined) return print(text.trimEnd());
  writeNewFile(out, text);
  print(`Wrote ${out}.`);
}
