import type { Catalog } from '../../src/component/index.ts';

export const weather: Catalog = {
  'weather/epw': () => import('./epw/component.ts'),
  'weather/wth': () => import('./wth/component.ts'),
  'weather/synthetic': () => import('./synthetic/component.ts'),
  'weather/design-day': () => import('./design-day-weather.ts'),
};
