import type { Catalog } from '../../src/component/index.ts';

export const field: Catalog = {
  'field/conduction': () => import('./conduction/component.ts'),
  'field/foundation': () => import('./foundation/component.ts'),
  'field/soil-gas': () => import('./soil-gas/component.ts'),
  'field/hygrothermal': () => import('./moisture/component.ts'),
  'field/attic': () => import('./air/attic.ts'),
  'field/room-flow': () => import('./air/room-flow.ts'),
};
