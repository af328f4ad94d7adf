import { InputError, quantity, z } from '../../../src/component/index.ts';
import { type CurveInput } from '../../physics/numerics/curves.ts';
import { Cycling, cyclingKeys } from '../cycling.ts';
import { COOLING, defineEquipment, HEATING, type Given, type UnitPlace } from '../equipment.ts';
import { efficiency, fraction, waterTemperature } from '../plant-room.ts';
import { AIR_COOLED, COMPRESSORS, WATER_COOLED } from './chiller-curves.ts';
import { farSide } from './far-side.ts';
import {
  Performance,
  performanceKeys,
  RATED_CHILLED_WATER,
  RATED_CONDENSER_AIR,
  RATED_CONDENSER_WATER,
} from './performance.ts';

const parameters = {
  compressor: z
    .enum(COMPRESSORS)
    .default('screw')
    .describe('Picks the curves and the COP that are left out.'),
  condenser: z
    .string()
    .optional()
    .describe('The loop that takes its heat. It is air-cooled if left out.'),
  cop: quantity('1', { above: 0, plausible: { min: 1, max: 12, slips: ['Btu/Wh'] } })
    .optional()
    .describe(
      'At the rating point. If left out, 2.82 with air, 4.95 with water, or 5.69 if centrifugal.',
    ),
  ratedPartLoad: efficiency
    .default(1)
    .describe('The part load at which `capacity` and `cop` are stated.'),
  capacityCurve: performanceKeys.capacityCurve.optional(),
  inputCurve: performanceKeys.inputCurve.optional(),
  partLoadCurve: performanceKeys.partLoadCurve.optional(),
  ...cyclingKeys,
  hotGasBypass: fraction
    .default(0)
    .describe('Below this part load the compressor unloads no further.'),
  minimumCondenserTemperature: waterTemperature
    .default(18.3)
    .describe('Head pressure control keeps the condenser at least this warm.'),
  heatRecovery: z
    .strictObject({
      loop: z.string().describe('A hot or a domestic loop.'),
      maximumTemperature: waterTemperature.describe(
        'The warmest that this heat can make the loop.',
      ),
    })
    .optional()
    .describe("Gives a loop what it needs of the condenser's heat."),
};

type Chiller = Given<typeof parameters>;

const CYCLING = { minimumLoad: 0.1, standby: 0.025, startUp: 144 };

function usualCop({ condenser, compressor }: Chiller): number {
  if (condenser === undefined) return 1 / 0.354;
  return /centrifugal/i.test(compressor) ? 1 / 0.1758 : 1 / 0.202;
}

function performanceOf(given: Chiller, ratedEntering: number, place: UnitPlace): Performance {
  const isAirCooled = given.condenser === undefined;
  const usual = (isAirCooled ? AIR_COOLED : WATER_COOLED)[given.compressor];
  if (!usual) {
    const fault = `there are no curves for an air-cooled ${given.compressor} chiller`;
    throw new InputError(
      `${fault}. Name its condenser loop, or give curves without a compressor.`,
      {
        path: place.pathOf('compressor'),
      },
    );
  }
  const within = (coefficients: number[]): CurveInput => ({
    coefficients,
    units: 'ip',
    x: [40, 54],
    y: isAirCooled ? [40, 115] : [60, 95],
  });
  const curves = {
    capacityCurve: given.capacityCurve ?? within(usual.capacity),
    inputCurve: given.inputCurve ?? within(usual.input),
    partLoadCurve: given.partLoadCurve ?? {
      coefficients: usual.partLoad,
      units: 'ip',
      y: [15, 75],
    },
  };
  return new Performance(curves, RATED_CHILLED_WATER, ratedEntering, place);
}

/** Gives a hot loop what it needs of the condenser's heat, and returns how much that was. */
function heatRecoveryOf({ heatRecovery }: Chiller, place: UnitPlace): (offered: number) => number {
  if (!heatRecovery) return () => 0;
  const loop = place.link(heatRecovery.loop, 'heatRecovery', 'loop');
  if (loop.settings.duty !== HEATING) {
    throw new InputError('must be a hot or a domestic loop.', {
      path: place.pathOf('heatRecovery', 'loop'),
    });
  }
  return (offered) => {
    const recovered = Math.min(offered, loop.usefulHeat(heatRecovery.maximumTemperature));
    loop.add(recovered, 0);
    return recovered;
  };
}

/** A vapour-compression chiller, with the defaults of DOE-2. All of its power reaches the condenser. */
export const electricChiller = defineEquipment({
  name: 'chiller/electric',
  summary:
    'Vapour compression, rated for water leaving at 6.67 °C, with 29.4 °C water or 35 °C air.',
  duty: COOLING,
  parameters,
  create(given, place) {
    const { ratedPartLoad, hotGasBypass, minimumCondenserTemperature } = given;
    const condenser = farSide(place, 'condenser', given.condenser, RATED_CONDENSER_AIR);
    const rated = condenser.loop ? RATED_CONDENSER_WATER : RATED_CONDENSER_AIR;
    const performance = performanceOf(given, rated, place);
    const inputAtRating = performance.partLoad(ratedPartLoad, RATED_CHILLED_WATER, rated);
    const inputRatio = ratedPartLoad / inputAtRating / (given.cop ?? usualCop(given));
    const cycling = new Cycling(given, CYCLING, place);
    const recover = heatRecoveryOf(given, place);
    const meter = place.meter('electricity');
    const entering = (): number => Math.max(condenser.temperature(), minimumCondenserTemperature);
    let most = 0;
    const capacity = (leaving: number): number => most * performance.capacity(leaving, entering());
    return {
      capacity,
      size(designLoad) {
        const leaving = place.loop.settings.designTemperature;
        const share = performance.designCapacity(leaving, condenser.designTemperature);
        const rating = given.capacity ?? designLoad / share;
        const input = inputRatio * performance.input(leaving, condenser.designTemperature);
        most = rating / ratedPartLoad;
        condenser.size(rating * share * (1 + input));
        return rating;
      },
      run(load, leaving) {
        if (load <= 0) return cycling.rest();
        const full = capacity(leaving);
        const compressing = Math.max(cycling.runningLoad(load / full), hotGasBypass);
        const share = cycling.meanInput(
          load / full,
          performance.partLoad(compressing, leaving, entering()),
        );
        meter.power = full * inputRatio * performance.input(leaving, entering()) * share;
        const rejected = load + meter.power;
        condenser.take(rejected - recover(rejected));
      },
    };
  },
});
