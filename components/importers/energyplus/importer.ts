import type { Importer } from '../../../src/component/index.ts';

/** A scenario may be JSON too, but has no such keys. */
const EPJSON_KEY =
  /"(GlobalGeometryRules|BuildingSurface:Detailed|version_identifier|north_axis)"\s*:/;
const IDF_OBJECT = /^[ \t]*(Version|Building|GlobalGeometryRules|SimulationControl)[ \t]*,/im;

export const energyPlusImporter: Importer = {
  format: 'EnergyPlus IDF and epJSON',
  hvac: ['ideal', 'file'],
  accepts: (fileName, head) =>
    /\.(idf|expidf|imf|epjson)$/.test(fileName) || EPJSON_KEY.test(head) || IDF_OBJECT.test(head),
  convert: async (request) => (await import('./convert.ts')).convert(request),
};
