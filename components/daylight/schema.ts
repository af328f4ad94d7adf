/** The parameters. Defaults are those of DOE-2 (Winkelmann 1983, LBL-11353). */
import { quantity, z } from '../../src/component/index.ts';
import { named, oneOrNamed } from '../building/names.ts';
import { monthly, SHARE } from '../building/quantities.ts';

const coordinate = quantity('m');
const setPoint = quantity('lx', { above: 0, plausible: { min: 20, max: 20_000, slips: ['fc'] } });

const controlSchema = z
  .discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('continuous').describe('They dim in a straight line.'),
      minimumPower: SHARE.default(0.3).describe('Their share of full power when fully dimmed.'),
      minimumLight: quantity('1', { min: 0, max: 0.99 })
        .default(0.2)
        .describe('Their share of full light then.'),
      switchOff: z
        .boolean()
        .default(false)
        .describe('Whether they go off once daylight alone meets the set point.'),
    }),
    z.strictObject({
      type: z.literal('stepped').describe('They are switched in equal steps.'),
      steps: z.int().min(1, 'must be at least 1.').default(3).describe('Not counting off.'),
      probability: SHARE.default(1).describe('That people choose the right step, not the next up.'),
    }),
  ])
  .meta({
    id: 'lightingControl',
    title: 'lighting control',
    description: 'How the lights answer to daylight.',
  });

const pointSchema = z
  .strictObject({
    at: z
      .tuple([coordinate, coordinate, coordinate.optional()], 'must be [x, y] or [x, y, z].')
      .optional()
      .describe(
        "In the building's axes; at desk height without a z. The middle of the floor if left out.",
      ),
    share: SHARE.optional().describe("Of the zone's lights. An even part of the rest if left out."),
    setPoint: setPoint.optional().describe("In place of the zone's."),
    view: quantity('deg', { min: -360, max: 360 })
      .optional()
      .describe(
        "Where people look, clockwise from the building's y axis. Along the first window if left out.",
      ),
  })
  .meta({
    id: 'referencePoint',
    title: 'reference point',
    description: 'A place whose daylight controls a share of the lights.',
  });

const zoneSchema = z.strictObject({
  setPoint: setPoint.optional().describe('In place of that for all zones.'),
  control: controlSchema.optional().describe('In place of that for all zones.'),
  maximumGlare: quantity('1', { above: 0 })
    .optional()
    .describe('The glare index above which blinds are drawn. Without one, glare draws none.'),
  points: oneOrNamed(pointSchema).describe(
    'One, or several by name. One in the middle if left out.',
  ),
});

export const daylightSchema = z.strictObject({
  setPoint: setPoint
    .default(538)
    .describe('The illuminance that daylight and lamps keep up together.'),
  control: controlSchema.prefault({ type: 'continuous' }),
  maximumGlare: zoneSchema.shape.maximumGlare,
  zones: named(zoneSchema).describe(
    'Those to study. Each that has lights and a window if left out.',
  ),
  sky: z
    .enum(['measured', 'modelled'])
    .default('measured')
    .describe("Whether outdoor light follows the weather's irradiance, or only its cloud cover."),
  // Beyond these bounds the fit for extinction makes the air amplify light.
  turbidity: monthly(quantity('1', { min: 0, max: 0.3 }))
    .prefault(0.12)
    .describe("Ångström's coefficient: one value, or twelve from January on."),
  precipitableWater: monthly(quantity('m', { min: 0, max: 0.07 }))
    .prefault(0.01778)
    .describe('In the atmosphere: one value, or twelve.'),
  sunGridRefinement: z
    .int()
    .min(1, 'must be at least 1.')
    .max(20, 'must be at most 20.')
    .default(4)
    .describe("Divides the spacing of DOE-2's grid of clear skies."),
});

export type DaylightParameters = z.output<typeof daylightSchema>;
export type LitZoneInput = z.output<typeof zoneSchema>;
export type PointInput = z.output<typeof pointSchema>;
export type Control = z.output<typeof controlSchema>;
