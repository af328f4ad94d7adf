import { z } from '../../../src/component/index.ts';
import { SHARE } from '../../building/quantities.ts';
import { heatingCoilSchema } from '../coils/schema.ts';
import { fanSchema } from '../parts/fan.ts';
import { model, slot, WARM_AIR } from '../parts/quantities.ts';

const minimumFraction = SHARE.default(0.3).describe(
  'The least primary flow, as a share of the most.',
);

const reheating = {
  reheat: slot(heatingCoilSchema, { use: 'coil/electric' }).describe(
    'Warms the air when the room needs heat.',
  ),
  maximumTemperature: WARM_AIR.default(50).describe(
    'The warmest air that may leave the reheat coil.',
  ),
};

const fan = fanSchema
  .prefault({ use: 'fan/curve', pressureRise: 125, efficiency: 0.3 })
  .describe('Draws air from the plenum.');

export const singleDuctBoxSchema = z
  .discriminatedUnion('use', [
    model('box/vav', 'Opens to cool. To heat, it reheats at its minimum and then opens.', {
      minimumFraction,
      heatingFraction: SHARE.optional().describe(
        'The share of the most air that it opens to for heating. Sized with the flow if left out, and the minimum if the flow is given.',
      ),
      ...reheating,
    }),
    model('box/constant', 'Always open, with reheat.', reheating),
    model('box/series', 'Its fan keeps the flow constant with plenum air.', {
      minimumFraction,
      fan,
      ...reheating,
    }),
    model('box/parallel', 'To heat, its fan adds plenum air before it reheats.', {
      minimumFraction,
      inducedFraction: SHARE.default(0.5).describe(
        "The fan's flow, as a share of the most primary air.",
      ),
      fan,
      ...reheating,
    }),
  ])
  .meta({
    id: 'box',
    title: 'box',
    description: "The terminal that meters a single duct's air into each room.",
  });

export const mixingBoxSchema = z
  .discriminatedUnion('use', [
    model('box/mixing', 'Opens the cold duct to cool, and changes over to the hot one to heat.', {
      minimumFraction,
    }),
  ])
  .meta({
    id: 'mixingBox',
    title: 'mixing box',
    description: "The terminal that blends the two ducts' air for each room.",
  });

export type TerminalBoxInput = z.output<typeof singleDuctBoxSchema | typeof mixingBoxSchema>;
