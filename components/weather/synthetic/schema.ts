import { quantity, z } from '../../../src/component/index.ts';
import { AIR_TEMPERATURE } from '../design-day/schema.ts';
import { siteSchema } from '../site.ts';

type Figure = z.ZodType<number, number | string>;

/** Twelve values from January on, or one for every month. */
function monthly(figure: Figure): z.ZodType<number[]> {
  return z.union([
    z.array(figure).length(12, 'must list 12 values, January to December, or be one for them all.'),
    figure.transform((value) => Array<number>(12).fill(value)),
  ]);
}

const DAILY_IRRADIATION = quantity('kWh/m2', { min: 0, max: 13 });

export const climateSchema = z.strictObject({
  site: siteSchema,
  temperature: monthly(AIR_TEMPERATURE).describe('The mean dry bulb.'),
  dailyRange: monthly(quantity('deltaK', { min: 0, max: 35 })).describe(
    'The mean of the daily highs less that of the lows.',
  ),
  temperatureDeviation: monthly(quantity('deltaK', { min: 0, max: 15 }))
    .prefault(3)
    .describe("The standard deviation of the days' mean temperatures."),
  dewPoint: monthly(AIR_TEMPERATURE),
  globalHorizontal: monthly(DAILY_IRRADIATION).describe('Of a mean day.'),
  diffuseHorizontal: monthly(DAILY_IRRADIATION).optional().describe('Of a mean day.'),
  cloudCover: monthly(quantity('1', { min: 0, max: 1 }))
    .optional()
    .describe('The share of the sky behind opaque cloud.'),
  windSpeed: monthly(quantity('m/s', { min: 0, max: 30 })).prefault(3.5),
  windDirection: quantity('deg', { min: 0, max: 360 })
    .default(270)
    .describe('Where the prevailing wind comes from.'),
});

export type Climate = z.output<typeof climateSchema>;
