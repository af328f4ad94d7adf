import type { Catalog } from '../../src/component/index.ts';

export const equations: Catalog = {
  equations: () => import('./component.ts'),
};
