import type { Catalog } from '../../src/component/index.ts';

export const loads: Catalog = {
  'loads/attribution': () => import('./attribution.ts'),
};
