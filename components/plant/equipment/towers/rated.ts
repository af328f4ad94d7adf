import { InputError, quantity, z } from '../../../../src/component/index.ts';
import { RATIO, resolveCurve } from '../../../physics/numerics/curves.ts';
import { WATER_SPECIFIC_HEAT } from '../../../physics/air/psychrometrics.ts';
import { findRoot } from '../../../physics/numerics/roots.ts';
import type { Meter } from '../../account.ts';
import {
  COOLING,
  defineEquipment,
  type Equipment,
  type Given,
  type UnitPlace,
  type Unit,
} from '../../equipment.ts';
import type { PlantOutdoors } from '../../outdoors.ts';
import { airTemperature } from '../../plant-room.ts';
import {
  RATED_RANGE,
  RATED_WET_BULB,
  TowerCurves,
  type TowerCoefficients,
} from './rated-curves.ts';

/** Air flow ratios: by draught alone, and at the lowest speed of each kind of fan. */
const FAN_OFF_AIR = 0.17;
const LOWEST_SPEED = { oneSpeed: 1, twoSpeed: 0.5, variable: 0.4 };
const FAN_POWER = resolveCurve([0.01055507, -0.05704023, 0.14686301, 0.92961746], [RATIO], []);
const WITH_DRIVE_LOSS = 1.03;

const parameters = {
  fan: z
    .enum(['oneSpeed', 'twoSpeed', 'variable'])
    .default('variable')
    .describe('The speeds that its fan has. It cycles between them.'),
  fanPowerRatio: quantity('1', { min: 0, max: 1 })
    .optional()
    .describe(
      'At full speed, over the rated capacity. If left out, 0.0105 for an open tower and 0.054 for a closed one.',
    ),
  designWetBulb: airTemperature
    .default(RATED_WET_BULB)
    .describe('The outdoor wet bulb that it is sized for.'),
};

type TowerInput = Given<typeof parameters> & { readonly fanPowerRatio: number };

/** An evaporative tower whose fan slows, or cycles, to hold the loop's set point. */
class Tower implements Unit {
  private readonly given: TowerInput;
  private readonly place: UnitPlace;
  private readonly curves: TowerCurves;
  private readonly outdoors: PlantOutdoors;
  private readonly meter: Meter;
  private rating = 0;
  /** Of all the loop's towers, W; NaN until they have all been sized. */
  private totalRating = NaN;
  private airFactor = 0;

  constructor(given: TowerInput, coefficients: TowerCoefficients, place: UnitPlace) {
    const { designTemperature } = place.loop.settings;
    if (given.capacity === undefined && designTemperature <= given.designWetBulb) {
      const fault = `must be below the loop's design temperature of ${designTemperature} °C`;
      throw new InputError(`${fault}, as no tower cools to the wet bulb.`, {
        path: place.pathOf('designWetBulb'),
      });
    }
    this.given = given;
    this.place = place;
    this.curves = new TowerCurves(coefficients);
    this.outdoors = place.room.outdoors();
    this.meter = place.meter('electricity', 'heatRejection');
  }

  size(designLoad: number): number {
    const { designTemperature, temperatureDifference: range } = this.place.loop.settings;
    const harder = this.curves.airFactor(1, range, designTemperature, this.given.designWetBulb);
    this.rating = this.given.capacity ?? (designLoad * harder * RATED_RANGE) / range;
    this.totalRating = NaN;
    return this.rating;
  }

  capacity(leaving: number): number {
    const flowRatio = this.flowRatio();
    if (!(flowRatio > 0)) return 0;
    const range = this.curves.fullRange(flowRatio, leaving, this.outdoors.wetBulb);
    return (this.rating * flowRatio * range) / RATED_RANGE;
  }

  run(load: number, leaving: number): void {
    if (load <= 0) return;
    const { fan, fanPowerRatio } = this.given;
    const flowRatio = this.flowRatio();
    const range = (RATED_RANGE * load) / (this.rating * flowRatio);
    this.airFactor = Math.min(
      this.curves.airFactor(flowRatio, range, leaving, this.outdoors.wetBulb),
      1,
    );
    this.meter.power =
      this.rating * fanPowerRatio * this.fanShare() * (fan === 'variable' ? WITH_DRIVE_LOSS : 1);
    this.place.room.account.surroundings -= load + this.meter.power;
  }

  /** The loop's water runs over all of its towers, in proportion to their ratings. */
  private flowRatio(): number {
    const { loop } = this.place;
    if (Number.isNaN(this.totalRating)) this.totalRating = loop.bank.ratedCapacity(COOLING);
    return (loop.massFlow * WATER_SPECIFIC_HEAT * RATED_RANGE) / this.totalRating;
  }

  /** Fan power over that at full speed. A fan cycles between the speeds that it has. */
  private fanShare(): number {
    const { airFactor, given } = this;
    const { airFlow } = this.curves;
    const lowest = LOWEST_SPEED[given.fan];
    const off = airFlow.at(FAN_OFF_AIR);
    const low = airFlow.at(lowest);
    const lowPower = FAN_POWER.at(lowest);
    if (this.excessAt(1) <= 0) return 1;
    if (airFactor <= low) return (lowPower * Math.max(airFactor - off, 0)) / (low - off);
    if (given.fan === 'twoSpeed')
      return lowPower + ((1 - lowPower) * (airFactor - low)) / (1 - low);
    return FAN_POWER.at(findRoot(this.excessAt, lowest, 1, 1e-6));
  }

  private readonly excessAt = (airRatio: number): number =>
    this.curves.airFlow.at(airRatio) - this.airFactor;
}

interface TowerKind extends TowerCoefficients {
  readonly name: string;
  readonly summary: string;
  readonly fanPowerRatio: number;
}

function defineTower({ name, summary, fanPowerRatio, ...coefficients }: TowerKind): Equipment {
  return defineEquipment({
    name,
    summary,
    duty: COOLING,
    parameters,
    create: (given, place) =>
      new Tower(
        { ...given, fanPowerRatio: given.fanPowerRatio ?? fanPowerRatio },
        coefficients,
        place,
      ),
  });
}

/** The fan powers and curves of both kinds are from the DOE-2.3 library. */
export const openTower = defineTower({
  name: 'tower/open',
  summary: 'A cooling tower, rated from 35 to 29.4 °C at a wet bulb of 25.6 °C.',
  fanPowerRatio: 0.0105,
  approach: [0.50061393, 0.00588251, 0.0002163, -0.01913189, 0.0002236, 0.00106108],
  range: [0.08352358, 0.11247274, -0.00135847, 0.00003417, 0.00003125, -0.00034001],
  airFlow: [0.05, 1.05, -0.1],
});

export const closedTower = defineTower({
  name: 'tower/closed',
  summary: 'A cooling tower whose water stays in a sprayed coil, rated as an open one is.',
  fanPowerRatio: 0.054,
  approach: [0.44974512, 0.02704279, -0.00044361, -0.02832516, 0.00028518, 0.00156958],
  range: [0, 0.1],
  airFlow: [0.07, 1.51, -0.58],
});
