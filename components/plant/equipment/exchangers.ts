import { quantity, z } from '../../../src/component/index.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import {
  counterflow,
  crossflow,
  parallelFlow,
  transferRate,
} from '../../physics/numerics/heat-exchanger.ts';
import {
  COOLING,
  defineEquipment,
  HEATING,
  type Given,
  type Unit,
  type UnitPlace,
} from '../equipment.ts';
import { waterFlow } from '../plant-room.ts';

const ARRANGEMENTS = { ideal: () => 1, counterflow, crossflow, parallelFlow };
/** Between the loops, that an exchanger is sized for, K. */
const LEAST_DESIGN_DIFFERENCE = 2;

const parameters = {
  loop: z.string().describe('The other loop, which takes its load.'),
  arrangement: z
    .enum(['ideal', 'counterflow', 'crossflow', 'parallelFlow'])
    .default('counterflow')
    .describe('Of its two streams.'),
  conductance: quantity('W/K', { above: 0 })
    .optional()
    .describe(
      "Its UA. If left out, its design load over the gap from its loop's return to the other's supply.",
    ),
  flow: waterFlow
    .optional()
    .describe("The most of its own loop's water. What carries its design load, if left out."),
  otherFlow: waterFlow.optional().describe("The most of the other's. The same if left out."),
  modulates: z
    .boolean()
    .default(true)
    .describe(
      "Whether it draws only what it needs of the other's water, or all of it whenever its own flows.",
    ),
};

/** Passes up to ε·C_min·(T_return − T_other), and never more than holds its loop's set point. */
function createExchanger(given: Given<typeof parameters>, place: UnitPlace): Unit {
  const { loop, duty } = place;
  const other = place.link(given.loop, 'loop');
  let [ownFlow, otherFlow, conductance] = [0, 0, 0];
  const capacity = (leaving: number): number => {
    if (!other.control.isAllowed) return 0;
    const rate = transferRate(
      ARRANGEMENTS[given.arrangement],
      conductance,
      Math.min(loop.massFlow, ownFlow) * WATER_SPECIFIC_HEAT,
      otherFlow * WATER_SPECIFIC_HEAT,
    );
    return rate * Math.max(duty * (other.temperature - loop.returnTemperature(leaving)), 0);
  };
  return {
    capacity,
    size(designLoad) {
      const { designTemperature, temperatureDifference } = loop.settings;
      const gap =
        designTemperature - duty * temperatureDifference - other.settings.designTemperature;
      ownFlow = given.flow
        ? given.flow * WATER_DENSITY
        : loop.design.flowFor(given.capacity ?? designLoad);
      otherFlow = given.otherFlow ? given.otherFlow * WATER_DENSITY : ownFlow;
      const rating = given.capacity ?? ownFlow * WATER_SPECIFIC_HEAT * temperatureDifference;
      conductance = given.conductance ?? rating / Math.max(Math.abs(gap), LEAST_DESIGN_DIFFERENCE);
      other.design.add(-duty * rating, otherFlow);
      return rating;
    },
    run(load, leaving) {
      if (!given.modulates) return other.add(-duty * load, loop.massFlow > 0 ? otherFlow : 0);
      if (load > 0) other.add(-duty * load, otherFlow * Math.min(load / capacity(leaving), 1));
    },
  };
}

export const heatingExchanger = defineEquipment({
  name: 'exchanger/heating',
  summary: 'Heats its loop with the water of another.',
  duty: HEATING,
  parameters,
  create: createExchanger,
});

export const coolingExchanger = defineEquipment({
  name: 'exchanger/cooling',
  summary: 'Cools its loop with the water of another.',
  duty: COOLING,
  parameters,
  create: createExchanger,
});
