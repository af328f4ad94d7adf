/** The parameters of `hvac/air-loops`. docs/hvac.md is their manual. */
import { quantity, z } from '../../../src/component/index.ts';
import { named } from '../../building/names.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { coolingCoilSchema, heatingCoilSchema } from '../coils/schema.ts';
import { mixingBoxSchema, singleDuctBoxSchema } from '../boxes/box-schema.ts';
import { ductSchema } from '../parts/duct.ts';
import { economizerSchema } from '../parts/economizer.ts';
import { coolerSchema } from '../parts/evaporative-cooler.ts';
import { fanSchema } from '../parts/fan.ts';
import { humidifierSchema } from '../parts/humidifier.ts';
import { AIR_TEMPERATURE, COOL_AIR, model, ROOM_FLOW, slot } from '../parts/quantities.ts';
import { recoverySchema } from '../parts/recovery.ts';
import { FLOW_PER_AREA_RANGE, FLOW_PER_PERSON_RANGE, SHARE } from '../../building/quantities.ts';

const NONE = 'none';
const DX = { use: 'coil/dx' };
const GAS = { use: 'coil/gas' };
const ELECTRIC = { use: 'coil/electric' } as const;
const HEAT_PUMP = { use: 'coil/heat-pump' };
const ROOM_FAN = { use: 'fan/curve', pressureRise: 150, efficiency: 0.4 } as const;
const VENTILATOR_FAN = { ...ROOM_FAN, efficiency: 0.25 };
const ON_LOOP = { loop: 'heatPumpLoop' };

const schedule = scheduleSchema.default(1).describe('It runs while this is 0.5 or more.');
const filter = z
  .string()
  .optional()
  .describe('A filter of the contaminants, by name, for the supply air.');
const supplyFan = fanSchema.describe('After the coils.');
const returnFan = fanSchema.describe('Before the relief and the mixing box.');
const backupCoil = heatingCoilSchema.describe('Adds the heat that the heating coil cannot give.');
const fanMode = z
  .enum(['continuous', 'cycling'])
  .describe('Whether the fan runs whenever it is scheduled, or only with the coils.');
const preheat = z
  .strictObject({
    coil: heatingCoilSchema.describe('Runs while the air is too cold.'),
    temperature: COOL_AIR.describe('What it warms the air to.'),
  })
  .optional();

const OUTDOOR_AIR =
  'The least outdoor air: the sum of three rates, and no less than what does not return.';
const outdoorAirSchema = z.strictObject({
  flow: ROOM_FLOW.default(0).describe('For the whole loop, or for each unit of it.'),
  flowPerPerson: quantity('m3/s', { min: 0, plausible: FLOW_PER_PERSON_RANGE })
    .default(0)
    .describe('For each person at full occupancy.'),
  flowPerArea: quantity('m3/s m2', { min: 0, plausible: FLOW_PER_AREA_RANGE })
    .default(0)
    .describe('For each square metre of floor.'),
  schedule: schedule.describe('Multiplies the rates, and the exhaust and surplus of the zones.'),
  demandControl: z
    .strictObject({
      species: z.string().default('CO2').describe('What the contaminants call carbon dioxide.'),
      from: quantity('ppm', { min: 0 })
        .default(500)
        .describe('Up to this, only the rate per area flows.'),
      to: quantity('ppm', { above: 0, plausible: { min: 300, slips: ['%'] } })
        .default(1000)
        .describe('From this on, all of the rates flow.'),
    })
    .refine(({ from, to }) => from < to, '`to` must be above `from`.')
    .optional()
    .describe('Opens all but the rate per area with the highest CO₂ among the rooms.'),
  preheat: preheat.describe('Warms the outdoor air alone, after any recovery.'),
  precool: z
    .strictObject({
      coil: coolingCoilSchema.describe('Runs while the air is too warm.'),
      temperature: COOL_AIR.describe('What it cools the air to.'),
    })
    .optional()
    .describe('Cools the outdoor air alone, after any recovery.'),
  filter: filter.describe('A filter of the contaminants, by name, for the outdoor air alone.'),
});

const roomShape = {
  flow: quantity('m3/s', { above: 0 })
    .optional()
    .describe(
      'The design supply flow. Sized from the design days if left out. A ventilator adds it to the outdoor air.',
    ),
  exhaust: ROOM_FLOW.default(0).describe(
    'Air that leaves the room for outdoors, by a fan that uses no power here.',
  ),
  surplus: ROOM_FLOW.default(0).describe('Supply air that is left to pressurise the room.'),
};

