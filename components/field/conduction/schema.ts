import { quantity, z } from '../../../src/component/index.ts';
import { named, nameSchema } from '../../building/names.ts';
import { SHARE, TEMPERATURE } from '../../building/quantities.ts';
import { boxesSchema, meshSchema, pointSchema } from '../boxes.ts';
import { ownMaterialsSchema } from '../materials.ts';

/** What ψ of real details lies within, W/(m·K). */
export const USUAL_PSI = { min: -1, max: 3 };

const environmentSchema = z.strictObject({
  air: nameSchema.optional().describe('A zone, or `outdoors`.'),
  temperature: TEMPERATURE.optional().describe('A fixed one, in place of `air`.'),
  resistance: quantity('m2 K/W', { min: 0, plausible: { max: 1 } })
    .optional()
    .describe('Of its film, with radiation. If left out, 0.04 outdoors and otherwise 0.13.'),
  sunOn: z
    .string()
    .optional()
    .describe('A surface of the building, whose sun raises the temperature to the sol-air one.'),
  solarAbsorptance: SHARE.default(0.7).describe('For `sunOn`.'),
});

const flankSchema = z.strictObject({
  construction: z.string().describe("One of the building's."),
  between: z
    .tuple([nameSchema, nameSchema])
    .describe('The environments at its outside face and at its inside face.'),
  length: quantity('m', { above: 0 })
    .optional()
    .describe("How much of it a section holds, measured as the building's surfaces are."),
  area: quantity('m2', { above: 0 }).optional().describe('The same in three dimensions.'),
});

const detailSchema = z.strictObject({
  length: quantity('m', { above: 0 })
    .optional()
    .describe('Of a section or a `psi`, in one copy of its zone. 1 m if it touches none.'),
  count: quantity('1', { above: 0 })
    .optional()
    .describe('Of a detail in three dimensions, or a `chi`. 1 if left out.'),
  boxes: boxesSchema.optional(),
  environments: named(environmentSchema).describe('What the boxes that are not solid hold.'),
  flanks: z
    .array(flankSchema)
    .optional()
    .describe('The plain walls in it, which the envelope counts already. `[]` if it counts none.'),
  probes: named(pointSchema).describe('Points whose temperature is wanted.'),
  cut: z
    .tuple([z.enum(['x', 'y', 'z']), quantity('m')])
    .optional()
    .describe(
      'Where the report cuts three dimensions. If left out, z at the coldest inside point.',
    ),
  mesh: meshSchema(0.005, 1.3),
  psi: quantity('W/m K', { plausible: USUAL_PSI })
    .optional()
    .describe('A known linear transmittance, in place of boxes.'),
  chi: quantity('W/K').optional().describe('A known point transmittance, in place of boxes.'),
  zone: nameSchema.optional().describe('The zone that a `psi` or `chi` joins to the outdoors.'),
});

export const conductionSchema = z.strictObject({
  materials: ownMaterialsSchema,
  details: named(detailSchema).describe('Thermal bridges, or any solids that conduct.'),
});

export type DetailInput = z.output<typeof detailSchema>;
export type EnvironmentInput = z.output<typeof environmentSchema>;
