import { quantity, z } from '../../../src/component/index.ts';
import { COMMON_YEAR, existsIn } from '../table.ts';

export const AIR_TEMPERATURE = quantity('degC', { min: -90, max: 70 });
const FRACTION = quantity('1', { min: 0, max: 1 });

const date = z.string().transform((text, context) => {
  const [, month, day] = (/^(\d\d?)-(\d\d?)$/.exec(text) ?? []).map(Number);
  if (existsIn(COMMON_YEAR, { month, day })) return { month, day };
  const message = `"${text}" is not a day of every year. Write month and day, like 07-21.`;
  context.issues.push({ code: 'custom', message, input: text });
  return z.NEVER;
});

const sun = z.union([
  z.strictObject({ clearness: quantity('1', { min: 0, max: 1.2 }) }),
  z.strictObject({
    tauBeam: quantity('1', { above: 0, max: 1.2 }),
    tauDiffuse: quantity('1', { above: 0, max: 3 }),
    edition: z
      .literal([2009, 2013])
      .default(2013)
      .describe('Of the ASHRAE Handbook that gave the depths; later ones follow 2013.'),
  }),
]);

export const designDayShape = {
  name: z.string().min(1),
  date,
  dayType: z.enum(['winterDesignDay', 'summerDesignDay']).optional(),
  temperature: AIR_TEMPERATURE.describe('The highest dry bulb of the day.'),
  dailyRange: quantity('deltaK', { min: 0, max: 50 }).default(0),
  rangeProfile: z
    .array(FRACTION)
    .length(24, 'must list 24 fractions, for 01:00 to 24:00.')
    .optional()
    .describe('The share of the range by which each hour lies below the highest.'),
  wetBulb: AIR_TEMPERATURE.optional(),
  dewPoint: AIR_TEMPERATURE.optional(),
  humidityRatio: quantity('kg/kg', { min: 0, max: 0.3 }).optional(),
  relativeHumidity: FRACTION.optional(),
  pressure: quantity('Pa', { min: 31_000, max: 120_000 }).optional(),
  windSpeed: quantity('m/s', { min: 0, max: 60 }).default(0),
  windDirection: quantity('deg', { min: 0, max: 360 }).default(0),
  skyTemperature: quantity('degC', { min: -120, max: 70 }).optional(),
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
  .array(z.strictObject(designDayShape))
  .min(1, 'must list a design day. Leave it out for the defaults.')
  .superRefine(checkNames)
  .optional()
  .describe('The days on which equipment is sized; by default one of winter and one of summer.');
