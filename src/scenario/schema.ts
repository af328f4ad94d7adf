import { z } from 'zod';
import { controlSchema } from './control-schema.ts';
import { SECONDS_PER_DAY } from '../component/calendar.ts';
import { parseMonthDay, type MonthDay } from '../component/month-day.ts';
import { parsedText, quantity } from '../component/schema.ts';

const SCENARIO_VERSION = 1;

const DATE_AND_TIME = /^(\S+)(?: (\d\d?):([0-5]\d)(?::([0-5]\d))?)?$/;

/** `time` is in seconds after midnight, if one is given. */
function parseMoment(text: string): (MonthDay & { readonly time?: number }) | undefined {
  const [, day = '', hours, minutes, rest = 0] = DATE_AND_TIME.exec(text) ?? [];
  const date = parseMonthDay(day);
  if (!date || !hours) return date;
  const time = (Number(hours) * 60 + Number(minutes)) * 60 + Number(rest);
  return time <= SECONDS_PER_DAY ? { ...date, time } : undefined;
}

const moment = parsedText(parseMoment, 'is not a date. Write the month, then the day, like 07-21.');

const seconds = quantity('s', { above: 0 });

const warmup = z.strictObject({
  days: z.int().min(1).max(366).default(1).describe('How many of the first days repeat.'),
  maxRepeats: z.int().min(1).max(10_000).default(40).describe('How often they repeat at most.'),
  from: z
    .string()
    .min(1)
    .optional()
    .describe('The results of a run whose warmed-up state to take.'),
});

type Tolerances = Record<'temperature' | 'massFraction' | 'relative', number>;

function tolerances(
  temperature: number,
  massFraction: number,
  relative: number,
): z.ZodPrefault<z.ZodType<Tolerances, object>> {
  return z
    .strictObject({
      temperature: quantity('deltaK', { above: 0 })
        .default(temperature)
        .describe('For temperatures.'),
      massFraction: quantity('kg/kg', { above: 0 })
        .default(massFraction)
        .describe('For ports in kg/kg.'),
      relative: quantity('1', { above: 0 })
        .default(relative)
        .describe("For all other ports, as a share of the port's largest value."),
    })
    .prefault({});
}

const adaptive = z.strictObject({
  tolerance: tolerances(0.1, 1e-4, 1e-2).describe('The error that a step may cause.'),
  smallestStep: seconds
    .optional()
    .describe('The shortest that it may take; 1/65536 of `step` if left out.'),
});

const time = z.strictObject({
  from: moment
    .optional()
    .describe('The first day, MM-DD, or an instant, MM-DD HH:MM; 01-01 if left out.'),
  to: moment.optional().describe('The last day, inclusive, or an instant; 12-31 if left out.'),
  duration: seconds.optional().describe('Instead of `to`. Without `from`, there is no calendar.'),
  year: z
    .int()
    .min(1583)
    .max(9999)
    .optional()
    .describe("Fixes the weekdays and the leap day. If left out, the weather's, or 2017."),
  step: seconds.default(600).describe('The coupling step.'),
  adaptive: z.union([z.boolean(), adaptive]).optional().describe('Makes `step` the longest step.'),
  reportStep: z
    .union([seconds, z.literal('step')])
    .optional()
    .describe(
      'The interval of a row of the time series. If left out, 1 h, or the step without a calendar.',
    ),
  reportStart: z
    .boolean()
    .optional()
    .describe('Adds a row at 0 s with the start values. Only without a calendar.'),
  warmup: z
    .union([z.boolean(), warmup])
    .optional()
    .describe('Repeats the first days until they settle. If left out, on with a calendar.'),
});

const coupling = z.strictObject({
  scheme: z.string().default('iterative').describe('A built-in scheme, or the file of your own.'),
  extrapolation: z.enum(['none', 'linear']).default('none').describe('Of inputs over a step.'),
  weight: quantity('1', { min: 0.5, max: 2 })
    .default(0.75)
    .describe('w of the scheme `dufort-frankel`.'),
  acceleration: z
    .enum(['none', 'constant', 'aitken', 'iqn-ils', 'newton'])
    .default('iqn-ils')
    .describe('How `iterative` finds its next guess.'),
  relaxation: quantity('1', { above: 0, max: 2 })
    .optional()
    .describe(
      'The share of each change that is taken. If left out, 0.5 for `constant`, and 1 for the first pass of `aitken` and `iqn-ils`.',
    ),
  reuse: z
    .int()
    .min(0)
    .max(1000)
    .default(1)
    .describe('The earlier steps that iqn-ils learns from.'),
  maxPasses: z.int().min(1).max(10_000).default(30).describe('The most passes over one step.'),
  tolerance: tolerances(1e-3, 1e-7, 1e-4).describe('The change that counts as settled.'),
  onNonConvergence: z
    .enum(['continue', 'halve', 'stop'])
    .default('continue')
    .describe('What to do if a step does not settle.'),
  onOscillation: z
    .enum(['stop', 'warn'])
    .default('stop')
    .describe('What to do if the coupling oscillates.'),
  options: z
    .record(z.string(), z.union([z.number(), z.string(), z.boolean()]))
    .optional()
    .describe('The settings of your own scheme, by name.'),
});

