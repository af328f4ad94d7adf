/** The kinds of flow element, as a scenario gives them. docs/airflow.md is their manual. */
import { quantity, z } from '../../../src/component/index.ts';
import { STANDARD_DENSITY } from './air.ts';

const positive = (unit: string): z.ZodType<number> => quantity(unit, { above: 0 });
const atLeastZero = (unit: string): z.ZodType<number> => quantity(unit, { min: 0 });
const exponent = quantity('1', { min: 0.4, max: 1 });

const powerLaw = z.strictObject({
  coefficient: positive('1'),
  exponent: exponent.default(0.5),
  laminar: positive('m3').optional(),
  start: positive('m3').optional(),
});

const fanRange = z.strictObject({
  upTo: quantity('kg/s'),
  coefficients: z.array(quantity('1')).min(2).max(4),
});

function kind<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal(type), ...shape });
}

export const elementSchema = z.discriminatedUnion('type', [
  kind('powerLaw', {
    ...powerLaw.shape,
    basis: z.enum(['orifice', 'mass', 'volume']).default('orifice'),
    reverse: powerLaw.optional(),
  }),
  kind('orifice', {
    area: positive('m2'),
    dischargeCoefficient: positive('1').default(0.6),
    exponent: exponent.default(0.5),
  }),
  kind('leakageArea', {
    area: positive('m2'),
    referencePressure: positive('Pa').default(4),
    dischargeCoefficient: positive('1').default(1),
    exponent: exponent.default(0.65),
  }),
  kind('crack', { length: positive('m'), width: positive('m') }),
  kind('testPoints', {
    points: z
      .array(z.strictObject({ pressure: positive('Pa'), flow: positive('kg/s') }))
      .min(1, 'needs one or two points.')
      .max(2, 'needs one or two points.'),
    exponent: exponent.optional(),
  }),
  kind('quadratic', {
    linear: atLeastZero('1'),
    quadratic: atLeastZero('1'),
    basis: z.enum(['mass', 'volume']).default('mass'),
  }),
  kind('table', {
    points: z
      .array(z.strictObject({ pressure: quantity('Pa'), flow: quantity('1') }))
      .min(2, 'needs at least two points.'),
    basis: z.enum(['mass', 'volume']).default('mass'),
  }),
  kind('duct', {
    length: positive('m'),
    diameter: positive('m'),
    area: positive('m2').optional(),
    roughness: atLeastZero('m').default(1.5e-4),
    fittings: atLeastZero('1').default(0),
    laminarFriction: positive('1').default(64),
    laminarFittings: atLeastZero('1').default(0),
  }),
  kind('doorway', {
    width: positive('m'),
    height: positive('m'),
    dischargeCoefficient: positive('1').default(0.78),
    oneWayBelow: atLeastZero('deltaK').default(1e-4),
    laminar: positive('m3').optional(),
  }),
  kind('twoOpenings', { ...powerLaw.shape, offset: atLeastZero('m') }),
  kind('fan', {
    points: z
      .array(z.strictObject({ flow: quantity('m3/s'), rise: quantity('Pa') }))
      .min(2, 'needs at least two points.')
      .optional(),
    ranges: z.array(fanRange).min(1).optional(),
    density: positive('kg/m3').default(STANDARD_DENSITY),
    cutOff: quantity('1', { above: 0, max: 1 }).default(0.1),
    off: powerLaw.optional(),
  }),
  kind('constantFlow', {
    massFlow: quantity('kg/s').optional(),
    volumeFlow: quantity('m3/s').optional(),
  }),
  kind('constantPower', { power: positive('W'), smallestRise: positive('Pa').default(1) }),
]);

export type ElementInput = z.output<typeof elementSchema>;
export type ElementOf<Type extends ElementInput['type']> = Extract<ElementInput, { type: Type }>;
export type PowerLawInput = z.output<typeof powerLaw>;
