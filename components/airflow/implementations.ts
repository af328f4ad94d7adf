import type { Catalog } from '../../src/component/index.ts';

export const airflow: Catalog = {
  'airflow/scheduled': () => import('./scheduled/component.ts'),
};
