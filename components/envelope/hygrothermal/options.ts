import { quantity, z } from '../../../src/component/index.ts';
import { named } from '../../building/names.ts';
import { LATENT_HEAT } from '../../physics/air/psychrometrics.ts';
import { AIR_RANGE } from '../../building/quantities.ts';

const FILM = quantity('kg/m2 s Pa', { min: 0, plausible: { max: 1e-3 } }).optional();
const filmsSchema = z.strictObject({
  inside: FILM.describe('Of the face towards the zone.'),
  outside: FILM.describe('Of the other face.'),
});

export const hygrothermalShape = {
  constructions: z
    .array(z.string())
    .optional()
    .describe('Those that carry moisture. By default, all in which a layer has moisture.'),
  method: z
    .enum(['implicit-euler', 'dufort-frankel', 'explicit-euler'])
    .default('implicit-euler')
    .describe('How hygrothermal walls step in time.'),
  meshRefinement: quantity('1', { above: 0, max: 100 })
    .default(1)
    .describe('Multiplies the number of cells in each layer.'),
  cellSize: quantity('m', { min: 1e-4, plausible: { max: 0.2 } })
    .optional()
    .describe('Even cells for hygrothermal walls, in place of cells that grow into each layer.'),
  vapourDrive: z
    .enum(['pressure', 'density'])
    .default('pressure')
    .describe('Which gradient moves vapour.'),
  latentHeat: quantity('J/kg', { min: 0, plausible: { min: 1e6 } })
    .default(LATENT_HEAT)
    .describe('Of evaporation.'),
  initialHumidity: quantity('1', { min: 0, max: 1 })
    .default(0.5)
    .describe('In the pores of layers that give none of their own.'),
  initialTemperature: quantity('degC', { min: -100, max: 200, plausible: AIR_RANGE })
    .optional()
    .describe('Of hygrothermal and phase-change walls. By default they start in a steady state.'),
  vapourCoefficients: filmsSchema
    .extend({ surfaces: named(filmsSchema).describe('By surface, in place of those for all.') })
    .prefault({})
    .describe(
      'Constant films for vapour, for all faces or by surface. By default, from convection.',
    ),
  drivingRain: quantity('s/m', { min: 0 })
    .default(0.07)
    .describe('Rain on a wall that faces the wind, over rain on the level, for each m/s of wind.'),
  rainAbsorption: quantity('1', { min: 0, max: 1 })
    .default(0.7)
    .describe('The share of the rain on a face that does not splash off.'),
  profiles: z
    .strictObject({
      surfaces: z
        .array(z.string())
        .optional()
        .describe('Their names. One of each construction if left out.'),
      times: z
        .array(quantity('s', { above: 0 }))
        .optional()
        .describe('From the start of the run. The end of each quarter of it if left out.'),
    })
    .default({})
    .describe('The walls whose insides the summary shows, and when.'),
};

export type HygrothermalOptions = Readonly<z.output<z.ZodObject<typeof hygrothermalShape>>>;
