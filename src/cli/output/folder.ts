import { join } from 'node:path';
import { messageOf, RunError } from '../../component/errors.ts';
import { prepareFolder, writeWhole } from '../../results/folder.ts';
import { printWarning } from './warning.ts';

/** The `--out` of a command that writes its files at the end. Earlier ones are set aside at once. */
export class OutputFolder<Name extends string> {
  private readonly folder: string;

  constructor(folder: string, names: readonly Name[]) {
    const shelf = prepareFolder(folder, names);
    if (shelf) printWarning(`The earlier results in ${folder} were moved to ${shelf}.`);
    this.folder = folder;
  }

  writeJson(name: Name, data: object): void {
    this.write(name, `${JSON.stringify(data, null, 2)}\n`);
  }

  write(name: Name, text: string): void {
    try {
      writeWhole(join(this.folder, name), text);
    } catch (error) {
      throw new RunError(`cannot write results to ${this.folder}: ${messageOf(error)}`);
    }
  }
}
