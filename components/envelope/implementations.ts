import type { Catalog } from '../../src/component/index.ts';

export const envelope: Catalog = {
  'envelope/finite-volume': () => import('./finite-volume.ts'),
};
