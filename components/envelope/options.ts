import { quantity, z } from '../../src/component/index.ts';
import { OUTSIDE_MODELS } from '../building/description/fabric/surface-details.ts';
import { USUAL_SPACING } from '../physics/geometry/sun-grid.ts';

const coefficient = quantity('W/m2 K', { above: 0 });

const coefficientsSchema = z.union([
  coefficient.transform((all) => ({ wall: all, roof: all, floor: all, window: all })),
  z.strictObject({
    wall: coefficient.describe('For upright opaque faces.'),
    roof: coefficient.describe('For roofs and ceilings.'),
    floor: coefficient.describe('For floors.'),
    window: coefficient.describe('For glazing.'),
  }),
]);

const surfaceCoefficientsSchema = z
  .strictObject({
    inside: coefficientsSchema
      .optional()
      .describe('Of faces in zones: one for all, or by kind. Worked out in each step if left out.'),
    outside: coefficientsSchema.optional().describe('The same for faces outdoors.'),
  })
  .default({})
  .describe('Constant coefficients for convection and long-wave radiation together.');

export type FilmCoefficients = z.output<typeof coefficientsSchema>;

/** The parameters that every envelope takes. */
export const optionsSchema = z.strictObject({
  sky: z
    .enum(['perez', 'uniform'])
    .default('perez')
    .describe('How diffuse light is spread over the sky.'),
  shadows: z
    .literal([true, false, 'beam', 'shades', 'reveals'])
    .default(true)
    .describe(
      'Whether shades, reveals and the building hide beam and sky, nothing, or the beam alone. With `shades` the building casts none, and with `reveals` only they do.',
    ),
  beam: z
    .enum(['traced', 'floor'])
    .default('traced')
    .describe('Where the beam through a window lands.'),
  diffuse: z
    .enum(['inView', 'even'])
    .default('inView')
    .describe(
      'Where the diffuse sun through a window lands first: on the faces that look another way, or on all.',
    ),
  sunSpacing: quantity('deg', { min: 0.1, max: 15 })
    .default(USUAL_SPACING)
    .describe('Between the positions of the sun for which shadows and patches are worked out.'),
  longWave: z
    .enum(['network', 'viewFactors'])
    .default('network')
    .describe("How a room's faces exchange long-wave radiation."),
  insideConvection: z
    .enum(['natural', 'constant'])
    .default('natural')
    .describe('By the temperature difference, or by tilt and direction of heat flow alone.'),
  outsideConvection: z
    .enum(OUTSIDE_MODELS)
    .default('doe2')
    .describe('The correlation for faces outdoors. `combined` includes long-wave radiation.'),
  wetInRain: z
    .boolean()
    .default(false)
    .describe('Whether rain holds the faces in the wind at the wet-bulb temperature.'),
  surfaceCoefficients: surfaceCoefficientsSchema,
});

export type EnvelopeOptions = Readonly<z.output<typeof optionsSchema>>;
