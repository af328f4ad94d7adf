/** A loop as the user gives it, and with the defaults of its type filled in. */
import {
  InputError,
  parseInput,
  quantity,
  warnOfIdleKeys,
  z,
  type DataPath,
} from '../../../src/component/index.ts';
import { named } from '../../building/names.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { COOLING, HEATING, type Duty } from '../equipment.ts';
import { unitSchema } from '../equipment/catalog.ts';
import {
  airTemperature,
  fraction,
  WARMEST_WATER,
  waterFlow,
  waterTemperature,
} from '../plant-room.ts';
import { pumpSchema } from '../pump.ts';
import { rangeSchema } from './sequence.ts';
import { resetSchema } from './set-point.ts';

interface LoopType {
  /** The duty that holds `setPoint`. */
  readonly duty: Duty;
  readonly setPoint: number;
  /** The highest plausible set point, °C. */
  readonly warmest: number;
  readonly designTemperature?: number;
  readonly heatingSetPoint?: number;
  readonly temperatureDifference: number;
  readonly pumpSpeed: 'constant' | 'variable';
}

/** Water as equipment is rated for it: 44 °F chilled, 180 °F hot, 85 °F to a condenser. */
const LOOP_TYPES = {
  chilled: {
    duty: COOLING,
    setPoint: 6.7,
    warmest: 30,
    temperatureDifference: 6.7,
    pumpSpeed: 'variable',
  },
  hot: {
    duty: HEATING,
    setPoint: 82,
    warmest: WARMEST_WATER,
    temperatureDifference: 11,
    pumpSpeed: 'variable',
  },
  condenser: {
    duty: COOLING,
    setPoint: 19.7,
    warmest: 50,
    designTemperature: 29.4,
    temperatureDifference: 5.6,
    pumpSpeed: 'constant',
  },
  heatPump: {
    duty: COOLING,
    setPoint: 30,
    warmest: 50,
    heatingSetPoint: 20,
    temperatureDifference: 5.6,
    pumpSpeed: 'variable',
  },
  domestic: {
    duty: HEATING,
    setPoint: 57.2,
    warmest: 95,
    temperatureDifference: 44.4,
    pumpSpeed: 'constant',
  },
} satisfies Record<string, LoopType>;

const drawSchema = z.strictObject({
  flow: quantity('m3/s', {
    above: 0,
    plausible: { max: 0.02, slips: ['L/s', 'L/min', 'gpm'] },
  }).describe('Of hot water, at its peak.'),
  schedule: scheduleSchema.default(1).describe('Multiplies the flow.'),
  inletTemperature: scheduleSchema
    .default(10)
    .describe('Of the mains water that replaces it, in °C.'),
});

export const loopSchema = z
  .strictObject({
    type: z
      .enum(Object.keys(LOOP_TYPES) as (keyof typeof LOOP_TYPES)[])
      .describe('What it serves. This sets its temperatures and its pump.'),
    setPoint: waterTemperature
      .optional()
      .describe(
        'Of the supply water. If left out, 6.7 °C chilled, 82 hot, 19.7 condenser, 30 heatPump and 57.2 domestic.',
      ),
    heatingSetPoint: waterTemperature
      .optional()
      .describe('A `heatPump` loop is heated below this; 20 °C if left out.'),
    reset: resetSchema.optional(),
    heatingReset: resetSchema.optional().describe('Moves the `heatingSetPoint`.'),
    maximumTemperature: waterTemperature
      .optional()
      .describe(
        "Heat that would make the water warmer, such as a pump's, is lost. No limit if left out.",
      ),
    designTemperature: waterTemperature
      .optional()
      .describe(
        'The supply that coils and equipment are sized for. If left out, the set point, or 29.4 °C for a condenser loop.',
      ),
    temperatureDifference: quantity('deltaK', { above: 0, plausible: { max: 80 } })
      .optional()
      .describe(
        'Between supply and return at design. If left out, 6.7 K chilled, 11 hot, 44.4 domestic, or else 5.6.',
      ),
    designLoad: quantity('W', { above: 0, plausible: { min: 1000 } })
      .optional()
      .describe('What the equipment is sized for. From the design days if left out.'),
    designFlow: waterFlow
      .optional()
      .describe('What the pump is sized for. What its users need if left out.'),
    sizedBy: z
      .enum(['load', 'flow'])
      .default('load')
      .describe(
        'A design load that is left out is that of its users, or what the sum of their design flows carries.',
      ),
    sizingFactor: quantity('1', { above: 0, plausible: { max: 5 } })
      .default(1)
      .describe('Multiplies a design load or flow that is left out.'),
    circulationTime: quantity('s', { above: 0, plausible: { min: 20, slips: ['min'] } })
      .optional()
      .describe(
        "The time that the design flow takes round, which sets the volume and the pipes' friction. " +
          'If left out, 10 min for the one and 90 s for the other.',
      ),
    volume: quantity('m3', { above: 0 })
      .optional()
      .describe('Of the water in the pipes. From the circulation time if left out.'),
    lossConductance: quantity('W/K', { min: 0 })
      .default(0)
      .describe('From the pipes to their surroundings, which are in no zone.'),
    surroundingTemperature: airTemperature
      .default(20)
      .describe('Of the air around the pipes and tanks.'),
    valves: z
      .enum(['twoWay', 'threeWay'])
      .default('twoWay')
      .describe('At the coils. `threeWay` keeps the flow constant.'),
    minimumFraction: fraction
      .default(0.05)
      .describe(
        'The share of the design flow below which the pump cycles, or that a domestic loop recirculates.',
      ),
    schedule: scheduleSchema
      .optional()
      .describe('It may run while this is 0.5 or more. Always, if left out.'),
    lowestOutdoor: airTemperature.optional().describe('It stops in colder outdoor air.'),
    highestOutdoor: airTemperature.optional().describe('It stops in warmer outdoor air.'),
    pump: pumpSchema
      .optional()
      .describe('If left out, one with the defaults; on a domestic loop, none.'),
    secondaryPump: pumpSchema
      .optional()
      .describe('Moves the water of the users, while `pump` moves that of the equipment.'),
    draw: drawSchema
      .optional()
      .describe('What the taps take from a domestic loop, which needs it.'),
    equipment: named(unitSchema).describe('What heats or cools the water.'),
    sequence: z
      .array(rangeSchema)
      .optional()
      .describe(
        'The first range that fits sets the order of the units. If left out, they start as listed, or all together on a condenser loop.',
      ),
  })
  .meta({
    id: 'waterLoop',
    title: 'water loop',
    description: 'Well-mixed water, which its equipment holds at a set point.',
  });