/** A list of names, or settings by name. */
function zonesOf<Room>(room: z.ZodType<Room>): z.ZodType<Map<string, Room>> {
  const listed = z
    .array(z.string())
    .refine((names) => new Set(names).size === names.length, 'names a zone twice.')
    .transform((names) => new Map(names.map((name) => [name, room.parse({})])));
  return z
    .union([listed, named(room).unwrap()])
    .refine(({ size }) => size > 0, 'needs a zone.')
    .describe('Needed. The zones that it serves: a list of names, or settings by name.');
}

const handlerSchema = z.strictObject({
  schedule,
  outdoorAir: outdoorAirSchema.prefault({}).describe(OUTDOOR_AIR),
  supplyFan: supplyFan.prefault({ use: 'fan/curve' }),
  returnFan: slot(returnFan, NONE),
  recovery: slot(recoverySchema, NONE),
  humidifier: slot(humidifierSchema, NONE),
  humidistat: z
    .strictObject({
      minimum: SHARE.optional().describe('Held by the `humidifier`, which it needs.'),
      maximum: SHARE.optional().describe('Held by cooling the air further and reheating it.'),
    })
    .optional()
    .describe('Keeps the relative humidity of every room within limits.'),
  duct: ductSchema.prefault({ use: 'duct/adiabatic' }),
  filter,
});

