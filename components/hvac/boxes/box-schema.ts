import { quantity, z } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { SHARE } from '../../building/quantities.ts';
import { heatingCoilSchema } from '../coils/schema.ts';
import { fanSchema } from '../parts/fan.ts';
import { model, ROOM_FLOW, slot, WARM_AIR } from '../parts/quantities.ts';

const schedule = scheduleSchema.default(1).describe('It is shut while this is below 0.5.');

const throttling = {
  schedule,
  minimumFraction: z
    .union([SHARE, z.literal('sized')])
    .default(0.3)
    .describe(
      "The least primary flow, as a share of the most. `sized` follows the zone's `sizing`.",
    ),
  minimumFlow: ROOM_FLOW.default(0).describe('The least primary flow is also no less than this.'),
  minimumSchedule: scheduleSchema
    .optional()
    .describe('The least share in each step. The two keys above then only size the reheat coil.'),
  ventilates: z
    .boolean()
    .default(false)
    .describe("Whether it opens until its primary air holds the zone's `outdoorAir`."),
};

/** Stands for no limit, °C. */
const HOTTEST_REHEAT = 100;

const reheating = {
  reheat: slot(heatingCoilSchema, { use: 'coil/electric' }).describe(
    'Warms the air when the room needs heat.',
  ),
  maximumTemperature: z
    .union([WARM_AIR, z.literal('none').transform(() => HOTTEST_REHEAT)])
    .default(50)
    .describe('The warmest air that may leave the reheat coil.'),
  maximumRise: quantity('deltaK', { above: 0 })
    .optional()
    .describe('The most that the coil may warm the air.'),
};

const fan = fanSchema
  .prefault({ use: 'fan/curve', pressureRise: 125, efficiency: 0.3 })
  .describe('Draws air from the plenum, or from the room if that has none.');

export const singleDuctBoxSchema = z
  .discriminatedUnion('use', [
    model('box/vav', 'Opens to cool. To heat, it reheats at its minimum and then opens.', {
      ...throttling,
      heatingFraction: SHARE.optional().describe(
        'The share of the most air that it opens to for heating. Sized with the flow if left out, and the minimum if the flow is given.',
      ),
      heatingFlow: ROOM_FLOW.optional().describe('It opens to this for heating, if that is more.'),
      ...reheating,
    }),
    model('box/constant', 'Always open, with reheat.', {
      schedule,
      equalShare: z
        .boolean()
        .default(false)
        .describe(
          "Whether `sizing` gives it an equal share of the loop's flow, whatever its zone needs.",
        ),
      ...reheating,
    }),
    model('box/series', 'Its fan keeps the flow constant with plenum air.', {
      ...throttling,
      fan,
      ...reheating,
    }),
    model('box/parallel', 'To heat, its fan adds plenum air before it reheats.', {
      ...throttling,
      inducedFraction: SHARE.default(0.5).describe(
        "The fan's flow, as a share of the most primary air.",
      ),
      fanWhenIdle: z
        .boolean()
        .default(false)
        .describe('Whether its fan also runs while the room needs neither heating nor cooling.'),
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
      ...throttling,
    }),
  ])
  .meta({
    id: 'mixingBox',
    title: 'mixing box',
    description: "The terminal that blends the two ducts' air for each room.",
  });

export type TerminalBoxInput = z.output<typeof singleDuctBoxSchema | typeof mixingBoxSchema>;
