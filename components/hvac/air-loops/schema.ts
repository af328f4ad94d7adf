/** The parameters of `hvac/air-loops`. docs/hvac.md is their manual. */
import { quantity, z } from '../../../src/component/index.ts';
import { named } from '../../building/names.ts';
import { scheduleSchema } from '../../building/schedules.ts';
import { coolingCoilSchema, heatingCoilSchema } from '../coils/schema.ts';
import { mixingBoxSchema, singleDuctBoxSchema } from '../parts/box-schema.ts';
import { ductSchema } from '../parts/duct.ts';
import { economizerSchema } from '../parts/economizer.ts';
import { coolerSchema } from '../parts/evaporative-cooler.ts';
import { fanSchema } from '../parts/fan.ts';
import { humidifierSchema } from '../parts/humidifier.ts';
import { model, RATED_FLOW, SHARE, slot, TEMPERATURE, VOLUME_FLOW } from '../parts/quantities.ts';
import { recoverySchema } from '../parts/recovery.ts';

const NONE = 'none';
const DX = { use: 'coil/dx' };
const GAS = { use: 'coil/gas' };
const ELECTRIC = { use: 'coil/electric' } as const;
const HEAT_PUMP = { use: 'coil/heat-pump' };
const ROOM_FAN = { use: 'fan/curve', pressureRise: 150, efficiency: 0.4 } as const;
const VENTILATOR_FAN = { ...ROOM_FAN, efficiency: 0.25 };
const ON_LOOP = { loop: 'heatPumpLoop' };

const schedule = scheduleSchema.default(1);
const filter = z.string().optional().describe('The name of a filter of the contaminants.');
const preheat = z.strictObject({ coil: heatingCoilSchema, temperature: TEMPERATURE }).optional();

const outdoorAirSchema = z.strictObject({
  flow: VOLUME_FLOW.default(0),
  flowPerPerson: VOLUME_FLOW.default(0),
  flowPerArea: quantity('m3/s m2', { min: 0 }).default(0),
  schedule,
  demandControl: z
    .strictObject({
      species: z.string().default('CO2'),
      from: quantity('ppm', { min: 0 }).default(500),
      to: quantity('ppm', { above: 0 }).default(1000),
    })
    .refine(({ from, to }) => from < to, '`to` must be above `from`.')
    .optional(),
  preheat,
  precool: z.strictObject({ coil: coolingCoilSchema, temperature: TEMPERATURE }).optional(),
  filter,
});

const roomShape = {
  flow: RATED_FLOW.optional().describe('The design supply flow.'),
  exhaust: VOLUME_FLOW.default(0),
  surplus: VOLUME_FLOW.default(0).describe('Supply air that is left to pressurise the room.'),
};

/** A list of names, or settings by name. */
function zonesOf<Room>(room: z.ZodType<Room>): z.ZodType<Map<string, Room>> {
  const listed = z
    .array(z.string())
    .refine((names) => new Set(names).size === names.length, 'names a zone twice.')
    .transform((names) => new Map(names.map((name) => [name, room.parse({})])));
  return z.union([listed, named(room).unwrap()]).refine(({ size }) => size > 0, 'needs a zone.');
}

const handlerSchema = z.strictObject({
  schedule,
  outdoorAir: outdoorAirSchema.prefault({}),
  supplyFan: fanSchema.prefault({ use: 'fan/curve' }),
  returnFan: slot(fanSchema, NONE),
  recovery: slot(recoverySchema, NONE),
  humidifier: slot(humidifierSchema, NONE),
  humidistat: z.strictObject({ minimum: SHARE.optional(), maximum: SHARE.optional() }).optional(),
  duct: ductSchema.prefault({ use: 'duct/adiabatic' }),
  filter,
});

const conditionerSchema = handlerSchema.extend({
  nightCycle: z
    .strictObject({
      tolerance: quantity('deltaK', { min: 0 }).default(0.5),
      runTime: quantity('s', { min: 0 }).default(3600),
    })
    .optional(),
  economizer: slot(economizerSchema, NONE),
  preheat,
  coolingCoil: slot(coolingCoilSchema, DX),
  heatingCoil: slot(heatingCoilSchema, GAS),
  backupCoil: slot(heatingCoilSchema, NONE),
  sizingTemperature: TEMPERATURE.optional().describe('Of the cool air that sets the flows.'),
});

const temperaturePair = z.tuple([TEMPERATURE, TEMPERATURE]);

const centralSchema = conditionerSchema.extend({
  supplyFan: fanSchema.prefault({ use: 'fan/curve', pressureRise: 1000 }),
  supplyAirTemperature: scheduleSchema.default(12.8),
  supplyAirReset: z
    .discriminatedUnion('use', [
      model('reset/outdoor', {
        outdoor: temperaturePair.refine(([low, high]) => low < high, 'must be [colder, warmer].'),
        maximum: TEMPERATURE,
      }),
      model('reset/warmest', { maximum: TEMPERATURE }),
    ])
    .optional(),
  staticPressureReset: z.strictObject({ minimum: SHARE.default(0.3) }).optional(),
});

