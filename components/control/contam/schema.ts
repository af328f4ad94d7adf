/** The parameters of control/contam. docs/contam.md is their manual. */
import { file, quantity, z } from '../../../src/component/index.ts';
import { named, nameSchema as name } from '../../building/names.ts';
import { BINARY, COMBINING, UNARY } from './functions.ts';

const number = quantity('1');
const seconds = quantity('s', { min: 0 });
const one = { input: name.describe('The signal that it reads, x.') };
const two = { inputs: z.tuple([name, name]).describe('The two signals that it reads, a and b.') };
const scaling = {
  offset: number.default(0).describe('Taken off first.'),
  scale: number.default(1).describe('Multiplies what is left.'),
};

function kind<const Type extends string, Shape extends z.ZodRawShape>(
  types: Type | readonly Type[],
  summary: string,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal([types].flat() as Type[]).describe(summary), ...shape });
}

function keysOf<Key extends string>(table: Record<Key, unknown>): Key[] {
  return Object.keys(table) as Key[];
}

/** The outputs of other components that a sensor can read, with their units. */
export const SENSED_UNITS = {
  concentration: 'kg/kg',
  exposure: 'kg/kg',
  flow: 'kg/s',
  pressure: 'Pa',
  pressureDrop: 'Pa',
} as const;

const signalSchema = z
  .discriminatedUnion('type', [
    kind('constant', 'Never changes.', { value: number.describe('What it gives.') }),
    kind('week', 'Plays a day for each type of day.', {
      days: z
        .array(name)
        .refine(({ length }) => length === 1 || length === 12, {
          message: 'needs one day for each of the 12 day types, or one for all.',
        })
        .describe('Names of `days`: one for each of the 12 day types, or one for all.'),
      standardTime: z.boolean().default(false).describe('Whether it ignores daylight saving.'),
    }),
    kind('outdoorWater', "The weather's water vapour, in kg for each kg of moist air.", {}),
    kind('file', 'Plays a column of a values file.', {
      file: z.enum(['continuous', 'discrete', 'species']).describe('Which of `files`.'),
      column: name.describe('Its name in the file.'),
      otherwise: number
        .optional()
        .describe('The value if the file lacks that name, which is an error if left out.'),
    }),
    kind('sensor', 'Reads another component, in SI units with temperatures in K.', {
      of: z.enum([...keysOf(SENSED_UNITS), 'temperature']).describe('The port that it reads.'),
      at: name.describe('The label of the element, such as a zone or a path.'),
      ...scaling,
      timeConstant: seconds.default(0).describe('With which it follows.'),
    }),
    kind(keysOf(UNARY), 'That function of x, with angles in degrees. `complement` is 1 − x.', one),
    kind(
      keysOf(BINARY),
      'That function of a and b. `shortfall` and `excess` are how far a is below or above b.',
      two,
    ),
    kind(keysOf(COMBINING), 'That function of any number of signals.', {
      inputs: z.array(name).min(1).describe('The signals that it reads.'),
    }),
    kind('scale', '(x − offset)·scale', { ...one, ...scaling }),
    kind('polynomial', 'A polynomial in x.', {
      ...one,
      coefficients: z.array(number).min(1).describe('The constant first.'),
    }),
    kind('damper', 'The share of its flow that a terminal passes when its damper is x open.', {
      ...one,
      loss: quantity('1', { above: 0 }).describe(
        "The terminal's loss coefficient, to which the damper adds 1/x − 1.",
      ),
    }),
    kind('proportional', 'gain·x, kept from 0 to 1.', {
      ...one,
      gain: number.describe('Multiplies x.'),
    }),
    kind('proportionalIntegral', 'A PI controller of the error x, kept from 0 to 1.', {
      ...one,
      gain: number.describe('Multiplies x.'),
      integralGain: quantity('1/s').describe('Multiplies its integral.'),
      initial: number.default(0).describe('The output at the start.'),
      initialError: number.default(0).describe('The error before the start.'),
    }),
    kind('hysteresis', 'Stays between slope·x and slope·(x − slack), for x from 0 to 1.', {
      ...one,
      slack: number.describe('The play between the two lines.'),
      slope: number.describe('Of both lines.'),
      initial: number.default(0).describe('Times the slope, the output at the start.'),
    }),
    kind(
      ['lowerBand', 'upperBand'],
      'On once a is a band above b (`lowerBand`) or below it, and off once it is back past b.',
      { ...two, band: number.describe('How far past b the value must go.') },
    ),
    kind(
      'integral',
      'The integral of a over seconds. It runs while b is above 0, holds at 0 and is reset below.',
      two,
    ),
    kind('runningAverage', 'The mean of x over the time just gone.', {
      ...one,
      span: quantity('s', { above: 0 }).describe('The length of that time.'),
    }),
    kind('lag', 'Follows x exponentially.', {
      ...one,
      rising: seconds.describe('The time constant on the way up.'),
      falling: seconds.describe('The time constant on the way down.'),
    }),
    kind('delay', 'Follows a change of x along a curve over the time since.', {
      ...one,
      rising: name.describe('One of `days`, which runs from 0 to 1.'),
      falling: name.describe('One of `days`, which runs from 1 to 0.'),
    }),
  ])
  .meta({
    id: 'signal',
    title: 'signal',
    description: "A node of CONTAM's controls. A value above 0 counts as true.",
  });

export const controlsSchema = z.strictObject({
  firstDayType: z
    .int()
    .min(1)
    .max(12)
    .optional()
    .describe(
      "Of the first day, from which the types run through the week. The weather's types win; the weekday counts if left out.",
    ),
  files: z
    .strictObject({
      continuous: file().optional().describe('A CVF file.'),
      discrete: file().optional().describe('A DVF file.'),
      species: file().optional().describe('A CTM file.'),
    })
    .default({})
    .describe("CONTAM's files of values over time."),
  days: named(
    z.strictObject({
      steps: z
        .record(z.string(), number)
        .optional()
        .describe('By time from `00:00` on, the value that holds until the next.'),
      ramps: z
        .record(z.string(), z.union([number, z.tuple([number, number])]))
        .optional()
        .describe('By time from `00:00` on, values that straight lines join. A pair is a jump.'),
    }),
  ).describe('Day schedules, each with `steps` or `ramps`.'),
  signals: named(signalSchema).describe(
    'The elements of the output `control`. One that reads a later one gets its last value.',
  ),
  temperatures: named(
    z.union([
      quantity('degC', { above: -273.15 }),
      z.strictObject({ kelvin: name.describe('The signal that gives it, in K.') }),
    ]),
  ).describe('By zone: the elements of the output `temperature`.'),
});

export type ControlParameters = z.output<typeof controlsSchema>;
export type SignalInput = z.output<typeof signalSchema>;
export type SignalOf<Type extends SignalInput['type']> = SignalInput & { type: Type };
export type Sensed = keyof typeof SENSED_UNITS;