export type LoopInput = z.output<typeof loopSchema>;
export type DrawInput = z.output<typeof drawSchema>;

export interface LoopSettings extends LoopInput {
  readonly name: string;
  readonly path: DataPath;
  readonly duty: Duty;
  readonly setPoint: number;
  readonly designTemperature: number;
  readonly temperatureDifference: number;
}

function checkSettings(settings: LoopSettings): void {
  const { type, draw, valves, setPoint, heatingSetPoint, path } = settings;
  const refuse = (key: string, message: string): never => {
    throw new InputError(message, { path: [...path, key] });
  };
  if (type === 'domestic' && !draw) refuse('draw', 'is missing. Give the flow that the taps draw.');
  if (type !== 'domestic' && draw) refuse('draw', 'belongs only to a loop of the type domestic.');
  if (draw && valves === 'threeWay') refuse('valves', 'has no effect on taps. Remove it.');
  if (draw && settings.secondaryPump) refuse('secondaryPump', 'has no effect on taps. Remove it.');
  if (settings.heatingReset && type !== 'heatPump') {
    refuse('heatingReset', 'belongs only to a loop of the type heatPump. Use reset.');
  }
  if (heatingSetPoint === undefined) return;
  if (type !== 'heatPump') {
    refuse('heatingSetPoint', 'belongs only to a loop of the type heatPump. Use setPoint.');
  }
  if (heatingSetPoint > setPoint) {
    refuse('heatingSetPoint', `must not be above the setPoint of ${setPoint} °C.`);
  }
}

function doubtSettings(given: LoopInput, path: DataPath): void {
  // The schema warns of what is too warm for any loop.
  const plausible = { max: LOOP_TYPES[given.type].warmest, unlimited: WARMEST_WATER };
  for (const key of ['setPoint', 'heatingSetPoint', 'designTemperature'] as const) {
    parseInput(quantity('degC', { plausible }).optional(), given[key], [...path, key]);
  }
  if (given.designLoad !== undefined && given.designFlow !== undefined) {
    warnOfIdleKeys(path, ['sizingFactor'], 'beside designLoad and designFlow');
  }
  if (given.volume !== undefined && given.pump?.head !== undefined) {
    warnOfIdleKeys(path, ['circulationTime'], "beside volume and the pump's head");
  }
}

export function loopSettingsOf(given: LoopInput, path: DataPath, name: string): LoopSettings {
  const type: LoopType = LOOP_TYPES[given.type];
  const setPoint = given.setPoint ?? type.setPoint;
  // Taps are fed by the pressure of the mains, so only recirculation needs a pump.
  const pump = given.pump ?? (given.draw ? undefined : pumpSchema.parse({}));
  const settings = {
    ...given,
    name,
    path,
    duty: type.duty,
    setPoint,
    heatingSetPoint: given.heatingSetPoint ?? type.heatingSetPoint,
    designTemperature: given.designTemperature ?? type.designTemperature ?? setPoint,
    temperatureDifference: given.temperatureDifference ?? type.temperatureDifference,
    pump: pump && { ...pump, speed: pump.speed ?? type.pumpSpeed },
    secondaryPump: given.secondaryPump && { speed: 'variable' as const, ...given.secondaryPump },
  };
  checkSettings(settings);
  doubtSettings(given, path);
  return settings;
}
