/** The parameters of contaminants/multizone. docs/contaminants.md is their manual. */
import { quantity, z } from '../../src/component/index.ts';
import { named } from '../building/names.ts';
import { scheduleSchema } from '../building/schedules.ts';

/** An amount of a species. Its unit may be a mass, a volume or an activity, so it is read later. */
const amount = z.union([z.number(), z.string()]);
const name = z.union([z.string(), z.int().transform(String)]);
const rate = quantity('1/s', { min: 0 });
const fraction = quantity('1', { min: 0, max: 1 });
const duration = quantity('s', { above: 0 });
const area = quantity('m2', { min: 0 });

/** Both scale what they belong to. */
const modulation = { schedule: scheduleSchema.optional(), control: name.optional() };

const speciesSchema = z.strictObject({
  molarMass: quantity('g/mol', { above: 0 }).optional(),
  halfLife: z.union([duration, z.literal('none')]).optional(),
  decaysTo: named(fraction),
  unit: z.string().optional(),
  outdoor: z.union([amount, z.strictObject({ concentration: amount, ...modulation })]).default(0),
  initial: amount.optional(),
  perPerson: amount.optional(),
  limit: amount.optional(),
});

const everySource = {
  zone: z.union([name, z.array(name).min(1)]),
  species: name,
  multiplier: quantity('1', { min: 0 }).default(1),
  ...modulation,
};

function source<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & typeof everySource & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal(type), ...everySource, ...shape });
}

/** With an area, the rate is for each square metre. */
const emission = { rate: amount, area: area.optional() };
const initialLoad = amount.default(0);

const sourceSchema = z.discriminatedUnion('type', [
  source('constant', { ...emission, removal: quantity('kg/s', { min: 0 }).default(0) }),
  source('cutOff', { ...emission, cutOff: amount }),
  source('pressureDriven', { ...emission, exponent: quantity('1', { above: 0, max: 2 }) }),
  source('decaying', { ...emission, timeConstant: duration }),
  source('powerLaw', { ...emission, after: duration, exponent: quantity('1', { min: 0 }) }),
  source('peak', { ...emission, at: duration, width: quantity('1', { above: 0 }) }),
  source('burst', { amount }),
  source('loss', { rate }),
  source('airCleaner', { flow: quantity('m3/s', { min: 0 }), efficiency: fraction.default(1) }),
  source('deposition', {
    velocity: quantity('m/s', { min: 0 }),
    area,
    resuspension: z.strictObject({ rate, ...modulation }).optional(),
    initialLoad,
  }),
  source('sorption', {
    transfer: quantity('kg/s', { min: 0 }),
    capacity: quantity('kg', { above: 0 }),
    initialLoad,
  }),
]);

const personSchema = z.strictObject({
  stays: z.array(z.strictObject({ zone: name, ...modulation })).min(1),
  emits: z.array(z.strictObject({ species: name, rate: amount, ...modulation })).default([]),
  breathing: quantity('m3/s', { above: 0 }).optional(),
});

export const parametersSchema = z.strictObject({
  species: named(speciesSchema),
  zones: named(
    z.strictObject({ volume: quantity('m3', { min: 0 }).optional(), initial: named(amount) }),
  ),
  sources: named(sourceSchema),
  filters: named(named(fraction)),
  reactions: named(
    z.strictObject({
      of: name,
      loss: rate.default(0),
      produces: named(rate),
      zones: z.array(name).optional(),
    }),
  ),
  people: named(personSchema),
  schedules: named(scheduleSchema),
  solution: z.enum(['dynamic', 'steady']).default('dynamic'),
  ageOfAir: z.boolean().default(false),
});

export type Parameters = z.output<typeof parametersSchema>;
export type SpeciesInput = z.output<typeof speciesSchema>;
export type SourceInput = z.output<typeof sourceSchema>;
export type PersonInput = z.output<typeof personSchema>;
export type ModulationInput = z.output<z.ZodObject<typeof modulation>>;
export type Amount = z.output<typeof amount>;
