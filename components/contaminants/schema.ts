/** The parameters of contaminants/multizone. docs/contaminants.md is their manual. */
import { quantity, z } from '../../src/component/index.ts';
import { named, nameSchema as name } from '../building/names.ts';
import { SHARE } from '../building/quantities.ts';
import { scheduleSchema } from '../building/calendar/schedules.ts';

/** An amount of a species. Its unit may be a mass, a volume or an activity, so it is read later. */
const amount = z.union([z.number(), z.string()]);
const rate = quantity('1/s', { min: 0 });
const duration = quantity('s', { above: 0 });
const area = quantity('m2', { min: 0 });

const modulation = {
  schedule: scheduleSchema.optional().describe('Multiplies it.'),
  control: name.optional().describe('An element of the input `control`, which multiplies it.'),
};

const speciesSchema = z.strictObject({
  molarMass: quantity('g/mol', { above: 0, plausible: { min: 1 } })
    .optional()
    .describe(
      'Needed for amounts by volume or activity. Built in for CO2, CO, NO2, O3, SF6, formaldehyde and radon.',
    ),
  halfLife: z
    .union([duration, z.literal('none')])
    .optional()
    .describe('Of radioactive decay. If left out, only radon decays.'),
  decaysTo: named(SHARE).describe("Each daughter's share of the decays."),
  unit: z
    .string()
    .optional()
    .describe(
      'For the summary. If left out, Bq/m3 with a half-life, ppm with a molar mass, or else ug/m3.',
    ),
  outdoor: z
    .union([
      amount,
      z.strictObject({
        concentration: amount.describe('Before the schedule and the control.'),
        ...modulation,
      }),
    ])
    .default(0)
    .describe('Its concentration outdoors, such as `420 ppm`. A bare one is in kg per kg of air.'),
  initial: amount
    .optional()
    .describe('The concentration in each zone that gives none. The outdoor one if left out.'),
  perPerson: amount
    .optional()
    .describe(
      'What each occupant of a zone gives off, such as `0.005 L/s`. A bare rate is in kg/s.',
    ),
  limit: amount.optional().describe('The summary gives the hours above this concentration.'),
});

const everySource = {
  zone: z
    .union([name, z.array(name).min(1)])
    .describe('A zone, or a list of zones that each get it in full.'),
  species: name.describe('What it gives off or takes up.'),
  multiplier: quantity('1', { min: 0 }).default(1).describe('Multiplies it.'),
  ...modulation,
};

function source<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  summary: string,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & typeof everySource & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal(type).describe(summary), ...everySource, ...shape });
}

const emission = {
  rate: amount.describe('The emission, such as `3 mg/h`. A bare one is in kg/s.'),
  area: area.optional().describe('With this, the rate is for each square metre.'),
};
const initialLoad = amount
  .default(0)
  .describe('What the surface holds at the start. A bare amount is in kg.');

