import { InputError, quantity, z } from '../../../src/component/index.ts';
import { curveSchema, resolveCurve, type CurveArgument } from '../../physics/curves.ts';
import { defineEquipment, HEATING, type Given, type Place } from '../equipment.ts';
import { airTemperature, efficiency, waterTemperature } from '../plant-room.ts';
import { createHeater } from './heater.ts';

/** Losses of a tank by its volume, W/(K·m³) (DOE-2.2 Dictionary, 2009). A flue triples them. */
const FLUED_TANK = 42;
const SEALED_TANK = 14;

const tankKeys = {
  volume: quantity('m3', { min: 0 }).default(0),
  lossConductance: quantity('W/K', { min: 0 }).optional(),
};

/** The tank is well mixed, and so one with its loop's water. */
function addTank(given: Given<typeof tankKeys>, lossPerVolume: number, { loop }: Place): void {
  loop.design.addTank(given.volume, given.lossConductance ?? lossPerVolume * given.volume);
}

export const fuelWaterHeater = defineEquipment({
  name: 'water-heater/fuel',
  duty: HEATING,
  parameters: {
    ...tankKeys,
    fuel: z.string().min(1).default('gas'),
    efficiency: efficiency.default(0.8),
  },
  create(given, place) {
    addTank(given, FLUED_TANK, place);
    return createHeater(given, place);
  },
});

export const electricWaterHeater = defineEquipment({
  name: 'water-heater/electric',
  duty: HEATING,
  parameters: tankKeys,
  create(given, place) {
    addTank(given, SEALED_TANK, place);
    return createHeater({ ...given, fuel: 'electricity', efficiency: 1 }, place);
  },
});

/** The share of the rise from `inlet` to `leaving` that lies below the heat pump's limit. */
export function heatPumpShare(inlet: number, limit: number, leaving: number): number {
  if (leaving <= limit) return 1;
  return limit > inlet ? (limit - inlet) / (leaving - inlet) : 0;
}

/**
 * A heat pump warms the water as far as `maximumTemperature`, and a resistance does the rest. Its
 * input is heat/COP·f(the water that it leaves, the air around it).
 */
export const heatPumpWaterHeater = defineEquipment({
  name: 'water-heater/heat-pump',
  duty: HEATING,
  parameters: {
    ...tankKeys,
    cop: quantity('1', { above: 1 }),
    ratedWaterTemperature: waterTemperature,
    ratedAirTemperature: airTemperature,
    inputCurve: curveSchema,
    maximumTemperature: waterTemperature.optional(),
    air: z.enum(['surroundings', 'outdoors']).default('surroundings'),
  },
  create(given, place) {
    const { loop, room } = place;
    const { draw } = loop;
    if (!draw)
      throw new InputError('needs a loop of the type domestic.', { path: place.pathOf('use') });
    const { cop, maximumTemperature: limit = Infinity } = given;
    const variables = [given.ratedWaterTemperature, given.ratedAirTemperature].map(
      (rated): CurveArgument => ({ kind: 'temperature', rated }),
    );
    const curve = resolveCurve(given.inputCurve, variables, place.pathOf('inputCurve'));
    const outdoors = given.air === 'outdoors' ? room.outdoors() : undefined;
    const meter = place.meter('electricity');
    let rating = 0;
    addTank(given, SEALED_TANK, place);
    return {
      size: (designLoad) => (rating = given.capacity ?? designLoad),
      capacity: () => rating,
      run(load, leaving) {
        const air = outdoors?.temperature ?? loop.settings.surroundingTemperature;
        const inputRatio = Math.min(Math.max(curve.at(Math.min(leaving, limit), air) / cop, 0), 1);
        const fromAir = load * heatPumpShare(draw.inlet.value, limit, leaving) * (1 - inputRatio);
        meter.power = load - fromAir;
        room.account.surroundings += fromAir;
      },
    };
  },
});
