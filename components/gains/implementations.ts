import type { Catalog } from '../../src/component/index.ts';

export const gains: Catalog = {
  'gains/scheduled': () => import('./component.ts'),
};
