import { quantity, z } from '../../../src/component/index.ts';
import { monthly, SHARE } from '../../building/quantities.ts';
import { AIR_TEMPERATURE } from '../design-day/schema.ts';
import { locationSchema } from '../site.ts';

const DAILY_IRRADIATION = quantity('kWh/m2', { min: 0, max: 13 });

export const climateSchema = z
  .strictObject({
    site: locationSchema.describe('Where it is.'),
    temperature: monthly(AIR_TEMPERATURE).describe('The mean dry bulb.'),
    dailyRange: monthly(quantity('deltaK', { min: 0, max: 35 })).describe(
      'The mean of the daily highs less that of the lows.',
    ),
    temperatureDeviation: monthly(quantity('deltaK', { min: 0, max: 15 }))
      .prefault(3)
      .describe("The standard deviation of the days' mean temperatures."),
    dewPoint: monthly(AIR_TEMPERATURE).describe('The mean.'),
    globalHorizontal: monthly(DAILY_IRRADIATION).describe('The irradiation of a mean day.'),
    diffuseHorizontal: monthly(DAILY_IRRADIATION)
      .optional()
      .describe("Its diffuse part. By Erbs's correlation if left out."),
    cloudCover: monthly(SHARE)
      .optional()
      .describe('The share of the sky behind opaque cloud. From the sunshine if left out.'),
    windSpeed: monthly(
      quantity('m/s', { min: 0, max: 30, plausible: { max: 15, slips: ['km/h', 'mph'] } }),
    )
      .prefault(3.5)
      .describe('The mean, 10 m above open country.'),
    windDirection: quantity('deg', { min: 0, max: 360 })
      .default(270)
      .describe('Where the prevailing wind comes from.'),
  })
  .meta({
    id: 'climate',
    title: 'climate',
    description:
      "Each figure but the wind's direction is twelve values from January on, or one for all.",
  });

export type Climate = z.output<typeof climateSchema>;
