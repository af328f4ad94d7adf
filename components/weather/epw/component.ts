import { defineComponent, file, InputError, z } from '../../../src/component/index.ts';
import { chooseDesignDays } from '../design-day/conditions.ts';
import { designDaysSchema } from '../design-day/schema.ts';
import { createWeatherModel, weatherTraits } from '../model.ts';
import { weatherPorts } from '../outputs.ts';
import { sampleSchema, type Weather } from '../weather.ts';
import { readEpw } from './read.ts';

export default defineComponent({
  name: 'weather/epw',
  summary: 'Weather from an EnergyPlus weather (EPW) file',
  parameters: z.strictObject({
    file: file().optional().describe('The EPW file. Needed, unless `--weather` gives it.'),
    sample: sampleSchema,
    designDays: designDaysSchema,
  }),
  prepare({ parameters, readFile, warn }): Weather {
    const { file: name, sample } = parameters;
    if (name === undefined) {
      const remedy = 'Give an EPW file with --weather FILE, or name it in the key "file".';
      throw new InputError(`the run needs a weather file. ${remedy}`, { path: ['parameters'] });
    }
    const { table, designConditions, notes } = readEpw(readFile(name), name, warn);
    const designDays = chooseDesignDays(parameters.designDays, table, designConditions);
    return { site: table.site, table, file: name, sample, designDays, notes };
  },
  ports: weatherPorts,
  traits: ({ prepared }) => weatherTraits(prepared),
  create: createWeatherModel,
});
