import { basename, dirname, relative, resolve, sep } from 'node:path';
import { InputError } from '../component/errors.ts';
import type { Imported, Importer, ImportRequest } from '../component/importer.ts';
import { decodeText } from '../component/text.ts';
import { displayPath, readUserFile } from './files.ts';
import type { ScenarioLayer } from './origins.ts';
import { escapeReferences } from './parameters.ts';

const HEAD_BYTES = 65_536;

export type ImportedLayer = ScenarioLayer & Pick<Imported, 'warnings' | 'notes'>;

type ImportOptions = Pick<ImportRequest, 'weather' | 'hvac'> & { readonly folder?: string };

/** Refuses a choice of HVAC that would have no effect. A scenario has no `importer`. */
export function checkHvac(hvac: ImportRequest['hvac'], importer?: Importer): void {
  if (hvac === undefined || importer?.hvac?.includes(hvac)) return;
  const fault = importer?.hvac
    ? `must be ${importer.hvac.join(' or ')}, not "${hvac}".`
    : "is for another program's building with its own systems, such as an IDF. Leave it out.";
  throw new InputError(fault, { file: '--hvac' });
}

/**
 * Converts another program's file, or resolves to undefined if no importer knows it. Paths in the
 * scenario start from `folder`.
 */
export async function importFile(
  file: string,
  importers: readonly Importer[],
  { weather, hvac, folder = dirname(resolve(file)) }: ImportOptions,
): Promise<ImportedLayer | undefined> {
  const fileName = basename(file).toLowerCase();
  if (/\.ya?ml$/.test(fileName)) return undefined;
  const bytes = readUserFile(file);
  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  const importer = importers.find((candidate) => candidate.accepts(fileName, head));
  if (!importer) return undefined;
  checkHvac(hvac, importer);
  const name = displayPath(file);
  const refer = (path: string): string => relative(folder, path).replaceAll(sep, '/');
  const { scenario, ...remarks } = await importer.convert({
    path: resolve(file),
    name,
    bytes,
    weather: weather && resolve(weather),
    hvac,
    refer,
  });
  return { ...remarks, name, folder, prefix: [], data: escapeReferences(scenario) };
}
