import { basename, dirname, relative, resolve, sep } from 'node:path';
import type { Imported, Importer } from '../component/importer.ts';
import { decodeText } from '../component/text.ts';
import { displayPath, readUserFile } from './files.ts';
import type { ScenarioLayer } from './origins.ts';
import { escapeReferences } from './parameters.ts';

const HEAD_BYTES = 65_536;

export type ImportedLayer = ScenarioLayer & Pick<Imported, 'warnings' | 'notes'>;

/**
 * Converts another program's file, or resolves to undefined if no importer knows it. Paths in the
 * scenario start from `folder`.
 */
export async function importFile(
  file: string,
  importers: readonly Importer[],
  { weather, folder = dirname(resolve(file)) }: { weather?: string; folder?: string },
): Promise<ImportedLayer | undefined> {
  const fileName = basename(file).toLowerCase();
  if (/\.ya?ml$/.test(fileName)) return undefined;
  const bytes = readUserFile(file);
  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  const importer = importers.find((candidate) => candidate.accepts(fileName, head));
  if (!importer) return undefined;
  const name = displayPath(file);
  const refer = (path: string): string => relative(folder, path).replaceAll(sep, '/');
  const { scenario, ...remarks } = await importer.convert({
    path: resolve(file),
    name,
    bytes,
    weather: weather && resolve(weather),
    refer,
  });
  return { ...remarks, name, folder, prefix: [], data: escapeReferences(scenario) };
}
