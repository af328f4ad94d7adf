/** The parameters. Defaults are those of DOE-2 (Winkelmann 1983, LBL-11353). */
import { quantity, z } from '../../src/component/index.ts';
import { named, oneOrNamed } from '../building/names.ts';
import { monthly } from '../building/site.ts';

const share = quantity('1', { min: 0, max: 1 });
const coordinate = quantity('m');
const setPoint = quantity('lx', { above: 0 });

const controlSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('continuous'),
    minimumPower: share.default(0.3),
    minimumLight: quantity('1', { min: 0, max: 0.99 }).default(0.2),
    switchOff: z.boolean().default(false).describe('Once daylight alone meets the set point.'),
  }),
  z.strictObject({
    type: z.literal('stepped'),
    steps: z.int().min(1, 'must be at least 1.').default(3),
    probability: share.default(1).describe('That people choose the right step, not the next up.'),
  }),
]);

const pointSchema = z.strictObject({
  at: z
    .tuple([coordinate, coordinate, coordinate.optional()], 'must be [x, y] or [x, y, z].')
    .optional()
    .describe("In the building's axes. By default the middle of the floor, at desk height."),
  share: share.optional().describe("Of the zone's lights. By default an even part of the rest."),
  setPoint: setPoint.optional(),
  view: quantity('deg', { min: -360, max: 360 })
    .optional()
    .describe("Where people look, clockwise from the building's y axis."),
});

const zoneSchema = z.strictObject({
  setPoint: setPoint.optional(),
  control: controlSchema.optional(),
  maximumGlare: quantity('1', { above: 0 }).optional().describe('Blinds are drawn above it.'),
  points: oneOrNamed(pointSchema),
});

export const parametersSchema = z.strictObject({
  setPoint: setPoint.default(538),
  control: controlSchema.prefault({ type: 'continuous' }),
  maximumGlare: zoneSchema.shape.maximumGlare,
  zones: named(zoneSchema).describe('By default, each that has lights and a window.'),
  sky: z
    .enum(['measured', 'modelled'])
    .default('measured')
    .describe("Whether outdoor light follows the weather's irradiance, or only its cloud cover."),
  // Beyond these bounds the fit for extinction makes the air amplify light.
  turbidity: monthly(quantity('1', { min: 0, max: 0.3 }))
    .prefault(0.12)
    .describe("Ångström's coefficient."),
  precipitableWater: monthly(quantity('m', { min: 0, max: 0.07 })).prefault(0.01778),
  sunGridRefinement: z
    .int()
    .min(1, 'must be at least 1.')
    .max(20, 'must be at most 20.')
    .default(4)
    .describe("Divides the spacing of DOE-2's grid of clear skies."),
});

export type Parameters = z.output<typeof parametersSchema>;
export type ZoneInput = z.output<typeof zoneSchema>;
export type PointInput = z.output<typeof pointSchema>;
export type Control = z.output<typeof controlSchema>;
