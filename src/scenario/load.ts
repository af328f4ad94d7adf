import { resolve } from 'node:path';
import { InputError, messageOf, type Problem } from '../component/errors.ts';
import type { Importer } from '../component/importer.ts';
import { LIMITS } from '../component/limits.ts';
import { parseInput } from '../component/schema.ts';
import { suggest } from '../component/spelling.ts';
import { checkExtent } from './extent.ts';
import { importFile, type ImportedLayer } from './import.ts';
import { Origins, type Layer } from './origins.ts';
import { editsOf, WEATHER_ROLE, type Edit, type Overrides } from './overrides.ts';
import { Parameters } from './parameters.ts';
import { scenarioSchema, type ScenarioSettings } from './schema.ts';
import { childOf, isTree, merge, valueAt, withValue, without, type Tree } from './tree.ts';
import { readYamlFile } from './yaml-file.ts';

/** A file's path, or the same data as an object. */
export type ScenarioSource = string | Tree;

export interface Scenario {
  readonly settings: ScenarioSettings;
  /** The merged data as the user wrote it, with parameters substituted. */
  readonly data: Tree;
  readonly origins: Origins;
  /** For each role whose implementation was swapped, the parameters that the old one left. */
  readonly leftBySwap: ReadonlyMap<string, readonly string[]>;
  /** The role that a weather file took over, whose old source of data goes without a warning. */
  readonly replaced: string | undefined;
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
}

function keysOf(value: unknown): string[] {
  return isTree(value) ? Object.keys(value) : [];
}

/** A layer after all those that it extends. */
function withBases(layer: Layer, chain: readonly string[] = []): Layer[] {
  const { data, name, folder } = layer;
  const at = (key: string): Omit<Problem, 'message'> => ({
    file: name,
    line: layer.lineOf?.([key]),
  });
  if (!isTree(data)) {
    throw new InputError('a scenario is a set of keys that starts with "stepwell: 1".', at(''));
  }
  if (data.extends === undefined) return [layer];
  if (typeof data.extends !== 'string') {
    throw new InputError('`extends` takes the name of one file.', at('extends'));
  }
  const base = resolve(folder, data.extends);
  if (chain.includes(base) || chain.length >= LIMITS.chain) {
    const rule = `runs in a circle, or deeper than ${LIMITS.chain} files. Remove this one.`;
    throw new InputError(`\`extends\` ${rule}`, at('extends'));
  }
  return [...withBases(readYamlFile(base, [], at('extends')), [...chain, base]), layer];
}

/** A scenario being put together from files and options. */
class Draft {
  readonly origins = new Origins();
  readonly leftBySwap = new Map<string, string[]>();
  private readonly parameters: Parameters | undefined;
  data: Tree = {};

  /** Without `parameters`, which its name may need, the building's file is left unread. */
  constructor(layers: readonly Layer[], edits: readonly Edit[], parameters?: Parameters) {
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
    if (section === 'components' && key !== undefined && key !== 'use') {
      throw new InputError(`the scenario has no role "${name}". ${suggest(name, known)}`);
    }
  }

  private apply(layer: Layer, changed: Tree): void {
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
    this.data = changed;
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

/** The parameters as the last file and option leave them. */
function parametersOf(layers: readonly Layer[], edits: readonly Edit[]): Parameters {
  const own = edits.filter(({ path }) => path[0] === 'parameters');
  const { data, origins } = new Draft(layers, own);
  if (data.parameters === undefined || isTree(data.parameters))
    return new Parameters(data.parameters ?? {});
  throw origins.error(['parameters'], 'must be a set of named values.');
}

async function firstLayer(
  source: ScenarioSource,
  { weather }: Overrides,
  importers: readonly Importer[],
): Promise<Layer & Partial<ImportedLayer>> {
  if (typeof source === 'string') {
    return (await importFile(source, importers, { weather })) ?? readYamlFile(source, []);
  }
  checkExtent(source, 'scenario');
  return { name: 'scenario', folder: resolve(), prefix: [], data: source };
}

/**
 * Reads a scenario with all that it extends, or imports another program's file; then applies the
 * overrides and checks the result.
 */
export async function loadScenario(
  source: ScenarioSource,
  overrides: Overrides = {},
  importers: readonly Importer[] = [],
): Promise<Scenario> {
  const {
    warnings: imported = [],
    notes = [],
    ...layer
  } = await firstLayer(source, overrides, importers);
  const [layers, edits] = [withBases(layer), editsOf(overrides)];
  const parameters = parametersOf(layers, edits);
  const { data: written, origins, leftBySwap } = new Draft(layers, edits, parameters);
  const data = parameters.substitute(without(written, ['parameters']), [], origins) as Tree;
  checkExtent(data, layer.name);
  const warnings = [
    ...imported,
    ...parameters.unused().map((name) => `The parameter "${name}" is used nowhere.`),
  ];
  try {
    const settings = parseInput(scenarioSchema, data, []);
    const replaced = overrides.weather === undefined ? undefined : WEATHER_ROLE;
    return { settings, data, origins, leftBySwap, replaced, warnings, notes };
  } catch (error) {
    throw origins.place(error);
  }
}