const role = z
  .string()
  .regex(/^[A-Za-z][\w-]*$/, 'a role starts with a letter and has only letters, digits, - and _.');

const program = z.strictObject({
  command: z
    .array(z.union([z.string(), z.number()]).transform(String))
    .min(1)
    .describe('The executable, then its arguments.'),
  folder: z.string().optional().describe('Where it starts. Beside this file if left out.'),
  implementation: z.string().optional().describe('Which one, if the program serves several.'),
});

/** The keys of a component that the master reads. All others are its parameters. */
export const placementSchema = z.looseObject({
  use: z
    .union([z.string(), program])
    .describe(
      'A name from `stepwell components`, a .ts, .js or .fmu file, a package or a program.',
    ),
  at: z.string().optional().describe('The endpoint of its host, then of standbys, with commas.'),
  step: seconds.optional().describe('Its own step: a multiple or a whole fraction of time.step.'),
});

const connection = z
  .strictObject({
    from: z.string().optional().describe('The output, as ROLE.PORT or ROLE.PORT[LABEL].'),
    value: z.union([z.number(), z.string()]).optional().describe('A constant, instead of `from`.'),
    to: z.string().describe('The input, as ROLE.PORT or ROLE.PORT[LABEL].'),
    factor: z
      .number()
      .optional()
      .describe("Multiplies the signal, once it is in the input's unit."),
    offset: z.number().optional().describe("Is added after that, in the input's unit."),
    convertUnits: z
      .boolean()
      .optional()
      .describe('False passes the number on, whatever the units.'),
  })
  .refine(({ from, value }) => (from === undefined) !== (value === undefined), {
    message: 'give either `from` or `value`.',
  });

export const scenarioSchema = z.strictObject({
  stepwell: z
    .literal(SCENARIO_VERSION, {
      error: ({ input }) =>
        input === undefined
          ? `is missing. Start the file with "stepwell: ${SCENARIO_VERSION}".`
          : `this release reads format ${SCENARIO_VERSION}, not ${JSON.stringify(input)}.`,
    })
    .describe('The version of the format.'),
  title: z.string().optional().describe('Heads the summary and the report.'),
  extends: z.string().optional().describe('A scenario that this one changes.'),
  parameters: z.record(z.string(), z.unknown()).optional().describe('Values used as ${name}.'),
  time: time.prefault({}).describe('The period and the steps.'),
  coupling: coupling.prefault({}).describe('How components are kept in step.'),
  building: z.unknown().optional().describe('The building, or the file that holds it.'),
  components: z
    .record(role, placementSchema)
    .refine((all) => Object.keys(all).length > 0, 'list at least one component.')
    .describe('By role. Keys not listed here are the parameters of its implementation.'),
  connections: z.array(connection).default([]).describe('Beyond those made by name.'),
  wireByName: z
    .boolean()
    .optional()
    .describe('False leaves `connections` as the only links between components.'),
  control: controlSchema.optional().describe('What a controller sets, sees and is scored on.'),
  record: z
    .array(z.string())
    .optional()
    .describe(
      'The ports in the time series, as ROLE.PORT, ROLE.PORT[LABEL] or ROLE.*. The main outputs if left out.',
    ),
});

export type ScenarioSettings = z.output<typeof scenarioSchema>;
export type TimeSettings = ScenarioSettings['time'];
export type CouplingSettings = ScenarioSettings['coupling'];
export type Use = z.output<typeof placementSchema>['use'];
export type Connection = ScenarioSettings['connections'][number];
export type WarmupSettings = z.output<typeof warmup>;
export type AdaptiveSettings = z.output<typeof adaptive>;

export const DEFAULT_ADAPTIVE: AdaptiveSettings = adaptive.parse({});
export const DEFAULT_WARMUP: WarmupSettings = warmup.parse({});
