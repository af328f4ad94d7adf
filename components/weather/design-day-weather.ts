import { defineComponent, formatMonthDay, InputError, z } from '../../src/component/index.ts';
import { createWeatherModel, weatherTraits } from './model.ts';
import { weatherPorts } from './outputs.ts';
import { ANYWHERE, locationSchema } from './site.ts';
import { checkHumidity } from './design-day/humidity.ts';
import { designDayShape } from './design-day/schema.ts';
import type { Weather } from './weather.ts';

/** Without sunshine, the date matters to nothing but the sun's vector. */
const ANY_DATE = { month: 1, day: 1 };

export default defineComponent({
  name: 'weather/design-day',
  summary: 'One ASHRAE clear-sky design day, repeated; or constant conditions',
  parameters: z.strictObject({
    ...designDayShape,
    name: designDayShape.name.default('design day'),
    date: designDayShape.date.optional(),
    site: locationSchema.optional().describe('Where it is. Only `sun` needs it.'),
  }),
  prepare({ parameters }): Weather {
    const missing = (['site', 'date'] as const).find((key) => !parameters[key]);
    if (parameters.sun && missing) {
      throw new InputError(`needs a ${missing} to place the sun. Add the key "${missing}".`, {
        path: ['parameters', 'sun'],
      });
    }
    const { site = ANYWHERE, date = ANY_DATE, ...conditions } = parameters;
    const day = { ...conditions, date };
    checkHumidity(day, site, ['parameters']);
    const sky = day.sun ? `the clear sky of ${formatMonthDay(date)}` : 'no sun';
    const note = `The weather is one design day, repeated: up to ${day.temperature.toFixed(1)} °C, with ${sky}.`;
    return { site, designDays: [day], notes: [note] };
  },
  ports: weatherPorts,
  traits: ({ prepared }) => weatherTraits(prepared),
  create: createWeatherModel,
});
