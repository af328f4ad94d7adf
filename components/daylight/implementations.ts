import type { Catalog } from '../../src/component/index.ts';

export const daylight: Catalog = {
  'daylight/split-flux': () => import('./component.ts'),
};
