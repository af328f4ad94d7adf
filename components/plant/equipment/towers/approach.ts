import { InputError, quantity, z } from '../../../../src/component/index.ts';
import { WATER_SPECIFIC_HEAT } from '../../../physics/air/psychrometrics.ts';
import { curveSchema, RATIO, resolveCurve, type Curve } from '../../../physics/numerics/curves.ts';
import { findRoot } from '../../../physics/numerics/roots.ts';
import {
  COOLING,
  defineEquipment,
  type Given,
  type Unit,
  type UnitPlace,
} from '../../equipment.ts';
import type { PlantOutdoors } from '../../outdoors.ts';
import { efficiency, fraction } from '../../plant-room.ts';
import { CORRELATIONS, type Correlation } from './approach-correlations.ts';
import { Basin, towerKeys } from './basin.ts';

/** The water ratios among which the design point is sought. */
const CALIBRATION = { from: 0.5, to: 5, step: 0.05 };
const TOLERANCE = 1e-6;

const difference = quantity('deltaK', { above: 0 });
const limits = z.tuple([z.number(), z.number()]);

const parameters = {
  correlation: z
    .enum(['coolTools', 'yorkCalc'])
    .default('yorkCalc')
    .describe('The form of its approach, with 35 or 27 coefficients.'),
  fit: z
    .strictObject({
      coefficients: z.array(z.number()).describe('In the order that EnergyPlus takes them.'),
      wetBulb: limits.describe('The lowest and highest, °C.'),
      waterRatio: limits.describe('The lowest and highest.'),
      largestRange: difference.describe('For which they hold.'),
    })
    .optional()
    .describe("Your own coefficients. The correlation's if left out."),
  ...towerKeys,
  designApproach: difference.default(3.9).describe('Of the water that leaves, over the wet bulb.'),
  designRange: difference.default(5.6).describe('By which it cools the design flow.'),
  fanPowerCurve: curveSchema.default([0, 0, 0, 1]).describe('Against the share of the air flow.'),
  minimumAirFlow: efficiency.default(0.2).describe('The share below which the fan cycles.'),
  draught: fraction.default(0.125).describe('The share of its capacity that it has with no fan.'),
};

type TowerInput = Given<typeof parameters>;

/** A variable-speed tower, whose model is scaled in water flow to pass through its design point. */
class ApproachTower implements Unit {
  private readonly given: TowerInput;
  private readonly model: Correlation;
  private readonly basin: Basin;
  private readonly outdoors: PlantOutdoors;
  private readonly fanCurve: Curve;
  private readonly designRatio: number;

  constructor(given: TowerInput, place: UnitPlace) {
    const usual = CORRELATIONS[given.correlation];
    const model = { ...usual, ...given.fit };
    if (model.coefficients.length !== usual.coefficients.length) {
      throw new InputError(`must be ${usual.coefficients.length} for ${given.correlation}.`, {
        path: place.pathOf('fit', 'coefficients'),
      });
    }
    const excess = (ratio: number): number =>
      model.approach(model.coefficients, given.designWetBulb, given.designRange, ratio, 1) -
      given.designApproach;
    let ratio = CALIBRATION.from;
    while (ratio < CALIBRATION.to && excess(ratio) < 0) ratio += CALIBRATION.step;
    if (ratio === CALIBRATION.from || excess(ratio) < 0) {
      throw new InputError(
        `is beyond what ${given.correlation} can give. Check the design point.`,
        {
          path: place.pathOf('designApproach'),
        },
      );
    }
    this.given = given;
    this.model = model;
    this.designRatio = findRoot(excess, ratio - CALIBRATION.step, ratio);
    this.basin = new Basin(given, place);
    this.outdoors = place.room.outdoors();
    this.fanCurve = resolveCurve(given.fanPowerCurve, [RATIO], place.pathOf('fanPowerCurve'));
  }

  size(designLoad: number): number {
    this.basin.size(designLoad);
    return this.basin.load;
  }

  capacity(leaving: number): number {
    const rate = this.basin.massFlow() * WATER_SPECIFIC_HEAT;
    return rate > 0 ? rate * this.rangeWhere((range) => this.leavingAt(range, 1) - leaving) : 0;
  }

  run(load: number, leaving: number): void {
    this.basin.charge(load, load > 0 ? Math.max(this.fanShare(load, leaving), 0) : 0);
  }

  private fanShare(load: number, leaving: number): number {
    const { minimumAirFlow: least, draught } = this.given;
    const range = load / (this.basin.massFlow() * WATER_SPECIFIC_HEAT);
    const excess = (air: number): number => this.leavingAt(range, air) - leaving;
    if (excess(1) >= -TOLERANCE) return this.fanCurve.at(1);
    const rangeAt = (air: number): number =>
      this.rangeWhere((trial) => this.leavingAt(trial, air) + trial - leaving - range);
    const free = draught * rangeAt(1);
    if (range <= free) return 0;
    if (excess(least) > 0) return this.fanCurve.at(findRoot(excess, least, 1, TOLERANCE));
    return (this.fanCurve.at(least) * (range - free)) / (Math.max(rangeAt(least), range) - free);
  }

  /** The root of a function that rises with the range, within the model's limits. */
  private rangeWhere(excess: (range: number) => number): number {
    const { largestRange } = this.model;
    if (excess(0) >= 0) return 0;
    return excess(largestRange) <= 0 ? largestRange : findRoot(excess, 0, largestRange, TOLERANCE);
  }

  private leavingAt(range: number, air: number): number {
    const { model, basin } = this;
    const within = (value: number, [low, high]: readonly number[]): number =>
      Math.min(Math.max(value, low), high);
    const wetBulb = within(this.outdoors.wetBulb, model.wetBulb);
    const water = within(
      (this.designRatio * basin.massFlow()) / basin.designFlow,
      model.waterRatio,
    );
    const approach = model.approach(model.coefficients, wetBulb, range, water, air);
    // No tower cools below the true wet bulb, whatever the fit says.
    return Math.max(wetBulb + approach, this.outdoors.wetBulb);
  }
}

export const approachTower = defineEquipment({
  name: 'tower/approach',
  summary: 'A variable-speed tower, given by a correlation for its approach.',
  duty: COOLING,
  parameters,
  create: (given, place) => new ApproachTower(given, place),
});
