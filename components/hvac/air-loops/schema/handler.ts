/** The keys that the types of loop share. */
import { quantity, z } from '../../../../src/component/index.ts';
import { scheduleSchema } from '../../../building/calendar/schedules.ts';
import { named } from '../../../building/names.ts';
import { SHARE } from '../../../building/quantities.ts';
import { coolingCoilSchema, heatingCoilSchema } from '../../coils/schema.ts';
import { returnSideShape } from './return-side.ts';
import { ductSchema } from '../../parts/duct.ts';
import { economizerSchema } from '../../parts/economizer.ts';
import type { coolerSchema } from '../../parts/evaporative-cooler.ts';
import { fanSchema } from '../../parts/fan.ts';
import { humidifierSchema } from '../../parts/humidifier.ts';
import {
  AIR_TEMPERATURE,
  COOL_AIR,
  EFFICIENCY,
  HUMIDITY_RATIO,
  model,
  PART_TEMPERATURE,
  ROOM_FLOW,
  slot,
  VOLUME_FLOW,
} from '../../parts/quantities.ts';
import { recoverySchema } from '../../parts/recovery.ts';
import {
  filter,
  OUTDOOR_AIR,
  outdoorAirSchema,
  preheat,
  requirementSchema,
  schedule,
} from './outdoor-air.ts';
import { partsSchema, resetPoints, type PartInput } from './parts.ts';
import { loopSizingSchema } from './sizing.ts';

export const NONE = 'none';
export const DX = { use: 'coil/dx' };
const GAS = { use: 'coil/gas' };

export const supplyFan = fanSchema.describe('After the coils.');
export const returnFan = fanSchema.describe('Before the relief and the mixing box.');
export const backupCoil = heatingCoilSchema.describe(
  'Adds the heat that the heating coil cannot give.',
);

export const order = z
  .union([
    z.number().transform((rank) => ({ heating: rank, cooling: rank })),
    z.strictObject({
      heating: z.number().describe('When the zone needs heat.'),
      cooling: z.number().describe('When it needs cooling.'),
    }),
  ])
  .optional()
  .describe(
    "Its turn among the zone's systems, the lowest first. If left out, 1, or 2 for a baseboard; equals go as they are listed.",
  );

export const roomShape = {
  flow: quantity('m3/s', { above: 0 })
    .optional()
    .describe(
      'The design supply flow. Sized from the design days if left out. A ventilator adds it to the outdoor air.',
    ),
  exhaust: ROOM_FLOW.default(0).describe(
    'Air that leaves the room for outdoors, by a fan that uses no power here.',
  ),
  surplus: ROOM_FLOW.default(0).describe('Supply air that is left to pressurise the room.'),
  outdoorAir: requirementSchema
    .optional()
    .describe(
      "What the room needs, for the loop's `outdoorAir.byZone` and a box that `ventilates`.",
    ),
  order,
};

/** A list of names, or settings by name. */
export function zonesOf<Room>(room: z.ZodType<Room>): z.ZodType<Map<string, Room>> {
  const listed = z
    .array(z.string())
    .refine((names) => new Set(names).size === names.length, 'names a zone twice.')
    .transform((names) => new Map(names.map((name) => [name, room.parse({})])));
  return z
    .union([listed, named(room).unwrap()])
    .refine(({ size }) => size > 0, 'needs a zone.')
    .describe('Needed. The zones that it serves: a list of names, or settings by name.');
}

const humidityRange = z.tuple([HUMIDITY_RATIO, HUMIDITY_RATIO]).default([0, 1]);

const humidistatSchema = z.strictObject({
  minimum: SHARE.optional().describe('Held by the `humidifier`, which it needs.'),
  maximum: SHARE.optional().describe('Held by cooling the air further and reheating it.'),
  zones: named(
    z.strictObject({
      minimum: scheduleSchema.optional().describe('A relative humidity, from 0 to 1.'),
      maximum: scheduleSchema.optional().describe('A relative humidity, from 0 to 1.'),
    }),
  ).describe(
    "In place of those two: the rooms with a sensor, whose limits set the supply air's humidity.",
  ),
  average: z
    .boolean()
    .default(false)
    .describe('Whether the mean of those rooms counts, or the worst.'),
  humidifying: humidityRange.describe(
    'The range of the humidity ratio that they may ask of the humidifier.',
  ),
  drying: humidityRange.describe('The same for the cooling coil.'),
});

export const handlerSchema = z.strictObject({
  schedule,
  outdoorAir: outdoorAirSchema.prefault({}).describe(OUTDOOR_AIR),
  supplyFan: supplyFan.prefault({ use: 'fan/curve' }),
  returnFan: slot(returnFan, NONE),
  recovery: slot(recoverySchema, NONE),
  humidifier: slot(humidifierSchema, NONE),
  humidistat: humidistatSchema
    .optional()
    .describe('Keeps the relative humidity of every room within limits.'),
  duct: ductSchema.prefault({ use: 'duct/adiabatic' }),
  ...returnSideShape,
  filter,
});

