import type { Catalog } from '../../src/component/index.ts';

export const zones: Catalog = {
  'zones/well-mixed': () => import('./component.ts'),
};
