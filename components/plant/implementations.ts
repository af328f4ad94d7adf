import type { Catalog } from '../../src/component/index.ts';

export const plant: Catalog = {};
