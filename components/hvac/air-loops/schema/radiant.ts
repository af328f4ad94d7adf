/** Systems that heat or cool a zone's surfaces, under controls of their own. */
import { quantity, z } from '../../../../src/component/index.ts';
import { scheduleSchema } from '../../../building/calendar/schedules.ts';
import { named } from '../../../building/names.ts';
import { SHARE } from '../../../building/quantities.ts';
import { CAPACITY, EFFICIENCY, WATER_FLOW } from '../../parts/quantities.ts';
import { zonesOf } from './handler.ts';
import { schedule } from './outdoor-air.ts';

const shared = {
  zones: zonesOf(z.strictObject({})),
  schedule,
  sensor: z
    .enum(['air', 'radiant', 'operative', 'outdoor'])
    .default('air')
    .describe('The temperature that its controls follow.'),
};

const band = {
  setPoint: scheduleSchema.describe('At which it runs at half, in °C.'),
  throttlingRange: quantity('deltaK', { above: 0 }).default(2).describe('From off to full.'),
  capacity: CAPACITY.optional().describe("The zone's design load if left out."),
};
const waterFlow = WATER_FLOW.optional().describe('At full. It carries the capacity if left out.');

export const radiantSchema = z.strictObject({
  type: z.literal('radiant').describe('Tubes or cables within the surfaces of one zone.'),
  ...shared,
  surfaces: named(z.int().min(1)).describe(
    'By `zone/surface`: how many layers lie between the outside face and the tubes.',
  ),
  tubing: z
    .strictObject({
      diameter: quantity('m', { above: 0, plausible: { max: 0.1 } })
        .default(0.013)
        .describe('Inside.'),
      length: quantity('m', { above: 0 })
        .optional()
        .describe('In all. That of tubes 0.15 m apart if left out.'),
      circuitLength: quantity('m', { above: 0 })
        .optional()
        .describe('Of each parallel circuit. One for each surface if left out.'),
    })
    .prefault({})
    .describe('That carries the water.'),
  heating: z
    .strictObject({
      ...band,
      loop: z.string().optional().describe("The plant's loop that feeds it. Electric if left out."),
      waterFlow,
    })
    .optional()
    .describe('How it heats.'),
  cooling: z
    .strictObject({
      ...band,
      loop: z.string().default('chilledWater').describe("The plant's loop that feeds it."),
      waterFlow,
      dewPointMargin: quantity('deltaK')
        .optional()
        .describe("It keeps the surfaces this far above the zone's dew point."),
      stopsAtMargin: z
        .boolean()
        .default(false)
        .describe('Whether it stops for a step in which it would pass that, or throttles.'),
    })
    .optional()
    .describe('How it cools.'),
});

export const radiantHeaterSchema = z.strictObject({
  type: z.literal('radiantHeater').describe('A gas or electric heater that glows, in one zone.'),
  ...shared,
  ...band,
  fuel: z.string().min(1).default('gas').describe('The meter that counts it.'),
  efficiency: EFFICIENCY.default(0.9).describe('Heat over fuel.'),
  surfaces: named(SHARE).describe('By `zone/surface`: the share of the heat that falls on it.'),
  lost: SHARE.default(0).describe('The share of the heat that leaves. The rest warms the air.'),
});

export type RadiantInput = z.output<typeof radiantSchema>;
export type RadiantHeaterInput = z.output<typeof radiantHeaterSchema>;
