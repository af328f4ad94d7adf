import type { Importer } from '../../../src/component/index.ts';

export const contam: Importer = {
  format: 'CONTAM .prj',
  accepts: (fileName, head) => fileName.endsWith('.prj') || /^\s*Contam[WX]\s+\d/i.test(head),
  convert: async (request) => (await import('./convert.ts')).convertProject(request),
};
