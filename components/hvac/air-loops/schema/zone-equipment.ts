/** The types of system that have no air handler. */
import { z } from '../../../../src/component/index.ts';
import { scheduleSchema } from '../../../building/calendar/schedules.ts';
import { heatingCoilSchema } from '../../coils/schema.ts';
import { fanSchema } from '../../parts/fan.ts';
import {
  EFFICIENCY,
  HUMIDITY_RATIO,
  PART_TEMPERATURE,
  POWER,
  ROOM_FLOW,
} from '../../parts/quantities.ts';
import { order, zonesOf } from './handler.ts';
import { schedule } from './outdoor-air.ts';

export const baseboardSchema = z.strictObject({
  type: z
    .literal('baseboard')
    .describe('A convector in each zone, which adds the heat that any air loop lacks.'),
  zones: zonesOf(z.strictObject({ order })),
  schedule,
  heatingCoil: heatingCoilSchema.prefault({ use: 'coil/electric' }),
});

export const exhaustSchema = z.strictObject({
  type: z.literal('exhaust').describe('A fan in each zone that blows its air outdoors.'),
  zones: zonesOf(z.strictObject({})),
  flow: ROOM_FLOW.describe('Of each fan.'),
  fan: fanSchema.prefault({ use: 'fan/curve', pressureRise: 125 }),
  schedule,
  flowFraction: scheduleSchema.default(1).describe('Multiplies the flow.'),
  minimumTemperature: scheduleSchema.optional().describe('It is off in a colder room, in °C.'),
  loop: z
    .string()
    .optional()
    .describe('The loop that gets so much less return air, and makes it up from outdoors.'),
  balancedFraction: scheduleSchema
    .default(0)
    .describe("The share that the zone's infiltration or `mixing` makes up, and not that loop."),
  coupled: z.boolean().default(true).describe("Whether that loop's night cycle starts it too."),
});

const supplyTemperature = PART_TEMPERATURE.describe('Of the supply air.');
const idealDuty = z.strictObject({
  capacity: POWER.optional().describe('Sensible. Unlimited if left out.'),
  humidityRatio: HUMIDITY_RATIO.optional().describe("Of the supply air. The room's if left out."),
  fuel: z
    .string()
    .min(1)
    .optional()
    .describe('The meter that counts its total heat. None if left out.'),
});

export const idealSchema = z.strictObject({
  type: z.literal('ideal').describe('Holds the set points of its zones with no equipment.'),
  zones: zonesOf(z.strictObject({ order })),
  schedule,
  heating: idealDuty
    .extend({ temperature: supplyTemperature.default(50) })
    .prefault({})
    .describe('How it heats.'),
  cooling: idealDuty
    .extend({
      temperature: supplyTemperature.default(13),
      sensibleHeatRatio: EFFICIENCY.optional().describe(
        'It dries the air by this, as far as `humidityRatio`.',
      ),
    })
    .prefault({})
    .describe('How it cools.'),
});

export type BaseboardInput = z.output<typeof baseboardSchema>;
export type ExhaustInput = z.output<typeof exhaustSchema>;
export type IdealInput = z.output<typeof idealSchema>;
