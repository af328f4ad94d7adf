import { z } from '../../../src/component/index.ts';
import { heatingCoilSchema } from '../coils/schema.ts';
import { fanSchema } from './fan.ts';
import { model, SHARE, slot, TEMPERATURE } from './quantities.ts';

const minimumFraction = SHARE.default(0.3).describe(
  'The least primary flow, as a share of the most.',
);

const reheating = {
  reheat: slot(heatingCoilSchema, { use: 'coil/electric' }),
  maximumTemperature: TEMPERATURE.default(50).describe('Of the air that leaves the reheat coil.'),
};

const fan = fanSchema.prefault({ use: 'fan/curve', pressureRise: 125, efficiency: 0.3 });

export const singleDuctBoxSchema = z.discriminatedUnion('use', [
  model('box/vav', {
    minimumFraction,
    heatingFraction: SHARE.optional().describe(
      'The flow once reheat at the minimum is not enough.',
    ),
    ...reheating,
  }),
  model('box/constant', reheating),
  model('box/series', { minimumFraction, fan, ...reheating }),
  model('box/parallel', {
    minimumFraction,
    inducedFraction: SHARE.default(0.5).describe(
      "The fan's flow, as a share of the most primary air.",
    ),
    fan,
    ...reheating,
  }),
]);

export const mixingBoxSchema = z.discriminatedUnion('use', [
  model('box/mixing', { minimumFraction }),
]);

export type BoxInput = z.output<typeof singleDuctBoxSchema | typeof mixingBoxSchema>;
