/** A tariff as the user gives it. */
import { quantity, SECONDS_PER_DAY, z } from '../../src/component/index.ts';
import { named } from '../building/names.ts';
import { priceSchema } from './blocks.ts';
import { ALWAYS, periodSchema } from './periods.ts';

const money = z.number().min(0);

const chargesSchema = z.union([priceSchema, named(priceSchema)]).prefault({});

const ratchetSchema = z.strictObject({
  fraction: quantity('1', { above: 0, max: 1 })
    .default(1)
    .describe('Of the peak, after the offset.'),
  months: z
    .int()
    .min(1)
    .max(12)
    .default(12)
    .describe(
      'How many bills it looks at, this one included. With 1 it replaces the measured peak.',
    ),
  of: z.enum(['highest', 'mean']).default('highest').describe("How it takes those bills' peaks."),
  offset: z.number().default(0).describe('Added to the peak.'),
  period: z.string().default(ALWAYS.name).describe('The period whose demand it raises.'),
  during: z
    .string()
    .optional()
    .describe('The period whose peaks it looks at. The same if left out.'),
});

export const tariffSchema = z
  .strictObject({
    fuel: z
      .string()
      .optional()
      .describe(
        "What it bills, less what other tariffs bill by sub-meter. The tariff's name if left out.",
      ),
    subMeter: z.string().optional().describe('One of `subMeters`, to bill in place of a fuel.'),
    unit: z
      .string()
      .default('kWh')
      .describe(
        'Of energy, such as `therm`, or the heat in a unit of volume, such as `1.037 therm`.',
      ),
    billingDay: z
      .int()
      .min(1)
      .max(28)
      .optional()
      .describe('The last day of each bill. That of the month if left out.'),
    periods: named(periodSchema).describe('Times of use, for the prices to name.'),
    energy: chargesSchema.describe(
      'Needed. For each unit: one price, or one by period with `otherwise` for the rest.',
    ),
    demand: chargesSchema.describe('For each unit of billing demand: one price, or one by period.'),
    demandWindow: quantity('s', { min: 60, max: SECONDS_PER_DAY, plausible: { min: 300 } })
      .optional()
      .describe(
        'Demand is the highest mean over one of these. If left out, 15 min for electricity, or else 1 h.',
      ),
    minimumDemand: z.number().min(0).default(0).describe('The least billing demand.'),
    ratchets: z
      .array(ratchetSchema)
      .default([])
      .describe('Each raises the billing demand to a share of earlier peaks.'),
    reactive: z
      .strictObject({
        powerFactor: quantity('1', { above: 0, max: 1 }).describe('Of the site, at its peak.'),
        allowance: quantity('1', { min: 0, plausible: { max: 2 } }).describe(
          'The reactive demand that is free, over the real demand.',
        ),
        price: money.describe('For each unit beyond that.'),
      })
      .optional()
      .describe('A charge for reactive demand.'),
    customerCharge: money.default(0).describe('Fixed.'),
    minimumCharge: money
      .default(0)
      .describe('The least that energy and demand together cost. It wins over the cap.'),
    minimumPerDemand: money
      .default(0)
      .describe('Adds to that minimum, for each unit of billing demand.'),
    priceCap: money
      .optional()
      .describe('The most that energy and demand together may cost for each unit.'),
    taxes: named(
      z.strictObject({
        ofBill: priceSchema.optional().describe('A share of the bill before taxes.'),
        perUnit: priceSchema.optional().describe('For each unit billed.'),
      }),
    ).describe('Each has one of two bases.'),
    export: z
      .union([
        z.enum(['none', 'retail', 'netMonthly', 'netYearly']),
        z.strictObject({ price: money.describe('For each unit exported.') }),
      ])
      .optional()
      .describe(
        'What surplus earns: nothing, the price of energy, an offset within the month or the year, or a price. ' +
          'Nothing, with a warning, if left out.',
      ),
  })
  .meta({
    id: 'tariff',
    title: 'tariff',
    description:
      'Amounts are in its `unit`, and demands in that per hour. Charges are for each monthly bill.',
  });

export type TariffInput = z.output<typeof tariffSchema>;
