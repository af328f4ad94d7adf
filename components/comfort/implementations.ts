import type { Catalog } from '../../src/component/index.ts';

export const comfort: Catalog = {
  'comfort/fanger': () => import('./fanger.ts'),
};
