import { InputError, quantity, z } from '../../../src/component/index.ts';
import {
  curveSchema,
  RATIO,
  resolveCurve,
  type Curve,
  type CurveArgument,
  type CurveInput,
} from '../../physics/numerics/curves.ts';
import { Cycling, cyclingKeys, NO_CYCLING_LOSS } from '../cycling.ts';
import { defineEquipment, HEATING, type UnitPlace } from '../equipment.ts';
import { efficiency, waterTemperature } from '../plant-room.ts';
import { createHeater } from './heater.ts';

/** From the DOE-2.3 library. */
const BURNERS = {
  atmospheric: {
    efficiency: 1 / 1.253,
    curve: [0.027, 1.1055, -0.1325],
    cycling: { minimumLoad: 0.4, standby: 0.027, startUp: 300 },
  },
  forcedDraft: {
    efficiency: 1 / 1.22,
    curve: [0.016, 0.944953, 0.039047],
    cycling: { minimumLoad: 0.3, standby: 0.016, startUp: 300 },
  },
};

const fuel = z.string().min(1).default('gas').describe("The meter's name for what it burns.");

/** A curve that falls lower is a fault of its fit. */
const LEAST_EFFICIENCY_FACTOR = 0.01;

/** Fuel over that at the rating point, from a factor on the efficiency. */
function fuelCurveOf(given: CurveInput, place: UnitPlace): Pick<Curve, 'at'> {
  const water: CurveArgument = {
    kind: 'temperature',
    rated: place.loop.settings.designTemperature,
  };
  const factor = resolveCurve(given, [RATIO, water], place.pathOf('efficiencyCurve'));
  return { at: (load, at) => load / Math.max(factor.at(load, at), LEAST_EFFICIENCY_FACTOR) };
}

export const fuelBoiler = defineEquipment({
  name: 'boiler/fuel',
  summary: 'A boiler whose efficiency follows its load.',
  duty: HEATING,
  parameters: {
    fuel,
    burner: z
      .enum(['atmospheric', 'forcedDraft'])
      .default('forcedDraft')
      .describe('Picks the efficiency, curve and cycling that are left out.'),
    efficiency: efficiency
      .optional()
      .describe('Heat over fuel at full load. If left out, 0.82 with a forced draft, or else 0.8.'),
    partLoadCurve: curveSchema.optional().describe('Fuel against load, as shares of their maxima.'),
    efficiencyCurve: curveSchema
      .optional()
      .describe(
        'In place of that curve: a factor on the efficiency, against the part load and the water in °C.',
      ),
    curveTemperature: z
      .enum(['return', 'leaving'])
      .default('leaving')
      .describe('The water that `efficiencyCurve` follows.'),
    maximumLoad: quantity('1', { above: 0, plausible: { max: 2 } })
      .default(1)
      .describe('The most that it gives, over its rating.'),
    electricity: quantity('W', { min: 0 })
      .default(0)
      .describe('Of its fans and controls at full load. It falls with the load.'),
    pilot: quantity('W', { min: 0 }).default(0).describe('Fuel while it has no load.'),
    ...cyclingKeys,
  },
  create(given, place) {
    const usual = BURNERS[given.burner];
    if (given.efficiencyCurve && given.partLoadCurve) {
      throw new InputError('cannot go with partLoadCurve. Keep one.', {
        path: place.pathOf('efficiencyCurve'),
      });
    }
    const curve = given.efficiencyCurve
      ? fuelCurveOf(given.efficiencyCurve, place)
      : resolveCurve(given.partLoadCurve ?? usual.curve, [RATIO], place.pathOf('partLoadCurve'));
    const partLoad = { curve, cycling: new Cycling(given, usual.cycling, place) };
    return createHeater(
      { ...given, efficiency: given.efficiency ?? usual.efficiency, partLoad },
      place,
    );
  },
});

export const condensingBoiler = defineEquipment({
  name: 'boiler/condensing',
  summary: 'A boiler whose efficiency also follows its return temperature.',
  duty: HEATING,
  parameters: {
    fuel,
    efficiency: efficiency.describe(
      'Heat over fuel at full load and the rated return temperature.',
    ),
    ratedReturnTemperature: waterTemperature
      .default(26.7)
      .describe('Of the water that enters at the rating point.'),
    partLoadCurve: curveSchema.describe(
      'Fuel over that at the rating point, against the part load and the return temperature in °C.',
    ),
    ...cyclingKeys,
  },
  create(given, place) {
    const back: CurveArgument = { kind: 'temperature', rated: given.ratedReturnTemperature };
    const curve = resolveCurve(given.partLoadCurve, [RATIO, back], place.pathOf('partLoadCurve'));
    const cycling = new Cycling(given, NO_CYCLING_LOSS, place);
    return createHeater({ ...given, partLoad: { curve, cycling } }, place);
  },
});

export const electricBoiler = defineEquipment({
  name: 'boiler/electric',
  summary: 'A resistance.',
  duty: HEATING,
  parameters: { efficiency: efficiency.default(1).describe('Heat over electricity.') },
  create: (given, place) => createHeater({ ...given, fuel: 'electricity' }, place),
});
