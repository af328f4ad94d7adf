import type { Catalog } from '../../src/component/index.ts';

export const envelope: Catalog = {
  'envelope/finite-volume': () => import('./methods/finite-volume.ts'),
  'envelope/hygrothermal': () => import('./hygrothermal/component.ts'),
  'envelope/dufort-frankel': () => import('./methods/dufort-frankel.ts'),
  'envelope/transfer-functions': () => import('./methods/transfer-functions.ts'),
};
