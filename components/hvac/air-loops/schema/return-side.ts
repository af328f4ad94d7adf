import { quantity, z } from '../../../../src/component/index.ts';
import { ductWallShape } from '../../parts/duct.ts';
import { model } from '../../parts/quantities.ts';

const returnDuctSchema = z
  .strictObject({
    zone: z.string().describe('The zone that it runs through, or `outdoors`.'),
    leakage: quantity('1', { min: 0, max: 0.9 })
      .default(0)
      .describe('The air that it draws in from there, as a share of what the rooms return.'),
    wall: z.strictObject(ductWallShape).optional().describe('Without it, no heat is conducted.'),
  })
  .meta({ id: 'returnDuct', title: 'return duct', description: 'From the rooms to the fan.' });

export type ReturnDuctInput = z.output<typeof returnDuctSchema>;

export const returnSideShape = {
  returnDuct: returnDuctSchema.optional(),
  plenum: model('plenum/mixed', 'Its air leaves as it is in the zone.', {})
    .meta({
      id: 'returnPlenum',
      title: 'return plenum',
      description: "Each of the rooms' `returnPlenum`s.",
    })
    .optional(),
};
