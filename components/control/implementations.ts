import type { Catalog } from '../../src/component/index.ts';

export const control: Catalog = {
  'control/pi': () => import('./pi.ts'),
};
