import type { Catalog } from '../../src/component/index.ts';

export const moisture: Catalog = {
  'moisture/penetration-depth': () => import('./penetration-depth.ts'),
  'moisture/time-constant': () => import('./time-constant.ts'),
  'moisture/condensation': () => import('./condensation.ts'),
  'moisture/basement': () => import('./basement.ts'),
};
