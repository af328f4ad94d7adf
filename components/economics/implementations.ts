import type { Catalog } from '../../src/component/index.ts';

export const economics: Catalog = {
  'economics/tariffs': () => import('./component.ts'),
};
