import type { Importer } from '../../src/component/index.ts';
import { airnet } from './airnet/importer.ts';
import { energyPlusImporter } from './energyplus/importer.ts';
import { contam } from './contam/importer.ts';

/** The formats of other programs. Each reader is imported only when a file needs it. */
export const importers: readonly Importer[] = [energyPlusImporter, contam, airnet];
