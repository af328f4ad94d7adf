import { resolve } from 'node:path';
import { InputError, messageOf } from '../component/errors.ts';
import { misspelt, suggest } from '../component/spelling.ts';
import { Origins, type ScenarioLayer } from './origins.ts';
import type { Edit } from './overrides.ts';
import { keepStandIns } from './own-parts.ts';
import type { Parameters } from './parameters.ts';
import { scenarioSchema } from './schema.ts';
import { childOf, isTree, merge, valueAt, withValue, without, type Tree } from './tree.ts';
import { readYamlFile } from './yaml-file.ts';

function keysOf(value: unknown): string[] {
  return isTree(value) ? Object.keys(value) : [];
}

/** A scenario being put together from files and options. */
export class Draft {
  readonly origins = new Origins();
  readonly leftBySwap = new Map<string, string[]>();
  readonly warnings: string[] = [];
  private readonly parameters: Parameters | undefined;
  data: Tree = {};

  /** Without `parameters`, which its name may need, the building's file is left unread. */
  constructor(layers: readonly ScenarioLayer[], edits: readonly Edit[], parameters?: Parameters) {
    this.parameters = parameters;
    for (const layer of layers) {
      this.apply(layer, merge(this.data, without(layer.data as Tree, ['extends'])) as Tree);
    }
    for (const edit of edits) this.addEdit(edit);
  }

  private addEdit({ option, path, value }: Edit): void {
    try {
      this.checkTarget(path.map(String));
      const layer = { name: option, folder: resolve(), prefix: path, data: value };
      this.apply(layer, withValue(this.data, path, value) as Tree);
    } catch (error) {
      if (error instanceof InputError && error.problems[0].file) throw error;
      throw new InputError(messageOf(error), { file: option });
    }
    if (path.join('.') === 'time.to' && valueAt(this.data, ['time', 'duration']) !== undefined) {
      this.data = withValue(this.data, ['time', 'duration'], null) as Tree;
    }
  }

  /** Refuses edits that would otherwise change nothing, or fail far from their cause. */
  private checkTarget([section, name, key]: readonly string[]): void {
    if (section === undefined) throw new InputError('give a path, like time.step.');
    if (section === 'extends') throw new InputError('`extends` can be set only in a file.');
    if (keysOf(this.data.parameters).includes(section) && !(section in scenarioSchema.shape)) {
      throw new InputError(`"${section}" is a parameter. Write parameters.${section}.`);
    }
    const known = keysOf(childOf(this.data, section));
    if (name === undefined || known.includes(name)) return;
    if (section === 'parameters') {
      throw new InputError(`the scenario has no parameter "${name}". ${suggest(name, known)}`);
    }
    if (section !== 'components' || key === undefined) return;
    if (key === 'use') return this.warnOfSlip(name, known);
    throw new InputError(`the scenario has no role "${name}". ${suggest(name, known)}`);
  }

  /** A swap with its role misspelt would run both implementations, and look right. */
  private warnOfSlip(added: string, roles: readonly string[]): void {
    const alike = misspelt(added, roles);
    const isNumbered = /\d$/.test(added);
    if (alike === undefined || isNumbered) return;
    this.warnings.push(
      `"${added}" is a new role, which runs beside "${alike}". To swap that one, use its name.`,
    );
  }

  private apply(layer: ScenarioLayer, changed: Tree): void {
    this.origins.add(layer);
    for (const role of keysOf(changed.components)) {
      const [before, after] = [this.data, changed].map((data) =>
        valueAt(data, ['components', role]),
      );
      const isSwap = before !== undefined && childOf(before, 'use') !== childOf(after, 'use');
      const left = isSwap ? keysOf(before) : this.leftBySwap.get(role);
      const isUntouched = (key: string): boolean => childOf(before, key) === childOf(after, key);
      if (left) this.leftBySwap.set(role, left.filter(isUntouched));
    }
    this.data = keepStandIns(this.data, changed);
    if (typeof changed.building === 'string') this.readBuilding(changed.building, layer.folder);
  }

  private readBuilding(text: string, folder: string): void {
    const name = this.parameters?.substitute(text, ['building'], this.origins);
    if (typeof name !== 'string') return;
    const namedAt = this.origins.locate(['building']);
    const file = readYamlFile(resolve(folder, name), ['building'], namedAt);
    if (!isTree(file.data)) {
      throw new InputError('a building is a set of keys, such as `zones`.', { file: file.name });
    }
    this.origins.add(file);
    this.data = { ...this.data, building: file.data };
  }
}
