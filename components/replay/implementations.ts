import type { Catalog } from '../../src/component/index.ts';

export const replay: Catalog = {
  replay: () => import('./component.ts'),
};
