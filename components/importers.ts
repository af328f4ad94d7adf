import type { Importer } from '../src/component/index.ts';
import { airnet } from './building/import/airnet/importer.ts';
import { energyPlusImporter } from './building/import/energyplus/importer.ts';
import { contam } from './building/import/contam/importer.ts';

/** The formats of other programs. Each reader is imported only when a file needs it. */
export const importers: readonly Importer[] = [energyPlusImporter, contam, airnet];
