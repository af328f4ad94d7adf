import { InputError, quantity, z } from '../../../src/component/index.ts';
import { curveSchema, resolveCurve, type CurveArgument } from '../../physics/numerics/curves.ts';
import { defineEquipment, HEATING, type Given, type UnitPlace } from '../equipment.ts';
import { airTemperature, efficiency, waterTemperature } from '../plant-room.ts';
import { createHeater } from './heater.ts';

/** Losses of a tank by its volume, W/(K·m³) (DOE-2.2 Dictionary, 2009). A flue triples them. */
const FLUED_TANK = 42;
const SEALED_TANK = 14;

const tankKeys = {
  volume: quantity('m3', { min: 0, plausible: { max: 30 } })
    .default(0)
    .describe('Of its tank. Without one it is instantaneous.'),
  lossConductance: quantity('W/K', { min: 0 })
    .optional()
    .describe('Of its tank. If left out, 0.042 W/K a litre with a flue, or else 0.014.'),
};

/** The tank is well mixed, and so one with its loop's water. */
function addTank(given: Given<typeof tankKeys>, lossPerVolume: number, { loop }: UnitPlace): void {
  loop.design.addTank(given.volume, given.lossConductance ?? lossPerVolume * given.volume);
}

export const fuelWaterHeater = defineEquipment({
  name: 'water-heater/fuel',
  summary: 'A burner with a well-mixed tank.',
  duty: HEATING,
  parameters: {
    ...tankKeys,
    fuel: z.string().min(1).default('gas').describe("The meter's name for what it burns."),
    efficiency: efficiency.default(0.8).describe('Heat into the water over fuel.'),
  },
  create(given, place) {
    addTank(given, FLUED_TANK, place);
    return createHeater(given, place);
  },
});

export const electricWaterHeater = defineEquipment({
  name: 'water-heater/electric',
  summary: 'A resistance with a well-mixed tank.',
  duty: HEATING,
  parameters: tankKeys,
  create(given, place) {
    addTank(given, SEALED_TANK, place);
    return createHeater({ ...given, fuel: 'electricity', efficiency: 1 }, place);
  },
});

/** The share of the rise from `inlet` to `leaving` that lies below the heat pump's limit. */
function heatPumpShare(inlet: number, limit: number, leaving: number): number {
  if (leaving <= limit) return 1;
  return limit > inlet ? (limit - inlet) / (leaving - inlet) : 0;
}

/**
 * A heat pump warms the water as far as `maximumTemperature`, and a resistance does the rest. Its
 * input is heat/COP·f(the water that it leaves, the air around it).
 */
export const heatPumpWaterHeater = defineEquipment({
  name: 'water-heater/heat-pump',
  summary: 'An air-source heat pump with a well-mixed tank, for a domestic loop.',
  duty: HEATING,
  parameters: {
    ...tankKeys,
    cop: quantity('1', { above: 1, plausible: { max: 8, slips: ['Btu/Wh'] } }).describe(
      'At the rated temperatures.',
    ),
    ratedWaterTemperature: waterTemperature.describe(
      'Of the water that leaves it at the rating point.',
    ),
    ratedAirTemperature: airTemperature.describe('Of the air around it at the rating point.'),
    inputCurve: curveSchema.describe('Power over heat, against those two temperatures in °C.'),
    maximumTemperature: waterTemperature
      .optional()
      .describe('A resistance heats the water beyond this. No limit if left out.'),
    air: z
      .enum(['surroundings', 'outdoors'])
      .default('surroundings')
      .describe("What it draws its heat from: the loop's surroundings, or outdoors."),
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
