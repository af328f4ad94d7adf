import {
  COMMON_YEAR,
  parsedText,
  parseMonthDay,
  quantity,
  z,
} from '../../../src/component/index.ts';
import { AIR_RANGE, SHARE } from '../../building/quantities.ts';

export const AIR_TEMPERATURE = quantity('degC', { min: -90, max: 70, plausible: AIR_RANGE });

const date = parsedText(
  (text) => parseMonthDay(text, COMMON_YEAR),
  'is not a day of every year. Write month and day, like 07-21.',
);

const sun = z.union([
  z.strictObject({
    clearness: quantity('1', { min: 0, max: 1.2 }).describe(
      "Multiplies the sun of ASHRAE's monthly A, B, C model.",
    ),
  }),
  z.strictObject({
    tauBeam: quantity('1', { min: 0, max: 1.2 }).describe(
      "In place of `clearness`: ASHRAE's optical depth for the beam.",
    ),
    tauDiffuse: quantity('1', { min: 0, max: 3 }).describe('The same for diffuse light.'),
    edition: z
      .literal([2009, 2013])
      .default(2013)
      .describe('Of the ASHRAE Handbook that gave the depths; later ones follow 2013.'),
  }),
]);

export const designDayShape = {
  name: z.string().min(1).describe('For the results.'),
  date: date.describe('Such as `07-21`. It places the sun.'),
  dayType: z
    .enum(['winterDesignDay', 'summerDesignDay'])
    .optional()
    .describe("The type of day that schedules follow. The date's weekday if left out."),
  temperature: AIR_TEMPERATURE.describe('The highest dry bulb of the day.'),
  dailyRange: quantity('deltaK', { min: 0, max: 50 })
    .default(0)
    .describe('The highest dry bulb less the lowest.'),
  rangeProfile: z
    .array(SHARE)
    .length(24, 'must list 24 fractions, for 01:00 to 24:00.')
    .optional()
    .describe(
      "The share of the range by which each hour, from 01:00 on, lies below the highest. ASHRAE's if left out.",
    ),
  wetBulb: AIR_TEMPERATURE.optional().describe(
    'At the highest dry bulb. Give one of the four measures of humidity, or none for 50 %.',
  ),
  dewPoint: AIR_TEMPERATURE.optional().describe('At the highest dry bulb.'),
  humidityRatio: quantity('kg/kg', { min: 0, max: 0.3, plausible: { max: 0.05 } })
    .optional()
    .describe('It holds all day, up to saturation, however it is given.'),
  relativeHumidity: SHARE.optional().describe('At the highest dry bulb.'),
  pressure: quantity('Pa', { min: 31_000, max: 120_000 })
    .optional()
    .describe('Barometric. That of the standard atmosphere if left out.'),
  windSpeed: quantity('m/s', { min: 0, max: 60, plausible: { max: 35, slips: ['km/h', 'mph'] } })
    .default(0)
    .describe('Constant.'),
  windDirection: quantity('deg', { min: 0, max: 360 })
    .default(0)
    .describe('Where the wind comes from, clockwise from north.'),
  skyTemperature: quantity('degC', { min: -120, max: 70, plausible: AIR_RANGE })
    .optional()
    .describe('Constant. That of a clear sky if left out.'),
  sun: sun.optional().describe('Without it there is no solar radiation.'),
};

export type DesignDay = z.output<z.ZodObject<typeof designDayShape>>;
export type ClearSky = z.output<typeof sun>;

function checkNames(days: readonly DesignDay[], context: z.RefinementCtx): void {
  days.forEach(({ name }, index) => {
    if (days.findIndex((day) => day.name === name) === index) return;
    const message = `"${name}" names an earlier design day too. Rename one.`;
    context.addIssue({ code: 'custom', path: [index, 'name'], message });
  });
}

export const designDaysSchema = z
  .array(z.strictObject(designDayShape).meta({ id: 'designDay', title: 'design day' }))
  .min(1, 'must list a design day. Leave it out for the defaults.')
  .superRefine(checkNames)
  .optional()
  .describe('The days on which equipment is sized; by default one of winter and one of summer.');
