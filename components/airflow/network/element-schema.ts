/** The kinds of flow element, as a scenario gives them. docs/airflow.md is their manual. */
import { quantity, z, type Plausible } from '../../../src/component/index.ts';
import { ELEMENT_DENSITY } from '../../physics/air/densities.ts';

const positive = (unit: string, plausible?: Plausible): z.ZodType<number> =>
  quantity(unit, { above: 0, plausible });
const atLeastZero = (unit: string, plausible?: Plausible): z.ZodType<number> =>
  quantity(unit, { min: 0, plausible });
const exponent = quantity('1', { min: 0.4, max: 1 }).describe(
  'n, from 0.5 for turbulent flow to 1 for laminar.',
);

const powerLaw = z.strictObject({
  coefficient: positive('1').describe('C of the flow C·√ρ·Δpⁿ, in SI units.'),
  exponent: exponent.default(0.5),
  laminar: positive('m3')
    .optional()
    .describe(
      'K of the flow K·ρ·Δp/μ, which holds where it is the smaller. From a Reynolds number of 30 if left out.',
    ),
  start: positive('m3').optional().describe("In place of K, for the solver's first guess."),
});

const fanRange = z.strictObject({
  upTo: quantity('kg/s').describe('The highest flow of the range.'),
  coefficients: z
    .array(quantity('1'))
    .min(2)
    .max(4)
    .describe('Of the rise in Pa as a cubic in the mass flow, the constant first.'),
});

function kind<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  summary: string,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal(type).describe(summary), ...shape });
}

