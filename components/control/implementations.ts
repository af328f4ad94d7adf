import type { Catalog } from '../../src/component/index.ts';

export const control: Catalog = {
  'control/contam': () => import('./contam/component.ts'),
  'control/pi': () => import('./pi.ts'),
  'control/program': () => import('./program/component.ts'),
};