const sourceSchema = z
  .discriminatedUnion('type', [
    source('constant', 'rate − removal·C', {
      ...emission,
      removal: quantity('kg/s', { min: 0 }).default(0).describe('The flow of air that it cleans.'),
    }),
    source('cutOff', 'rate·(1 − C/cutOff)', {
      ...emission,
      cutOff: amount.describe('The concentration above which it is a sink.'),
    }),
    source(
      'pressureDriven',
      'rate·Δpⁿ, while the zone is Δp pascals below the outdoors. It needs `airflow/network`.',
      { ...emission, exponent: quantity('1', { above: 0, max: 2 }).describe('n in that law.') },
    ),
    source('decaying', 'rate·exp(−t/timeConstant)', {
      ...emission,
      timeConstant: duration.describe('In which the emission falls to 1/e.'),
    }),
    source('powerLaw', 'rate·(t/1 h)⁻ⁿ', {
      ...emission,
      after: duration.describe('The emission is level until then.'),
      exponent: quantity('1', { min: 0 }).describe('n in that law.'),
    }),
    source('peak', 'rate·exp(−½·(ln(t/at)/width)²)', {
      ...emission,
      at: duration.describe('The time of the peak.'),
      width: quantity('1', { above: 0 }).describe('Of the peak, in the logarithm of time.'),
    }),
    source('burst', 'A release within one step, each time that it is switched on.', {
      amount: amount.describe('What is released. A bare amount is in kg.'),
    }),
    source('loss', 'A loss of the first order.', {
      rate: rate.describe('The share of what is in the air that is lost in unit time.'),
    }),
    source('airCleaner', "Filters the zone's own air.", {
      flow: quantity('m3/s', { min: 0, plausible: { max: 10 } }).describe('Through the cleaner.'),
      efficiency: SHARE.default(1).describe('The share that it removes in one pass.'),
    }),
    source('deposition', 'Particles settle on a surface.', {
      velocity: quantity('m/s', {
        min: 0,
        plausible: { max: 0.1, slips: ['m/h', 'cm/s'] },
      }).describe('The deposition velocity.'),
      area: area.describe('Of the surface.'),
      resuspension: z
        .strictObject({
          rate: rate.describe('The share of the load that returns in unit time.'),
          ...modulation,
        })
        .optional()
        .describe('Returns what has settled to the air. It stays if left out.'),
      initialLoad,
    }),
    source('sorption', 'transfer·(load/capacity − C)', {
      transfer: quantity('kg/s', { min: 0 }).describe(
        'The flow of air that comes into balance with the surface.',
      ),
      capacity: quantity('kg', { above: 0 }).describe(
        'The mass of air that holds as much as the surface does, in balance.',
      ),
      initialLoad,
    }),
  ])
  .meta({
    id: 'source',
    title: 'source',
    description:
      'A source or a sink. C is the concentration in its zone, and t the time since it was last switched on.',
  });

const personSchema = z.strictObject({
  stays: z
    .array(z.strictObject({ zone: name.describe('A zone, or `outdoors`.'), ...modulation }))
    .min(1)
    .describe(
      "Where the person is. A stay's schedule or control is the share of the time spent there.",
    ),
  emits: z
    .array(
      z.strictObject({
        species: name.describe('What is given off.'),
        rate: amount.describe('The emission, such as `0.004 L/s`. A bare one is in kg/s.'),
        ...modulation,
      }),
    )
    .default([])
    .describe('What the person gives off, wherever that is.'),
  breathing: quantity('m3/s', { above: 0, plausible: { max: 0.005, slips: ['L/min', 'm3/h'] } })
    .optional()
    .describe('The air breathed in. There is no dose without it.'),
});

export const contaminantsSchema = z.strictObject({
  species: named(speciesSchema).describe('What the air carries: at least one.'),
  zones: named(
    z.strictObject({
      volume: quantity('m3', { min: 0 })
        .optional()
        .describe("Of its air. The building's if left out."),
      initial: named(amount).describe('Concentrations at the start, by species.'),
    }),
  ).describe("Amends the building's zones, or adds others."),
  sources: named(sourceSchema).describe('Sources and sinks.'),
  filters: named(named(SHARE)).describe(
    'For each filter, the share of each species that it removes. Paths and ducts name them.',
  ),
  reactions: named(
    z.strictObject({
      of: name.describe('The species that reacts.'),
      loss: rate.default(0).describe('The share of its mass that is lost in unit time.'),
      produces: named(rate).describe('What each product gains in unit time, over that mass.'),
      zones: z.array(name).optional().describe('Where it runs. Everywhere if left out.'),
    }),
  ).describe('Of the first order.'),
  people: named(personSchema).describe('People who move between zones, for their exposure.'),
  schedules: named(scheduleSchema).describe('Only without a building, which has its own.'),
  solution: z
    .enum(['dynamic', 'steady'])
    .default('dynamic')
    .describe("`steady` gives the state that each step's flows and sources would lead to."),
  ageOfAir: z
    .boolean()
    .default(false)
    .describe("Whether to work out the mean time since each zone's air came in."),
});

export type ContaminantParameters = z.output<typeof contaminantsSchema>;
export type SpeciesInput = z.output<typeof speciesSchema>;
export type SourceInput = z.output<typeof sourceSchema>;
export type PersonInput = z.output<typeof personSchema>;
export type ModulationInput = z.output<z.ZodObject<typeof modulation>>;
export type SpeciesAmount = z.output<typeof amount>;
