import { quantity, z } from '../../../src/component/index.ts';
import { Cycling, cyclingKeys, NO_CYCLING_LOSS } from '../cycling.ts';
import { defineEquipment, HEATING } from '../equipment.ts';
import { airTemperature, waterTemperature } from '../plant-room.ts';
import { farSide } from './far-side.ts';
import { Performance, performanceKeys } from './performance.ts';

/**
 * A chiller that heats water, from the outdoor air or from another loop, which it thereby cools.
 * Its capacity and COP are of heating. Frost belongs in its curves.
 */
export const heatPumpChiller = defineEquipment({
  name: 'chiller/heat-pump',
  summary: 'Heats its loop from the outdoor air, or from a loop that it thereby cools.',
  duty: HEATING,
  parameters: {
    source: z
      .string()
      .optional()
      .describe('The loop that it draws heat from. Outdoor air if left out.'),
    cop: quantity('1', { above: 1, plausible: { max: 9, slips: ['Btu/Wh'] } }).describe(
      'Heating over electricity, at the rated temperatures.',
    ),
    ratedLeavingTemperature: waterTemperature.describe('Of the hot water at the rating point.'),
    ratedSourceTemperature: airTemperature.describe(
      'Of the air or water that enters at the rating point.',
    ),
    minimumSourceTemperature: airTemperature.describe(
      'It stops in colder air, and takes a source loop no colder.',
    ),
    ...performanceKeys,
    ...cyclingKeys,
  },
  create(given, place) {
    const { cop, ratedSourceTemperature, minimumSourceTemperature: coldest } = given;
    const source = farSide(place, 'source', given.source, ratedSourceTemperature);
    const performance = new Performance(
      given,
      given.ratedLeavingTemperature,
      ratedSourceTemperature,
      place,
    );
    const cycling = new Cycling(given, NO_CYCLING_LOSS, place);
    const meter = place.meter('electricity');
    let rating = 0;
    const fullLoad = (leaving: number): number =>
      rating * performance.capacity(leaving, source.temperature());
    const inputRatio = (leaving: number): number =>
      performance.input(leaving, source.temperature()) / cop;
    return {
      size(designLoad) {
        const leaving = place.loop.settings.designTemperature;
        // An air source is at its weakest just when the load is greatest.
        const entering = source.loop ? source.designTemperature : coldest;
        const share = performance.designCapacity(leaving, entering);
        rating = given.capacity ?? designLoad / share;
        source.size(-rating * share * (1 - performance.input(leaving, entering) / cop));
        return rating;
      },
      capacity(leaving) {
        if (!source.loop) return source.temperature() < coldest ? 0 : fullLoad(leaving);
        const drawnShare = 1 - inputRatio(leaving);
        const fromSource = drawnShare > 0 ? source.loop.spare(HEATING, coldest) / drawnShare : 0;
        return Math.min(fullLoad(leaving), fromSource);
      },
      run(load, leaving) {
        if (load <= 0) return cycling.rest();
        const partLoad = load / fullLoad(leaving);
        const running = performance.partLoad(
          cycling.runningLoad(partLoad),
          leaving,
          source.temperature(),
        );
        meter.power =
          fullLoad(leaving) * inputRatio(leaving) * cycling.meanInput(partLoad, running);
        source.take(meter.power - load);
      },
    };
  },
});
