import type { Catalog } from '../../src/component/index.ts';

export const airflow: Catalog = {
  'airflow/network': () => import('./network/component.ts'),
  'airflow/scheduled': () => import('./scheduled/component.ts'),
};
