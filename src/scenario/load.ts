import { resolve } from 'node:path';
import { formatPath, InputError, type Problem } from '../component/errors.ts';
import type { Importer } from '../component/importer.ts';
import { LIMITS } from '../component/limits.ts';
import { parseInput } from '../component/schema.ts';
import { ambiguityOf } from '../component/units.ts';
import { Draft } from './draft.ts';
import { checkHvac, importFile, type ImportedLayer } from './import.ts';
import type { ScenarioLayer, Origins } from './origins.ts';
import { editsOf, WEATHER_ROLE, type Edit, type Overrides } from './overrides.ts';
import { liftOwnParts } from './own-parts.ts';
import { Parameters } from './parameters.ts';
import { scenarioSchema, type ScenarioSettings } from './schema.ts';
import { checkSize } from './size.ts';
import { isTree, mapStrings, without, type Tree } from './tree.ts';
import { readYamlFile } from './yaml-file.ts';

/** A file's path, or the same data as an object. */
export type ScenarioSource = string | Tree;

export interface Scenario {
  readonly settings: ScenarioSettings;
  /** The merged data as the user wrote it, with parameters substituted. */
  readonly data: Tree;
  /** The same before they were, and with them. */
  readonly template?: Tree;
  readonly origins: Origins;
  /** For each role whose implementation was swapped, the parameters that the old one left. */
  readonly leftBySwap: ReadonlyMap<string, readonly string[]>;
  /** The role that a weather file took over, whose old source of data goes without a warning. */
  readonly replaced: string | undefined;
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** Whether a session runs it, which may take over inputs that nothing is wired to. */
  readonly isDriven?: boolean;
}

/** A layer after all those that it extends. */
function withBases(layer: ScenarioLayer, chain: readonly string[] = []): ScenarioLayer[] {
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

/** The parameters as the last file and option leave them. */
function parametersOf(layers: readonly ScenarioLayer[], edits: readonly Edit[]): Parameters {
  const own = edits.filter(({ path }) => path[0] === 'parameters');
  const { data, origins } = new Draft(layers, own);
  if (data.parameters === undefined || isTree(data.parameters))
    return new Parameters(data.parameters ?? {});
  throw origins.error(['parameters'], 'must be a set of named values.');
}

function ambiguousUnits(data: Tree): string[] {
  const warnings: string[] = [];
  mapStrings(data, (text, path) => {
    const doubt = ambiguityOf(text);
    if (doubt) warnings.push(`${formatPath(path)}: ${doubt}`);
  });
  return warnings;
}

async function firstLayer(
  source: ScenarioSource,
  { weather, hvac }: Overrides,
  importers: readonly Importer[],
): Promise<ScenarioLayer & Partial<ImportedLayer>> {
  const isFile = typeof source === 'string';
  const imported = isFile && (await importFile(source, importers, { weather, hvac }));
  if (imported) return imported;
  checkHvac(hvac);
  if (isFile) return readYamlFile(source, []);
  checkSize(source, 'scenario');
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
  const draft = new Draft(layers, edits, parameters);
  const { origins, leftBySwap } = draft;
  const written = parameters.substitute(without(draft.data, ['parameters']), [], origins) as Tree;
  checkSize(written, layer.name);
  const data = liftOwnParts(written, origins);
  const warnings = [
    ...imported,
    ...draft.warnings,
    ...ambiguousUnits(data),
    ...parameters.unused().map((name) => `The parameter "${name}" is used nowhere.`),
  ];
  try {
    const settings = parseInput(scenarioSchema, data, []);
    const replaced = overrides.weather === undefined ? undefined : WEATHER_ROLE;
    return { settings, data, template: draft.data, origins, leftBySwap, replaced, warnings, notes };
  } catch (error) {
    throw origins.place(error);
  }
}