const conditionerSchema = handlerSchema.extend({
  nightCycle: z
    .strictObject({
      tolerance: quantity('deltaK', { min: 0, plausible: { max: 10 } })
        .default(0.5)
        .describe('It starts once a room is this far beyond a set point.'),
      runTime: quantity('s', { min: 0, plausible: { min: 120 } })
        .default(3600)
        .describe('How long it then runs.'),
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
});

const temperaturePair = z.tuple([AIR_TEMPERATURE, AIR_TEMPERATURE]);

const centralSchema = conditionerSchema.extend({
  supplyFan: supplyFan.prefault({ use: 'fan/curve', pressureRise: 1000 }),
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
});

const OWN_BOX = "In place of the loop's box.";
const singleDuctZones = zonesOf(
  z.strictObject({ ...roomShape, box: singleDuctBoxSchema.optional().describe(OWN_BOX) }),
);
const twoDecksSchema = centralSchema.omit({ backupCoil: true }).extend({
  hotAirTemperature: scheduleSchema.default(40).describe('The set point of the hot deck, in °C.'),
});

const unitarySchema = conditionerSchema.extend({
  zones: zonesOf(z.strictObject(roomShape)),
  fanMode: fanMode.default('continuous'),
  cooler: slot(coolerSchema, NONE),
});
const cyclingSchema = unitarySchema.extend({
  fanMode: fanMode.default('cycling'),
});

const centralLoops = [
  centralSchema.extend({
    type: z
      .literal('vav')
      .describe(
        'One air handler holds a supply temperature. Boxes throttle the air, then reheat it.',
      ),
    zones: singleDuctZones,
    box: singleDuctBoxSchema.prefault({ use: 'box/vav' }),
  }),
  centralSchema.extend({
    type: z.literal('constantVolume').describe('As `vav`, at full flow.'),
    zones: singleDuctZones,
    box: singleDuctBoxSchema.prefault({ use: 'box/constant' }),
  }),
  twoDecksSchema.extend({
    type: z
      .literal('dualDuct')
      .describe('A cold and a hot deck follow the fan, and boxes mix their air.'),
    zones: zonesOf(
      z.strictObject({ ...roomShape, box: mixingBoxSchema.optional().describe(OWN_BOX) }),
    ),
    box: mixingBoxSchema.prefault({ use: 'box/mixing' }),
  }),
  twoDecksSchema.extend({
    type: z.literal('multizone').describe('As `dualDuct`, with a constant flow to each zone.'),
    zones: zonesOf(z.strictObject(roomShape)),
  }),
] as const;

const unitaryLoops = [
  unitarySchema.extend({
    type: z
      .literal('singleZone')
      .describe('A unit for each zone, whose load sets the supply temperature.'),
  }),
  unitarySchema.extend({
    type: z.literal('fanCoil').describe('As `singleZone`, with water coils.'),
    supplyFan: supplyFan.prefault(ROOM_FAN),
    coolingCoil: slot(coolingCoilSchema, { use: 'coil/chilled-water' }),
    heatingCoil: slot(heatingCoilSchema, { use: 'coil/hot-water' }),
  }),
  cyclingSchema.extend({
    type: z.literal('furnace').describe('As `singleZone`, with a cycling fan and no cooling.'),
    coolingCoil: slot(coolingCoilSchema, NONE),
  }),
  cyclingSchema.extend({
    type: z
      .literal('packagedTerminal')
      .describe('A cycling unit in each room, with electric heat.'),
    supplyFan: supplyFan.prefault(ROOM_FAN),
    heatingCoil: slot(heatingCoilSchema, ELECTRIC),
  }),
  cyclingSchema.extend({
    type: z
      .literal('heatPump')
      .describe('A cycling air-source heat pump for each zone, with backup heat.'),
    heatingCoil: slot(heatingCoilSchema, HEAT_PUMP),
    backupCoil: slot(backupCoil, ELECTRIC),
  }),
  cyclingSchema.extend({
    type: z
      .literal('waterLoopHeatPump')
      .describe('A cycling heat pump for each zone, on a loop of the plant.'),
    supplyFan: supplyFan.prefault(ROOM_FAN),
    coolingCoil: slot(coolingCoilSchema, { ...DX, ...ON_LOOP, cop: 4.2 }),
    heatingCoil: slot(heatingCoilSchema, { ...HEAT_PUMP, ...ON_LOOP, cop: 4.5 }),
  }),
  cyclingSchema.extend({
    type: z
      .literal('evaporativeCooler')
      .describe(
        'A cycling unit for each zone that cools by evaporation where that is enough, or else by its coil.',
      ),
    supplyFan: supplyFan.prefault(ROOM_FAN),
    cooler: slot(coolerSchema, { use: 'cooler/direct' }),
    heatingCoil: slot(heatingCoilSchema, NONE),
  }),
] as const;

const baseboardSchema = z.strictObject({
  type: z
    .literal('baseboard')
    .describe('A convector in each zone, which adds the heat that any air loop lacks.'),
  zones: zonesOf(z.strictObject({})),
  schedule,
  heatingCoil: heatingCoilSchema.prefault(ELECTRIC),
});

const ventilatorSchema = handlerSchema.extend({
  type: z
    .literal('ventilator')
    .describe('Balanced ventilation with heat recovery, and no thermostat.'),
  outdoorAir: outdoorAirSchema
    .omit({ preheat: true, precool: true })
    .prefault({})
    .describe(OUTDOOR_AIR),
  zones: zonesOf(z.strictObject(roomShape)),
  supplyFan: supplyFan.prefault(VENTILATOR_FAN),
  returnFan: slot(returnFan, VENTILATOR_FAN),
  recovery: slot(recoverySchema, { use: 'recovery/sensible' }),
});

export const airLoopsSchema: z.ZodType<AirLoopsInput> = z.strictObject({
  loops: named<AirLoopInput>(
    z
      .discriminatedUnion('type', [
        ...centralLoops,
        ...unitaryLoops,
        baseboardSchema,
        ventilatorSchema,
      ])
      .meta({ id: 'airLoop', title: 'air loop' }),
  ).describe('The systems. A zone may be on one air loop, one baseboard and one ventilator.'),
  sizingFactor: quantity('1', { above: 0, plausible: { max: 5 } })
    .default(1.2)
    .describe("Multiplies the rooms' peak loads on the design days."),
});

export interface AirLoopsInput {
  readonly loops: ReadonlyMap<string, AirLoopInput>;
  readonly sizingFactor: number;
}

export type CentralInput = z.output<(typeof centralLoops)[number]>;
export type UnitaryInput = z.output<(typeof unitaryLoops)[number]>;
export type BaseboardInput = z.output<typeof baseboardSchema>;
export type VentilatorInput = z.output<typeof ventilatorSchema>;
export type AirLoopInput = CentralInput | UnitaryInput | BaseboardInput | VentilatorInput;
export type RoomInput = z.output<z.ZodObject<typeof roomShape>>;

/** What any air handler may have. */
export type HandlerInput = z.output<typeof handlerSchema> &
  Partial<z.output<typeof conditionerSchema> & Pick<UnitaryInput, 'cooler'>>;
