import type { Catalog } from '../component/define.ts';
import type { Importer } from '../component/importer.ts';

/** Reads a system of FMUs in SSP 1.0 or 2.0: a package, or a bare description beside its files. */
export function sspImporter(catalog: Catalog): Importer {
  return {
    format: 'SSP',
    accepts: (fileName) => /\.ss[pd]$/.test(fileName),
    convert: async (request) => (await import('./convert.ts')).convertSsp(request, catalog),
  };
}
