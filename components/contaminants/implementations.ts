import type { Catalog } from '../../src/component/index.ts';

export const contaminants: Catalog = {
  'contaminants/multizone': () => import('./component.ts'),
};