const singleDuctZones = zonesOf(
  z.strictObject({ ...roomShape, box: singleDuctBoxSchema.optional() }),
);
const twoDecksSchema = centralSchema
  .omit({ backupCoil: true })
  .extend({ hotAirTemperature: scheduleSchema.default(40) });

const unitarySchema = conditionerSchema.extend({
  zones: zonesOf(z.strictObject(roomShape)),
  fanMode: z.enum(['continuous', 'cycling']).default('continuous'),
  cooler: slot(coolerSchema, NONE),
});
const cyclingSchema = unitarySchema.extend({
  fanMode: z.enum(['continuous', 'cycling']).default('cycling'),
});

const centralLoops = [
  centralSchema.extend({
    type: z.literal('vav'),
    zones: singleDuctZones,
    box: singleDuctBoxSchema.prefault({ use: 'box/vav' }),
  }),
  centralSchema.extend({
    type: z.literal('constantVolume'),
    zones: singleDuctZones,
    box: singleDuctBoxSchema.prefault({ use: 'box/constant' }),
  }),
  twoDecksSchema.extend({
    type: z.literal('dualDuct'),
    zones: zonesOf(z.strictObject({ ...roomShape, box: mixingBoxSchema.optional() })),
    box: mixingBoxSchema.prefault({ use: 'box/mixing' }),
  }),
  twoDecksSchema.extend({
    type: z.literal('multizone'),
    zones: zonesOf(z.strictObject(roomShape)),
  }),
] as const;

const unitaryLoops = [
  unitarySchema.extend({ type: z.literal('singleZone') }),
  unitarySchema.extend({
    type: z.literal('fanCoil'),
    supplyFan: fanSchema.prefault(ROOM_FAN),
    coolingCoil: slot(coolingCoilSchema, { use: 'coil/chilled-water' }),
    heatingCoil: slot(heatingCoilSchema, { use: 'coil/hot-water' }),
  }),
  cyclingSchema.extend({ type: z.literal('furnace'), coolingCoil: slot(coolingCoilSchema, NONE) }),
  cyclingSchema.extend({
    type: z.literal('packagedTerminal'),
    supplyFan: fanSchema.prefault(ROOM_FAN),
    heatingCoil: slot(heatingCoilSchema, ELECTRIC),
  }),
  cyclingSchema.extend({
    type: z.literal('heatPump'),
    heatingCoil: slot(heatingCoilSchema, HEAT_PUMP),
    backupCoil: slot(heatingCoilSchema, ELECTRIC),
  }),
  cyclingSchema.extend({
    type: z.literal('waterLoopHeatPump'),
    supplyFan: fanSchema.prefault(ROOM_FAN),
    coolingCoil: slot(coolingCoilSchema, { ...DX, ...ON_LOOP, cop: 4.2 }),
    heatingCoil: slot(heatingCoilSchema, { ...HEAT_PUMP, ...ON_LOOP, cop: 4.5 }),
  }),
  cyclingSchema.extend({
    type: z.literal('evaporativeCooler'),
    supplyFan: fanSchema.prefault(ROOM_FAN),
    cooler: slot(coolerSchema, { use: 'cooler/direct' }),
    heatingCoil: slot(heatingCoilSchema, NONE),
  }),
] as const;

const baseboardSchema = z.strictObject({
  type: z.literal('baseboard'),
  zones: zonesOf(z.strictObject({})),
  schedule,
  heatingCoil: heatingCoilSchema.prefault(ELECTRIC),
});

const ventilatorSchema = handlerSchema.extend({
  type: z.literal('ventilator'),
  outdoorAir: outdoorAirSchema.omit({ preheat: true, precool: true }).prefault({}),
  zones: zonesOf(z.strictObject(roomShape)),
  supplyFan: fanSchema.prefault(VENTILATOR_FAN),
  returnFan: slot(fanSchema, VENTILATOR_FAN),
  recovery: slot(recoverySchema, { use: 'recovery/sensible' }),
});

export const airLoopsSchema: z.ZodType<AirLoopsInput> = z.strictObject({
  loops: named<LoopInput>(
    z.discriminatedUnion('type', [
      ...centralLoops,
      ...unitaryLoops,
      baseboardSchema,
      ventilatorSchema,
    ]),
  ),
  sizingFactor: quantity('1', { above: 0 }).default(1.2).describe("On the rooms' peak loads."),
});

export interface AirLoopsInput {
  readonly loops: ReadonlyMap<string, LoopInput>;
  readonly sizingFactor: number;
}

export type CentralInput = z.output<(typeof centralLoops)[number]>;
export type UnitaryInput = z.output<(typeof unitaryLoops)[number]>;
export type BaseboardInput = z.output<typeof baseboardSchema>;
export type VentilatorInput = z.output<typeof ventilatorSchema>;
export type LoopInput = CentralInput | UnitaryInput | BaseboardInput | VentilatorInput;
export type RoomInput = z.output<z.ZodObject<typeof roomShape>>;

/** What any air handler may have. */
export type HandlerInput = z.output<typeof handlerSchema> &
  Partial<z.output<typeof conditionerSchema> & Pick<UnitaryInput, 'cooler'>>;
