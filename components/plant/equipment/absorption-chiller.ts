import { InputError, quantity, z } from '../../../src/component/index.ts';
import { requireOneOf } from '../../building/names.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import { Cycling, cyclingKeys, NO_CYCLING_LOSS } from '../cycling.ts';
import { COOLING, defineEquipment, HEATING, type LoopView, type UnitPlace } from '../equipment.ts';
import { fraction, waterFlow } from '../plant-room.ts';
import { farSide } from './far-side.ts';
import {
  Performance,
  performanceKeys,
  RATED_CHILLED_WATER,
  RATED_CONDENSER_WATER,
} from './performance.ts';

function hotLoop(place: UnitPlace, name: string): LoopView {
  const loop = place.link(name, 'heatSource');
  if (loop.settings.type === 'hot') return loop;
  throw new InputError('must be a loop of the type hot.', { path: place.pathOf('heatSource') });
}

/** The most heat that a loop can give while it stays above its design return temperature, W. */
function heatOnOffer(loop: LoopView): number {
  return loop.spare(HEATING, loop.control.setPoint - loop.settings.temperatureDifference);
}

/**
 * A chiller driven by hot water or fired directly. Its COP is cooling over the heat or fuel that it
 * takes, all of which reaches the condenser but for a burner's flue loss.
 */
export const absorptionChiller = defineEquipment({
  name: 'chiller/absorption',
  summary: 'Driven by hot water or by a burner, and rated as a water-cooled electric chiller is.',
  duty: COOLING,
  parameters: {
    condenser: z.string().describe('The loop that takes its heat.'),
    condenserFlow: waterFlow.optional().describe('While it runs. Sized for its heat if left out.'),
    heatSource: z.string().optional().describe('The hot loop that drives it. Give this or `fuel`.'),
    fuel: z
      .string()
      .min(1)
      .optional()
      .describe("The meter's name for what it burns, if it is fired directly."),
    flueLoss: fraction
      .default(0)
      .describe('The share of its input that does not reach the condenser.'),
    cop: quantity('1', { above: 0, plausible: { max: 2 } }).describe(
      'Cooling over heat or fuel, at the rating point.',
    ),
    pumpPowerRatio: fraction
      .default(0)
      .describe("The solution pumps' electricity while it runs, over the rated capacity."),
    ...performanceKeys,
    ...cyclingKeys,
  },
  create(given, place) {
    requireOneOf(given, ['heatSource', 'fuel'], place.pathOf());
    const { cop, flueLoss, pumpPowerRatio } = given;
    const condenser = farSide(place, 'condenser', given.condenser, NaN);
    const source = given.heatSource === undefined ? undefined : hotLoop(place, given.heatSource);
    const burner = given.fuel === undefined ? undefined : place.meter(given.fuel);
    const pumps = place.meter('electricity');
    const performance = new Performance(given, RATED_CHILLED_WATER, RATED_CONDENSER_WATER, place);
    const cycling = new Cycling(given, NO_CYCLING_LOSS, place);
    let rating = 0;
    const fullLoad = (leaving: number): number =>
      rating * performance.capacity(leaving, condenser.temperature());
    const heatRatio = (leaving: number): number =>
      performance.input(leaving, condenser.temperature()) / cop;
    return {
      size(designLoad) {
        const leaving = place.loop.settings.designTemperature;
        const share = performance.designCapacity(leaving, condenser.designTemperature);
        rating = given.capacity ?? designLoad / share;
        const heat =
          (rating * share * performance.input(leaving, condenser.designTemperature)) / cop;
        source?.design.add(-heat);
        condenser.size(
          rating * (share + pumpPowerRatio) + heat * (1 - flueLoss),
          given.condenserFlow && given.condenserFlow * WATER_DENSITY,
        );
        return rating;
      },
      capacity: (leaving) =>
        Math.min(fullLoad(leaving), source ? heatOnOffer(source) / heatRatio(leaving) : Infinity),
      run(load, leaving) {
        if (load <= 0) return cycling.rest();
        const partLoad = load / fullLoad(leaving);
        const running = performance.partLoad(
          cycling.runningLoad(partLoad),
          leaving,
          condenser.temperature(),
        );
        const heat = fullLoad(leaving) * heatRatio(leaving) * cycling.meanInput(partLoad, running);
        if (burner) burner.power = heat;
        source?.add(-heat, source.design.flowFor(heat));
        pumps.power = pumpPowerRatio * rating * cycling.runFraction(partLoad);
        place.room.account.surroundings -= flueLoss * heat;
        condenser.take(load + pumps.power + (1 - flueLoss) * heat);
      },
    };
  },
});
