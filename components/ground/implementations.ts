import type { Catalog } from '../../src/component/index.ts';

export const ground: Catalog = {
  'ground/boreholes': () => import('./boreholes.ts'),
  'ground/trenches': () => import('./trenches.ts'),
  'ground/water': () => import('./water.ts'),
};
