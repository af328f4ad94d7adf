/** The parameters of control/contam. docs/contam.md is their manual. */
import { file, quantity, z } from '../../../src/component/index.ts';
import { named } from '../../building/names.ts';
import { BINARY, COMBINING, UNARY } from './functions.ts';

const name = z.union([z.string(), z.int().transform(String)]);
const number = quantity('1');
const seconds = quantity('s', { min: 0 });
const one = { input: name };
const two = { inputs: z.tuple([name, name]) };
const scaling = { offset: number.default(0), scale: number.default(1) };

function kind<const Type extends string, Shape extends z.ZodRawShape>(
  types: Type | readonly Type[],
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal([types].flat() as Type[]), ...shape });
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

const signalSchema = z.discriminatedUnion('type', [
  kind('constant', { value: number }),
  kind('week', {
    days: z.array(name).refine(({ length }) => length === 1 || length === 12, {
      message: 'needs one day for each of the 12 day types, or one for all.',
    }),
  }),
  kind('file', {
    file: z.enum(['continuous', 'discrete', 'species']),
    column: name,
    otherwise: number.optional(),
  }),
  kind('sensor', {
    of: z.enum([...keysOf(SENSED_UNITS), 'temperature']),
    at: name,
    ...scaling,
    timeConstant: seconds.default(0),
  }),
  kind(keysOf(UNARY), one),
  kind(keysOf(BINARY), two),
  kind(keysOf(COMBINING), { inputs: z.array(name).min(1) }),
  kind('scale', { ...one, ...scaling }),
  kind('polynomial', { ...one, coefficients: z.array(number).min(1) }),
  kind('damper', { ...one, loss: quantity('1', { above: 0 }) }),
  kind('proportional', { ...one, gain: number }),
  kind('proportionalIntegral', {
    ...one,
    gain: number,
    integralGain: quantity('1/s'),
    initial: number.default(0),
    initialError: number.default(0),
  }),
  kind('hysteresis', { ...one, slack: number, slope: number, initial: number.default(0) }),
  kind(['lowerBand', 'upperBand'], { ...two, band: number }),
  kind('integral', two),
  kind('runningAverage', { ...one, span: quantity('s', { above: 0 }) }),
  kind('lag', { ...one, rising: seconds, falling: seconds }),
  kind('delay', { ...one, rising: name, falling: name }),
]);

const points = z.record(z.string(), number);

export const parametersSchema = z.strictObject({
  firstDayType: z.int().min(1).max(12).optional(),
  files: z
    .strictObject({
      continuous: file().optional(),
      discrete: file().optional(),
      species: file().optional(),
    })
    .default({}),
  days: named(z.strictObject({ steps: points.optional(), ramps: points.optional() })),
  signals: named(signalSchema),
  temperatures: named(
    z.union([quantity('degC', { above: -273.15 }), z.strictObject({ kelvin: name })]),
  ),
});

export type Parameters = z.output<typeof parametersSchema>;
export type SignalInput = z.output<typeof signalSchema>;
export type SignalOf<Type extends SignalInput['type']> = SignalInput & { type: Type };
export type Sensed = keyof typeof SENSED_UNITS;