export const conditionerSchema = handlerSchema.extend({
  nightCycle: z
    .strictObject({
      tolerance: quantity('deltaK', { min: 0, plausible: { max: 10 } })
        .default(0.5)
        .describe('It starts once a room is this far beyond a set point.'),
      runTime: quantity('s', { min: 0, plausible: { min: 120 } })
        .default(3600)
        .describe('How long it then runs.'),
      anticipates: z
        .boolean()
        .default(false)
        .describe('Whether a new cycle follows at once if a room would stray within half a step.'),
      rest: quantity('s', { min: 0 }).default(0).describe('How long it must then stay off.'),
      zones: z
        .array(z.string())
        .optional()
        .describe('The rooms that can start it. All if left out.'),
      schedule: schedule.describe('It may start while this is 0.5 or more.'),
    })
    .optional()
    .describe('Lets it start outside its schedule. It stays off then if left out.'),
  economizer: slot(economizerSchema, NONE),
  preheat: preheat.describe('Warms the mixed air, before the cooling coil.'),
  coolingCoil: slot(coolingCoilSchema, DX),
  heatingCoil: slot(heatingCoilSchema, GAS),
  backupCoil: slot(backupCoil, NONE),
  sizingTemperature: COOL_AIR.optional().describe(
    'Of the cool air that sets the flows. If left out, the coldest supply air, or 12.8 °C for a unit.',
  ),
  sizing: loopSizingSchema.optional().describe('Its own rules, where the component has `sizing`.'),
});

/** A loop that lists its parts, in place of the keys that name their usual places. */
export const listedSchema = conditionerSchema
  .pick({
    schedule: true,
    humidistat: true,
    duct: true,
    returnDuct: true,
    plenum: true,
    filter: true,
    nightCycle: true,
    economizer: true,
    sizingTemperature: true,
    sizing: true,
  })
  .extend({
    parts: partsSchema,
    outdoorAir: outdoorAirSchema
      .omit({ preheat: true, precool: true })
      .prefault({})
      .describe(OUTDOOR_AIR),
  });

const temperaturePair = z.tuple([AIR_TEMPERATURE, AIR_TEMPERATURE]);

export const centralShape = {
  supplyAirTemperature: scheduleSchema
    .default(12.8)
    .describe('The set point after the supply fan, in °C.'),
  supplyAirReset: z
    .discriminatedUnion('use', [
      model('reset/outdoor', 'Warmer as the weather cools.', {
        outdoor: temperaturePair
          .refine(([low, high]) => low < high, 'must be [colder, warmer].')
          .describe('The outdoor temperatures at which the reset is full, and nil.'),
        maximum: COOL_AIR.describe('The warmest supply air.'),
      }),
      model('reset/warmest', 'Warmer until some box is 90 % open.', {
        maximum: COOL_AIR.describe('The warmest supply air.'),
        opening: EFFICIENCY.default(0.9).describe('In place of the 90 %.'),
      }),
      model('reset/points', 'Follows the weather, in place of the schedule.', {
        points: resetPoints.describe('Pairs of an outdoor temperature and the set point.'),
      }),
    ])
    .optional()
    .meta({
      id: 'supplyAirReset',
      title: 'supply air reset',
      description: 'Raises the supply temperature above its schedule when less cooling is needed.',
    }),
  staticPressureReset: z
    .strictObject({
      minimum: SHARE.default(0.3).describe("The lowest share of the fan's `staticPressure`."),
    })
    .optional()
    .describe(
      "Lowers the duct pressure with the square of the widest box's opening. It needs `fan/pressure`.",
    ),
};

export const fanMode = z
  .enum(['continuous', 'cycling', 'onCall'])
  .describe(
    'Whether the fan runs whenever it is scheduled, only with the coils, or throughout any step with a load.',
  );
const speeds = z.array(EFFICIENCY).default([]);

export const unitShape = {
  fanMode: fanMode.default('continuous'),
  continuousFan: scheduleSchema
    .optional()
    .describe('A fan that cycles runs on while this is 0.5 or more.'),
  coolingFlow: VOLUME_FLOW.optional().describe('While it cools. The design flow if left out.'),
  heatingFlow: VOLUME_FLOW.optional().describe('While it heats. The design flow if left out.'),
  idleFlow: VOLUME_FLOW.optional().describe(
    'While it does neither. `idleSpeed` of the design flow if left out.',
  ),
  idleSpeed: EFFICIENCY.default(1).describe('A share of the design flow.'),
  coolingSpeeds: speeds.describe(
    "The fan's lower speeds, as rising shares of that flow. Each goes with one of the compressor's.",
  ),
  heatingSpeeds: speeds.describe('The same for heating.'),
  minimumSupplyTemperature: PART_TEMPERATURE.optional().describe(
    'It cools no further, and heats colder air to this. If left out, it cools to 4 °C.',
  ),
  maximumSupplyTemperature: PART_TEMPERATURE.default(60).describe('It heats no further.'),
};

export type RoomInput = z.output<z.ZodObject<typeof roomShape>>;

type ConditionerInput = z.output<typeof conditionerSchema>;
type Common = 'schedule' | 'outdoorAir' | 'duct';

/** What any air handler may have. */
export type HandlerInput = Pick<ConditionerInput, Common> &
  Partial<Omit<ConditionerInput, Common>> & {
    readonly cooler?: z.output<typeof coolerSchema>;
    readonly parts?: readonly PartInput[];
  };
