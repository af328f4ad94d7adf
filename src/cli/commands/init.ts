import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../../component/errors.ts';
import { writeNewFile } from '../../scenario/files.ts';
import { print } from '../output/terminal.ts';

interface Starter {
  /** The file of the package that is copied. */
  readonly template: string;
  /** A file that must lie beside it. One that is there already is kept. */
  readonly companion?: string;
  next(file: string): string;
}

function shellWord(text: string): string {
  return /^[\p{L}\d_./-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

const SCENARIO: Starter = {
  template: 'examples/starter.yaml',
  next: (file) => `stepwell run ${shellWord(file)} --out results`,
};
const MODULE: Starter = {
  template: 'examples/water-drum.ts',
  next: (file) => `stepwell check ${shellWord(file)}`,
};

const STARTERS = new Map<string, Starter>([
  ['.yaml', SCENARIO],
  ['.yml', SCENARIO],
  ['.ts', MODULE],
  ['.js', MODULE],
  [
    '.py',
    {
      template: 'python/water_drum.py',
      companion: 'python/stepwell.py',
      next: (file) =>
        `stepwell check ${shellWord(`{ command: [python3, ${JSON.stringify(file)}] }`)}`,
    },
  ],
]);

function copy(template: string, file: string): void {
  writeNewFile(file, readFileSync(createRequire(import.meta.url).resolve(`#package/${template}`)));
  print(`Wrote ${file}.`);
}

/** `stepwell init`: writes a starter scenario or component, as the file's extension says. */
export function initAction(file: string): void {
  const starter = STARTERS.get(extname(file).toLowerCase());
  if (!starter) {
    const kinds = '.yaml for a scenario, or .ts, .js or .py for a component';
    throw new InputError(`"${file}" must end in ${kinds}.`);
  }
  const { template, companion } = starter;
  if (companion && basename(file) === basename(companion)) {
    throw new InputError(`${basename(file)} is the name of the SDK. Choose another.`);
  }
  copy(template, file);
  const beside = companion && join(dirname(file), basename(companion));
  if (beside && !existsSync(beside)) copy(companion, beside);
  print(`Next: ${starter.next(file)}`);
}
