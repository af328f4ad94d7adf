import type { Catalog } from '../../src/component/index.ts';

export const plant: Catalog = {
  'plant/ideal': () => import('./ideal.ts'),
  'plant/loops': () => import('./loops.ts'),
  'plant/photovoltaics': () => import('./photovoltaics/component.ts'),
  'plant/service-water': () => import('./service-water/component.ts'),
  'plant/transformers': () => import('./transformers.ts'),
};
