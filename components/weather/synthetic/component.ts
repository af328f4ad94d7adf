import { defineComponent, z } from '../../../src/component/index.ts';
import { chooseDesignDays } from '../design-day/conditions.ts';
import { designDaysSchema } from '../design-day/schema.ts';
import { createWeatherModel, weatherTraits } from '../model.ts';
import { weatherPorts } from '../outputs.ts';
import type { Weather } from '../weather.ts';
import { CLIMATES } from './climates.ts';
import { generateYear } from './generate.ts';
import { climateSchema } from './schema.ts';

const CLIMATE_NAMES = Object.keys(CLIMATES) as (keyof typeof CLIMATES)[];

export default defineComponent({
  name: 'weather/synthetic',
  summary: 'A year generated from monthly figures, built in or your own, with no weather file',
  parameters: z.strictObject({
    climate: z
      .union([z.enum(CLIMATE_NAMES), climateSchema])
      .describe('A built-in one, or your own monthly figures.'),
    designDays: designDaysSchema,
  }),
  prepare({ parameters: { climate, designDays }, warn }): Weather {
    const isBuiltIn = typeof climate === 'string';
    const table = generateYear(isBuiltIn ? CLIMATES[climate] : climate);
    const source = isBuiltIn
      ? `monthly figures for ${climate} (from NREL's TMY3)`
      : "the scenario's monthly figures";
    warn('The weather is synthetic. For real weather, give an EPW file with --weather FILE.');
    return {
      site: table.site,
      table,
      designDays: chooseDesignDays(designDays, table),
      notes: [`The weather is synthetic: a year without rain or snow, generated from ${source}.`],
    };
  },
  ports: weatherPorts,
  traits: ({ prepared }) => weatherTraits(prepared),
  create: createWeatherModel,
});
