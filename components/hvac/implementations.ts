import type { Catalog } from '../../src/component/index.ts';

export const hvac: Catalog = {
  'hvac/ideal': () => import('./ideal/component.ts'),
  'hvac/air-loops': () => import('./air-loops/component.ts'),
};
