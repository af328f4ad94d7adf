import type { Importer } from '../../../src/component/index.ts';

/** AIRNET files have no extension of their own, so they are known by a node's record. */
export const airnet: Importer = {
  format: 'AIRNET',
  accepts: (_, head) => /^[ \t]*node[ \t]+\S+[ \t]+[vca][ \t]+[-+.\d]/m.test(head),
  convert: async (request) => (await import('./convert.ts')).convertAirnet(request),
};