export const elementSchema = z
  .discriminatedUnion('type', [
    kind('powerLaw', 'A flow in proportion to a power of the pressure.', {
      ...powerLaw.shape,
      basis: z
        .enum(['orifice', 'mass', 'volume'])
        .default('orifice')
        .describe('`mass` leaves √ρ out of the law, and `volume` makes it one of m³/s.'),
      reverse: powerLaw
        .optional()
        .describe('Another law for the way back, as in a backdraft damper.'),
    }),
    kind('orifice', 'A sharp-edged hole.', {
      area: positive('m2').describe('Of the hole.'),
      dischargeCoefficient: positive('1', { max: 5 })
        .default(0.6)
        .describe('The flow over that of an ideal nozzle.'),
      exponent: exponent.default(0.5),
    }),
    kind(
      'leakageArea',
      'A leak that passes as much as an orifice does at the reference pressure.',
      {
        area: positive('m2', { max: 5 }).describe('The effective leakage area.'),
        referencePressure: positive('Pa').default(4).describe('At which the area is stated.'),
        dischargeCoefficient: positive('1', { max: 5 })
          .default(1)
          .describe('With which the area is stated.'),
        exponent: exponent.default(0.65),
      },
    ),
    kind('crack', 'A narrow slit, whose exponent falls from 1 to 0.5 as it widens.', {
      length: positive('m').describe('Along the slit.'),
      width: positive('m', { max: 0.2 }).describe('Of the gap.'),
    }),
    kind('testPoints', 'The power law through measured points.', {
      points: z
        .array(
          z.strictObject({
            pressure: positive('Pa').describe('The difference across it.'),
            flow: positive('kg/s').describe('At that pressure.'),
          }),
        )
        .min(1, 'needs one or two points.')
        .max(2, 'needs one or two points.')
        .describe('One or two, for standard air.'),
      exponent: exponent.optional().describe('Only with one point; 0.65 if left out.'),
    }),
    kind('quadratic', 'Δp = a·w + b·w² for the flow w.', {
      linear: atLeastZero('1').describe('a, in SI units.'),
      quadratic: atLeastZero('1').describe('b, in SI units.'),
      basis: z
        .enum(['mass', 'volume'])
        .default('mass')
        .describe('Whether w is in kg/s or in m³/s.'),
    }),
    kind('table', 'Straight lines between points.', {
      points: z
        .array(
          z.strictObject({
            pressure: quantity('Pa').describe('The difference across it.'),
            flow: quantity('1').describe('At that pressure.'),
          }),
        )
        .min(2, 'needs at least two points.')
        .describe('Two or more, rising. Negative ones are for the way back.'),
      basis: z
        .enum(['mass', 'volume'])
        .default('mass')
        .describe('Whether the flows are in kg/s or in m³/s.'),
    }),
    kind('duct', 'Friction by Darcy and Colebrook, or laminar, with the losses of fittings.', {
      length: positive('m').describe('Of the straight run.'),
      diameter: positive('m', { max: 5 }).describe('Hydraulic.'),
      area: positive('m2').optional().describe('Of its section. That of a round duct if left out.'),
      roughness: atLeastZero('m', { max: 0.02 }).default(1.5e-4).describe('Of its wall.'),
      fittings: atLeastZero('1').default(0).describe('The sum of their loss coefficients.'),
      laminarFriction: positive('1')
        .default(64)
        .describe('The friction factor times the Reynolds number, in laminar flow.'),
      laminarFittings: atLeastZero('1')
        .default(0)
        .describe('The sum of the loss coefficients, in laminar flow.'),
    }),
    kind('doorway', 'A tall opening, through which air can flow both ways at once.', {
      width: positive('m', { max: 200 }).describe('Of the opening.'),
      height: positive('m', { max: 50 }).describe("Of the opening, about the path's height."),
      dischargeCoefficient: positive('1', { max: 5 })
        .default(0.78)
        .describe('The flow over that of an ideal nozzle.'),
      oneWayBelow: atLeastZero('deltaK')
        .default(1e-4)
        .describe('Below this difference of temperature it is a plain orifice.'),
      laminar: positive('m3').optional().describe('K of that orifice, as in `powerLaw`.'),
    }),
    kind('floorOpening', 'A level opening, as for stairs. Denser air above sinks through it.', {
      area: positive('m2').describe('Of the opening.'),
      thickness: atLeastZero('m', { max: 5 }).default(0).describe('Of the floor around it.'),
      upper: z.enum(['from', 'to']).describe('The end of the path that lies above it.'),
      dischargeCoefficient: positive('1', { max: 5 })
        .default(0.78)
        .describe('The flow over that of an ideal nozzle.'),
    }),
    kind('twoOpenings', 'Two equal power laws, one above the other.', {
      ...powerLaw.shape,
      offset: atLeastZero('m').describe("Of each from the path's height."),
    }),
    kind('fan', 'A curve of rise against flow, with the fan laws for other speeds.', {
      points: z
        .array(
          z.strictObject({
            flow: quantity('m3/s', { plausible: { max: 200 } }).describe('Through the fan.'),
            rise: quantity('Pa').describe('Of pressure, at that flow.'),
          }),
        )
        .min(2, 'needs at least two points.')
        .optional()
        .describe('The curve at full speed, which must fall throughout. Give this or `ranges`.'),
      ranges: z
        .array(fanRange)
        .min(1)
        .optional()
        .describe('The curve as polynomials, by rising flow.'),
      density: positive('kg/m3', { min: 0.5, max: 2 })
        .default(ELEMENT_DENSITY)
        .describe('Of the air for which the curve holds.'),
      cutOff: quantity('1', { above: 0, max: 1 })
        .default(0.1)
        .describe('The share of full speed below which it is off.'),
      off: powerLaw
        .optional()
        .describe('The power law of the fan at rest. It is shut if left out.'),
    }),
    kind('constantFlow', 'The same flow whatever the pressures.', {
      massFlow: quantity('kg/s', { plausible: { max: 250 } })
        .optional()
        .describe('Give this or `volumeFlow`. A negative one runs backwards.'),
      volumeFlow: quantity('m3/s', { plausible: { max: 200 } })
        .optional()
        .describe('At the density of the air upstream.'),
    }),
    kind('constantPower', 'A fan whose volume flow times its rise is constant.', {
      power: positive('W').describe('What it gives to the air.'),
      smallestRise: positive('Pa')
        .default(1)
        .describe('Below this rise the flow goes on in a straight line.'),
    }),
  ])
  .meta({
    id: 'flowElement',
    title: 'flow element',
    description: 'How the flow on a path follows the pressure across it.',
  });

export type ElementInput = z.output<typeof elementSchema>;
export type ElementOf<Type extends ElementInput['type']> = Extract<ElementInput, { type: Type }>;
export type PowerLawInput = z.output<typeof powerLaw>;
