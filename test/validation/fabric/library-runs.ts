/** Short runs of many files, in this process: starting the command would take longer than they do. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const CHICAGO = 'data/weather/USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw';

/** The built library, which is faster than the source under tsx. */
export async function summaryOf(file: string, options: object) {
  const library = pathToFileURL(join(import.meta.dirname, '../../../dist/index.js'));
  const { simulate } = await import(library.href);
  return simulate(file, options);
}
