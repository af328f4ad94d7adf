/** A loop as the user gives it, and with the defaults of its type filled in. */
import { InputError, quantity, z, type DataPath } from '../../src/component/index.ts';
import { named } from '../building/names.ts';
import { scheduleSchema } from '../building/schedules.ts';
import { COOLING, HEATING, type Duty } from './equipment.ts';
import { unitSchema } from './equipment/catalog.ts';
import { airTemperature, fraction, waterTemperature } from './plant-room.ts';
import { pumpSchema } from './pump.ts';
import { rangeSchema } from './sequence.ts';
import { resetSchema } from './set-point.ts';

interface LoopType {
  /** The duty that holds `setPoint`. */
  readonly duty: Duty;
  readonly setPoint: number;
  readonly designTemperature?: number;
  readonly heatingSetPoint?: number;
  readonly temperatureDifference: number;
  readonly pumpSpeed: 'constant' | 'variable';
}

/** Water as equipment is rated for it: 44 °F chilled, 180 °F hot, 85 °F to a condenser. */
const LOOP_TYPES = {
  chilled: { duty: COOLING, setPoint: 6.7, temperatureDifference: 6.7, pumpSpeed: 'variable' },
  hot: { duty: HEATING, setPoint: 82, temperatureDifference: 11, pumpSpeed: 'variable' },
  condenser: {
    duty: COOLING,
    setPoint: 19.7,
    designTemperature: 29.4,
    temperatureDifference: 5.6,
    pumpSpeed: 'constant',
  },
  heatPump: {
    duty: COOLING,
    setPoint: 30,
    heatingSetPoint: 20,
    temperatureDifference: 5.6,
    pumpSpeed: 'variable',
  },
  domestic: { duty: HEATING, setPoint: 57.2, temperatureDifference: 44.4, pumpSpeed: 'constant' },
} satisfies Record<string, LoopType>;

const drawSchema = z.strictObject({
  flow: quantity('m3/s', { above: 0 }),
  schedule: scheduleSchema.default(1),
  inletTemperature: scheduleSchema.default(10),
});

export const loopSchema = z.strictObject({
  type: z.enum(Object.keys(LOOP_TYPES) as (keyof typeof LOOP_TYPES)[]),
  setPoint: waterTemperature.optional(),
  heatingSetPoint: waterTemperature.optional(),
  reset: resetSchema.optional(),
  designTemperature: waterTemperature.optional(),
  temperatureDifference: quantity('deltaK', { above: 0 }).optional(),
  designLoad: quantity('W', { above: 0 }).optional(),
  designFlow: quantity('m3/s', { above: 0 }).optional(),
  sizingFactor: quantity('1', { above: 0 }).default(1),
  circulationTime: quantity('s', { above: 0 }).optional(),
  volume: quantity('m3', { above: 0 }).optional(),
  lossConductance: quantity('W/K', { min: 0 }).default(0),
  surroundingTemperature: airTemperature.default(20),
  valves: z.enum(['twoWay', 'threeWay']).default('twoWay'),
  minimumFlow: fraction.default(0.05),
  available: scheduleSchema.optional(),
  offBelow: airTemperature.optional(),
  offAbove: airTemperature.optional(),
  pump: pumpSchema.optional(),
  draw: drawSchema.optional(),
  equipment: named(unitSchema),
  sequence: z.array(rangeSchema).optional(),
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

function checkSettings({ type, draw, setPoint, heatingSetPoint, path }: LoopSettings): void {
  const refuse = (key: string, message: string): never => {
    throw new InputError(message, { path: [...path, key] });
  };
  if (type === 'domestic' && !draw) refuse('draw', 'is missing. Give the flow that the taps draw.');
  if (type !== 'domestic' && draw) refuse('draw', 'belongs only to a loop of the type domestic.');
  if (heatingSetPoint === undefined) return;
  if (type !== 'heatPump') {
    refuse('heatingSetPoint', 'belongs only to a loop of the type heatPump. Use setPoint.');
  }
  if (heatingSetPoint > setPoint) {
    refuse('heatingSetPoint', `must not be above the setPoint of ${setPoint} °C.`);
  }
}

export function settingsOf(given: LoopInput, path: DataPath, name: string): LoopSettings {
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
  };
  checkSettings(settings);
  return settings;
}
