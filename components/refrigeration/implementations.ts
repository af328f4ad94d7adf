import type { Catalog } from '../../src/component/index.ts';

export const refrigeration: Catalog = {
  'refrigeration/racks': () => import('./component.ts'),
};
