import { join, resolve } from 'node:path';
import type { ComponentDescription } from '../component/contract.ts';
import type { DataPath } from '../component/errors.ts';
import { displayPath, readUserFile } from './files.ts';
import type { Scenario } from './load.ts';
import { RESULT_FILES } from './result-files.ts';
import { formsOf } from './schema-forms.ts';
import { placementSchema } from './schema.ts';
import { childOf, mapStrings, valueAt, without, type Tree } from './tree.ts';

/** What is shipped of a folder whose format is `results`. */
const RESULTS = [RESULT_FILES.timeseries, RESULT_FILES.summary];

/** What a scenario gives one component. */
export interface ComponentInput {
  readonly parameters: Tree;
  readonly files: Readonly<Record<string, Uint8Array>>;
  /** The role's entry with absolute paths, so that it runs again from any folder. */
  readonly resolved: Tree;
  /** Parameters left by a swapped implementation that this one does not take. */
  readonly dropped: readonly string[];
}

function formsAt(schema: unknown, path: DataPath): Tree[] {
  const inner = (form: Tree, key: string | number): unknown =>
    typeof key === 'number'
      ? (childOf(form.prefixItems, key) ?? form.items)
      : (childOf(form.properties, key) ?? form.additionalProperties);
  return path.reduce(
    (forms: Tree[], key) => forms.flatMap((form) => formsOf(inner(form, key), schema)),
    formsOf(schema, schema),
  );
}

/** Whether a schema marks the text at `path` as naming a file, or a folder of results. */
export function fileFormatAt(schema: unknown, path: DataPath): 'file' | 'results' | undefined {
  const formats = formsAt(schema, path).map((form) => form.format);
  return formats.find((own) => own === 'file' || own === 'results');
}

/** Takes a role's parameters, and reads the files that the implementation's schema marks. */
export function componentInput(
  { data, origins, leftBySwap }: Scenario,
  role: string,
  implementation: ComponentDescription,
  mayTakeFiles = true,
): ComponentInput {
  const base = ['components', role];
  const masterKeys = Object.keys(placementSchema.shape);
  const dropped = (leftBySwap.get(role) ?? []).filter(
    (key) =>
      !masterKeys.includes(key) && formsAt(implementation.parameterSchema, [key]).length === 0,
  );
  const entry = without(valueAt(data, base) as Tree, dropped);
  const mapFiles = (
    tree: Tree,
    rename: (absolute: string, at: DataPath, format: unknown) => string,
  ): Tree =>
    mapStrings(tree, (text, path) => {
      if (!mayTakeFiles) return text;
      const format = fileFormatAt(implementation.parameterSchema, path);
      if (!format) return text;
      const at = [...base, ...path];
      return rename(resolve(origins.layerOf(at).folder, text), at, format);
    }) as Tree;

  const files = new Map<string, Uint8Array>();
  const parameters = mapFiles(without(entry, masterKeys), (absolute, at, format) => {
    const name = displayPath(absolute);
    const read = (path: string): Uint8Array => readUserFile(path, origins.locate(at));
    if (format === 'file') files.set(name, read(absolute));
    else for (const part of RESULTS) files.set(`${name}/${part}`, read(join(absolute, part)));
    return name;
  });
  const resolved = mapFiles(entry, (absolute) => absolute);
  return { parameters, files: Object.fromEntries(files), resolved, dropped };
}
