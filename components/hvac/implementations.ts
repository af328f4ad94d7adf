import type { Catalog } from '../../src/component/index.ts';

export const hvac: Catalog = {
  'hvac/ideal': () => import('./ideal/component.ts'),
  'hvac/air-loops': () => import('./air-loops/component.ts'),
  'hvac/fan': () => import('./standalone/fan.ts'),
  'hvac/heating-coil': () => import('./standalone/heating-coil.ts'),
  'hvac/cooling-coil': () => import('./standalone/cooling-coil.ts'),
  'hvac/economizer': () => import('./standalone/economizer.ts'),
  'hvac/duct': () => import('./standalone/duct.ts'),
  'hvac/box': () => import('./standalone/box.ts'),
  'hvac/plenum': () => import('./standalone/plenum.ts'),
};
