/** The keys of sizing by ideal air. */
import { quantity, z } from '../../../../src/component/index.ts';
import { named } from '../../../building/names.ts';
import { SHARE } from '../../../building/quantities.ts';
import { HUMIDITY_RATIO, PART_TEMPERATURE, ROOM_FLOW } from '../../parts/quantities.ts';
import { requirementSchema, ventilationMethod } from './outdoor-air.ts';

const zoneDuty = z
  .strictObject({
    temperature: PART_TEMPERATURE.optional().describe(
      'Of the ideal air. 12.8 °C or 43 °C if left out.',
    ),
    difference: quantity('deltaK', { above: 0 })
      .optional()
      .describe("In place of `temperature`: between that air and the room's."),
    humidityRatio: HUMIDITY_RATIO.default(0.008).describe('Of the ideal air.'),
    factor: quantity('1', { above: 0, plausible: { max: 5 } })
      .optional()
      .describe('Multiplies the load and the flow. The `sizingFactor` if left out.'),
    flow: ROOM_FLOW.optional().describe('In place of the flow that the load calls for.'),
    limit: z
      .strictObject({
        flow: ROOM_FLOW.default(0).describe('For the room.'),
        flowPerArea: quantity('m3/s m2', { min: 0 }).default(0).describe('Of floor.'),
        fraction: SHARE.default(0).describe('Of the design flow.'),
        binds: z.boolean().default(false).describe('Whether the design flow must keep to it too.'),
      })
      .prefault({})
      .describe("The largest of these is a box's least flow for cooling, or its most for heating."),
  })
  .meta({ id: 'zoneDuty', title: 'ideal air of a zone' });

export const zoneSizingSchema = z.strictObject({
  cooling: zoneDuty.prefault({}).describe('How it is cooled on the design days.'),
  heating: zoneDuty.prefault({}).describe('How it is heated.'),
  outdoorAir: requirementSchema.optional().describe('No design flow is less.'),
});

export const sizingSchema = z.strictObject({
  step: quantity('s', { min: 60, max: 3600 })
    .default(3600)
    .refine((seconds) => 3600 % seconds === 0, 'must divide an hour.')
    .describe('At which the design days are recorded.'),
  window: quantity('s', { min: 60, max: 86_400 })
    .default(3600)
    .describe('Loads and flows are averaged over this before their peak is taken.'),
  fanHeat: z
    .boolean()
    .default(false)
    .describe("Whether cooling coils are sized for their fan's heat too."),
  idleReheat: z
    .boolean()
    .default(true)
    .describe(
      'Whether a zone with no heating load gets a water coil that can reheat its least air.',
    ),
  zones: named(zoneSizingSchema).describe('Settings by zone.'),
});

const supply = z
  .strictObject({
    temperature: PART_TEMPERATURE.describe('Of the air that the coil gives.'),
    humidityRatio: HUMIDITY_RATIO.default(0.008).describe('Of the same.'),
  })
  .meta({ id: 'designAir', title: 'design air' });
const loopDuty = supply
  .extend({
    flow: ROOM_FLOW.optional().describe("In place of the zones' flow, which is scaled to it."),
    allOutdoorAir: z.boolean().default(false).describe('Whether the coil gets no return air.'),
  })
  .meta({ id: 'loopDuty', title: 'duty of a loop' });

export const loopSizingSchema = z
  .strictObject({
    cooling: loopDuty.optional().describe("That of its first zone's ideal air if left out."),
    heating: loopDuty.optional().describe("That of its first zone's ideal air if left out."),
    precool: supply.optional().describe('For a coil in the outdoor air. As `cooling` if left out.'),
    preheat: supply.optional().describe('For a coil in the outdoor air. As `heating` if left out.'),
    basis: z
      .enum(['zonePeaks', 'coincident', 'ventilation'])
      .default('zonePeaks')
      .describe(
        "Its flow: the sum of the zones' peaks, the peak of their sum, or the outdoor air.",
      ),
    heatingFlowRatio: SHARE.optional().describe(
      "The share of the flow for which a heating coil is sized. The zones' heating flow if left out.",
    ),
    outdoorFlow: ROOM_FLOW.optional().describe("The design outdoor air. The zones' if left out."),
    outdoorMethod: ventilationMethod,
  })
  .meta({ id: 'loopSizing', title: 'sizing of a loop' });

export type SizingInput = z.output<typeof sizingSchema>;
export type ZoneSizingInput = z.output<typeof zoneSizingSchema>;
export type LoopSizingInput = z.output<typeof loopSizingSchema>;
