/** The parameters of `hvac/air-loops`. docs/hvac.md is their manual. */
import { quantity, z } from '../../../../src/component/index.ts';
import { scheduleSchema } from '../../../building/calendar/schedules.ts';
import { named } from '../../../building/names.ts';
import { ownPartsSchema } from '../../../building/ports/own-parts.ts';
import { mixingBoxSchema, singleDuctBoxSchema } from '../../boxes/box-schema.ts';
import { coolingCoilSchema, heatingCoilSchema } from '../../coils/schema.ts';
import { coolerSchema } from '../../parts/evaporative-cooler.ts';
import { slot, VOLUME_FLOW } from '../../parts/quantities.ts';
import { recoverySchema } from '../../parts/recovery.ts';
import {
  backupCoil,
  centralShape,
  conditionerSchema,
  DX,
  fanMode,
  handlerSchema,
  listedSchema,
  NONE,
  returnFan,
  roomShape,
  supplyFan,
  unitShape,
  zonesOf,
} from './handler.ts';
import { OUTDOOR_AIR, outdoorAirSchema } from './outdoor-air.ts';
import { outdoorUnitSchema, type OutdoorUnitInput } from './outdoor-unit.ts';
import {
  radiantHeaterSchema,
  radiantSchema,
  type RadiantHeaterInput,
  type RadiantInput,
} from './radiant.ts';
import { sizingSchema, type SizingInput } from './sizing.ts';
import {
  baseboardSchema,
  exhaustSchema,
  idealSchema,
  type BaseboardInput,
  type ExhaustInput,
  type IdealInput,
} from './zone-equipment.ts';

const ELECTRIC = { use: 'coil/electric' } as const;
const HEAT_PUMP = { use: 'coil/heat-pump' };
const ROOM_FAN = { use: 'fan/curve', pressureRise: 150, efficiency: 0.4 } as const;
const VENTILATOR_FAN = { ...ROOM_FAN, efficiency: 0.25 };
const ON_LOOP = { loop: 'heatPumpLoop' };

const centralSchema = conditionerSchema.extend({
  supplyFan: supplyFan.prefault({ use: 'fan/curve', pressureRise: 1000 }),
  ...centralShape,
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
  ...unitShape,
  cooler: slot(coolerSchema, NONE),
});
const cyclingSchema = unitarySchema.extend({
  fanMode: fanMode.default('cycling'),
});

const singleDuctLoops = [
  listedSchema.extend({
    type: z
      .literal('central')
      .describe('An air handler of listed `parts` holds a supply temperature, for boxes.'),
    ...centralShape,
    flow: VOLUME_FLOW.optional().describe(
      'The design flow, and the most that the boxes can draw. Sized if left out.',
    ),
    zones: singleDuctZones,
    box: singleDuctBoxSchema.prefault({ use: 'box/vav' }),
  }),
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
] as const;

const twoDeckLoops = [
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
  listedSchema.extend({
    type: z
      .literal('unit')
      .describe('One unit of listed `parts` for all of its zones, led by the load of one.'),
    zones: zonesOf(z.strictObject(roomShape)),
    controlZone: z
      .string()
      .optional()
      .describe('Where its thermostat is. The first zone if left out.'),
    flow: VOLUME_FLOW.optional().describe(
      'The design flow, which the zones share by theirs. Their sum if left out.',
    ),
    ...unitShape,
  }),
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
        ...singleDuctLoops,
        ...twoDeckLoops,
        ...unitaryLoops,
        baseboardSchema,
        ventilatorSchema,
        exhaustSchema,
        idealSchema,
        radiantSchema,
        radiantHeaterSchema,
        outdoorUnitSchema,
      ])
      .meta({ id: 'airLoop', title: 'air loop' }),
  ).describe('The systems. Those of one zone take its load in turns.'),
  sizingFactor: quantity('1', { above: 0, plausible: { max: 5 } })
    .default(1.2)
    .describe("Multiplies the rooms' peak loads on the design days."),
  sizing: sizingSchema
    .optional()
    .describe('Sizes by ideal air in each zone and by stated supply states, as EnergyPlus does.'),
  ownParts: ownPartsSchema,
  standardAir: z
    .boolean()
    .default(false)
    .describe("Whether all volumes are of dry air at 20 °C and the site's standard pressure."),
});

export interface AirLoopsInput {
  readonly loops: ReadonlyMap<string, AirLoopInput>;
  readonly sizingFactor: number;
  readonly sizing?: SizingInput;
  readonly ownParts: z.output<typeof ownPartsSchema>;
  readonly standardAir: boolean;
}

export type CentralInput = z.output<(typeof singleDuctLoops | typeof twoDeckLoops)[number]>;
export type UnitaryInput = z.output<(typeof unitaryLoops)[number]>;
export type VentilatorInput = z.output<typeof ventilatorSchema>;
export type AirLoopInput =
  | CentralInput
  | UnitaryInput
  | BaseboardInput
  | VentilatorInput
  | ExhaustInput
  | IdealInput
  | RadiantInput
  | RadiantHeaterInput
  | OutdoorUnitInput;
