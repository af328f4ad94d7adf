import { z } from '../../../src/component/index.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { COOLING, defineEquipment } from '../equipment.ts';
import { efficiency } from '../plant-room.ts';
import { cooledLoop } from './far-side.ts';

/**
 * A plate exchanger between chilled and condenser water, which passes ε·ṁc·(T_return − T_condenser)
 * for the smaller of the two flows (DOE-2.2 Dictionary, 2009). It runs only when it can carry the
 * whole load, unless it is `integrated` ahead of the chillers.
 */
export const watersideEconomizer = defineEquipment({
  name: 'economizer/waterside',
  summary: 'A plate exchanger between chilled and condenser water.',
  duty: COOLING,
  parameters: {
    condenser: z.string().describe('The loop whose water cools it.'),
    effectiveness: efficiency
      .default(0.8)
      .describe('Of the exchanger, on the smaller of its two flows.'),
    integrated: z
      .boolean()
      .default(false)
      .describe(
        'Whether it may carry a part of the load, ahead of the chillers. If not, it runs only when it can carry all.',
      ),
  },
  create(given, place) {
    const { loop } = place;
    const condenser = cooledLoop(place, 'condenser', given.condenser);
    let rating = 0;
    const coldFlow = (): number =>
      Math.min(condenser.design.flowFor(rating), condenser.design.massFlow);
    return {
      leads: true,
      size: (designLoad) => (rating = given.capacity ?? designLoad),
      capacity() {
        if (!condenser.control.isAllowed) return 0;
        const { setPoint } = loop.control;
        const conductance =
          given.effectiveness * Math.min(loop.massFlow, coldFlow()) * WATER_SPECIFIC_HEAT;
        const heat = Math.min(
          conductance * (loop.returnTemperature(setPoint) - condenser.temperature),
          rating,
        );
        return given.integrated || heat >= loop.need(COOLING, setPoint) ? heat : 0;
      },
      run(load) {
        if (load > 0) condenser.add(load, Math.min(loop.massFlow, coldFlow()));
      },
    };
  },
});
