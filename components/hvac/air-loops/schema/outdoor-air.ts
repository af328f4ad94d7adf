import { quantity, z } from '../../../../src/component/index.ts';
import { scheduleSchema } from '../../../building/calendar/schedules.ts';
import { FLOW_PER_AREA_RANGE, FLOW_PER_PERSON_RANGE } from '../../../building/quantities.ts';
import { coolingCoilSchema, heatingCoilSchema } from '../../coils/schema.ts';
import { COOL_AIR, ROOM_FLOW } from '../../parts/quantities.ts';

export const schedule = scheduleSchema.default(1).describe('It runs while this is 0.5 or more.');
export const filter = z
  .string()
  .optional()
  .describe('A filter of the contaminants, by name, for the supply air.');
export const preheat = z
  .strictObject({
    coil: heatingCoilSchema.describe('Runs while the air is too cold.'),
    temperature: COOL_AIR.describe('What it warms the air to.'),
  })
  .optional();

const rates = {
  flowPerPerson: quantity('m3/s', { min: 0, plausible: FLOW_PER_PERSON_RANGE })
    .default(0)
    .describe('For each person at full occupancy.'),
  flowPerArea: quantity('m3/s m2', { min: 0, plausible: FLOW_PER_AREA_RANGE })
    .default(0)
    .describe('For each square metre of floor.'),
};

const EFFECTIVENESS = quantity('1', { above: 0, plausible: { max: 2 } }).default(1);

export const requirementSchema = z
  .strictObject({
    flow: ROOM_FLOW.default(0).describe('For the room.'),
    ...rates,
    airChanges: z.number().min(0).default(0).describe('Room volumes an hour.'),
    largest: z
      .boolean()
      .default(false)
      .describe('Whether the largest rate counts, and not their sum.'),
    schedule: schedule.describe('Multiplies it, but not for sizing.'),
    coolingEffectiveness: EFFECTIVENESS.describe(
      'Of the distribution of cool air, which divides it.',
    ),
    heatingEffectiveness: EFFECTIVENESS.describe('The same for warm air.'),
  })
  .meta({ id: 'outdoorAirRequirement', title: 'outdoor air requirement' });

export type RequirementInput = z.output<typeof requirementSchema>;

export const ventilationMethod = z
  .enum(['sum', 'multiZone'])
  .default('sum')
  .describe("The sum of the zones' needs, or that over the system's efficiency by Standard 62.1.");

export const OUTDOOR_AIR =
  'The least outdoor air: the sum of three rates, and no less than what does not return.';
export const outdoorAirSchema = z.strictObject({
  flow: ROOM_FLOW.default(0).describe('For the whole loop, or for each unit of it.'),
  ...rates,
  sized: z.boolean().default(false).describe('Whether the outdoor air of its `sizing` is added.'),
  schedule: schedule.describe('Multiplies the rates, and the exhaust and surplus of the zones.'),
  proportional: z
    .boolean()
    .default(false)
    .describe('Whether the rates fall in proportion to the supply flow.'),
  minimumFraction: scheduleSchema.optional().describe('The least share of the supply air.'),
  maximumFraction: scheduleSchema.optional().describe('The largest share of the supply air.'),
  maximumFlow: ROOM_FLOW.optional().describe('The most, even for the economizer.'),
  byZone: z
    .strictObject({
      method: ventilationMethod,
      followsPeople: z.boolean().default(false).describe('Whether only the people present count.'),
      schedule: schedule.describe('It applies while this is 0.5 or more.'),
    })
    .optional()
    .describe("Raises it to what the zones' own `outdoorAir` calls for."),
  demandControl: z
    .strictObject({
      species: z.string().default('CO2').describe('What the contaminants call carbon dioxide.'),
      from: quantity('ppm', { min: 0 })
        .default(500)
        .describe('Up to this, only the rate per area flows.'),
      to: quantity('ppm', { above: 0, plausible: { min: 300, slips: ['%'] } })
        .default(1000)
        .describe('From this on, all of the rates flow.'),
    })
    .refine(({ from, to }) => from < to, '`to` must be above `from`.')
    .optional()
    .describe('Opens all but the rate per area with the highest CO₂ among the rooms.'),
  preheat: preheat.describe('Warms the outdoor air alone, after any recovery.'),
  precool: z
    .strictObject({
      coil: coolingCoilSchema.describe('Runs while the air is too warm.'),
      temperature: COOL_AIR.describe('What it cools the air to.'),
    })
    .optional()
    .describe('Cools the outdoor air alone, after any recovery.'),
  filter: filter.describe('A filter of the contaminants, by name, for the outdoor air alone.'),
});
