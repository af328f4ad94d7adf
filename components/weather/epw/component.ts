import { defineComponent, file, z } from '../../../src/component/index.ts';
import { chooseDesignDays } from '../design-day/conditions.ts';
import { designDaysSchema } from '../design-day/schema.ts';
import { createWeatherModel, weatherTraits, type Weather } from '../model.ts';
import { weatherPorts } from '../outputs.ts';
import { readEpw } from './read.ts';

export default defineComponent({
  name: 'weather/epw',
  summary: 'Weather from an EnergyPlus weather (EPW) file.',
  parameters: z.strictObject({ file: file(), designDays: designDaysSchema }),
  prepare({ parameters, readFile, warn }): Weather {
    const { file: name } = parameters;
    const { table, designConditions, notes } = readEpw(readFile(name), name, warn);
    const designDays = chooseDesignDays(parameters.designDays, table, designConditions);
    return { site: table.site, table, file: name, designDays, notes };
  },
  ports: weatherPorts,
  traits: ({ prepared }) => weatherTraits(prepared),
  create: createWeatherModel,
});
