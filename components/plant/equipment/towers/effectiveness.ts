import { InputError, quantity, z } from '../../../../src/component/index.ts';
import {
  humidityRatioFromWetBulb,
  SEA_LEVEL_PRESSURE,
  standardPressure,
  WATER_SPECIFIC_HEAT,
} from '../../../physics/air/psychrometrics.ts';
import { findRoot } from '../../../physics/numerics/roots.ts';
import {
  COOLING,
  defineEquipment,
  type Given,
  type Unit,
  type UnitPlace,
} from '../../equipment.ts';
import { airTemperature, fraction, waterTemperature } from '../../plant-room.ts';
import { dryHeat, wetHeat, type EnteringAir, type FanSpeed, type TowerWater } from './air-side.ts';
import { Basin, towerKeys } from './basin.ts';

/** A wet tower's fan is half efficient against 190 Pa at sea level: m³/s for each W. */
const AIR_PER_FAN_POWER = 0.5 / 190;
/** So much air that it hardly warms: m³/s for each W/K. */
const DRY_AIR_PER_RATE = 4;
/** Of UA, over the design load, 1/K. */
const LARGEST_CONDUCTANCE = 100;

const airFlow = quantity('m3/s', { min: 0 }).optional();
const conductance = quantity('W/K', { min: 0 }).optional();

const speedSchema = z
  .strictObject({
    airFlow: airFlow.describe('Through the tower.'),
    airShare: fraction.default(0).describe('In place of that: over the flow at full speed.'),
    conductance: conductance.describe('Its UA.'),
    conductanceShare: fraction.optional().describe('In place of that: over the UA at full speed.'),
    capacityShare: fraction.default(0).describe('In place of either: over the design load.'),
    fanPower: quantity('W', { min: 0 }).optional().describe('At this speed.'),
    fanShare: fraction.default(0).describe('In place of that: over the power at full speed.'),
  })
  .meta({ id: 'towerSpeed', title: 'tower speed', description: 'A tower below full speed.' });

const parameters = {
  dry: z.boolean().default(false).describe('Whether it is a coil in dry air, with no spray.'),
  ...towerKeys,
  airFlow: airFlow.describe(
    "At full speed. If left out, what the fan's power moves against 190 Pa, or if it is dry so much that it hardly warms.",
  ),
  conductance: conductance.describe('Its UA at full speed. Sized for its design load if left out.'),
  designEnteringWater: waterTemperature
    .optional()
    .describe("That it is sized for. The loop's design return if left out."),
  designDryBulb: airTemperature.default(35).describe('That it is sized for.'),
  elevation: quantity('m').default(0).describe('That it is sized for.'),
  lowSpeed: speedSchema.optional().describe('Its fan has one speed if left out.'),
  fanOff: speedSchema.optional().describe('What the draught does. Nothing if left out.'),
  control: z
    .enum(['fanCycling', 'bypass'])
    .default('fanCycling')
    .describe('With `bypass` the fan runs at full speed whenever the draught is not enough.'),
};

type TowerInput = Given<typeof parameters>;

interface Speed extends FanSpeed {
  readonly fanShare: number;
}

/** A tower or fluid cooler whose fan cycles between its speeds to hold the set point. */
class EffectivenessTower implements Unit {
  private readonly given: TowerInput;
  private readonly place: UnitPlace;
  private readonly basin: Basin;
  private readonly heat: typeof wetHeat;
  private readonly outdoors: EnteringAir;
  /** From the slowest. */
  private speeds: readonly Speed[] = [];

  constructor(given: TowerInput, place: UnitPlace) {
    this.given = given;
    this.place = place;
    this.basin = new Basin(given, place);
    this.heat = given.dry ? dryHeat : wetHeat;
    this.outdoors = place.room.outdoors();
  }

  size(designLoad: number): number {
    const { given, basin } = this;
    const { designTemperature, temperatureDifference } = this.place.loop.settings;
    basin.size(designLoad);
    const { load, fanPower } = basin;
    const { designDryBulb: temperature, designWetBulb: wetBulb } = given;
    const pressure = standardPressure(given.elevation);
    const humidityRatio = Math.max(humidityRatioFromWetBulb(temperature, wetBulb, pressure), 0);
    const water: TowerWater = {
      rate: basin.designFlow * WATER_SPECIFIC_HEAT,
      temperature: given.designEnteringWater ?? designTemperature + temperatureDifference,
      end: 'entering',
    };
    const conductanceFor = (heat: number, flow: number): number => {
      const air = { temperature, wetBulb, humidityRatio, pressure };
      const excess = (trial: number): number =>
        this.heat({ airFlow: flow, conductance: trial }, water, air) - heat;
      if (heat === 0) return 0;
      if (excess(LARGEST_CONDUCTANCE * heat) > 0)
        return findRoot(excess, 0, LARGEST_CONDUCTANCE * heat, 1e-7 * heat);
      const fault = `no tower gives ${Math.round(heat / 1000)} kW from water that enters at ${water.temperature} °C`;
      throw new InputError(`${fault} to this air. Give it more air or water, or a conductance.`, {
        path: this.place.pathOf(),
      });
    };
    const usualAir = given.dry
      ? (DRY_AIR_PER_RATE * load) / Math.max(water.temperature - temperature, 1)
      : (fanPower * AIR_PER_FAN_POWER * SEA_LEVEL_PRESSURE) / pressure;
    const fullAir = given.airFlow ?? usualAir;
    const full = given.conductance ?? conductanceFor(load, fullAir);
    const slower = [given.fanOff, given.lowSpeed].flatMap((speed): Speed[] => {
      if (!speed) return [];
      const { airFlow: flow = speed.airShare * fullAir, conductanceShare: share } = speed;
      const stated = speed.conductance ?? (share === undefined ? undefined : share * full);
      const own = stated ?? conductanceFor(flow > 0 ? speed.capacityShare * load : 0, flow);
      const fanShare =
        speed.fanPower === undefined ? speed.fanShare : speed.fanPower / (fanPower || 1);
      return [{ airFlow: flow, conductance: own, fanShare }];
    });
    this.speeds = [...slower, { airFlow: fullAir, conductance: full, fanShare: 1 }];
    return load;
  }

  capacity(leaving: number): number {
    const rate = this.basin.massFlow() * WATER_SPECIFIC_HEAT;
    if (!(rate > 0)) return 0;
    const water: TowerWater = { rate, temperature: leaving, end: 'leaving' };
    return this.heat(this.speeds[this.speeds.length - 1], water, this.outdoors);
  }

  run(load: number, leaving: number): void {
    this.basin.charge(load, load > 0 ? this.fanShare(load, leaving) : 0);
  }

  /** The fan spends its time at the two speeds on either side of the load. */
  private fanShare(load: number, leaving: number): number {
    const rate = this.basin.massFlow() * WATER_SPECIFIC_HEAT;
    const water: TowerWater = { rate, temperature: leaving + load / rate, end: 'entering' };
    let [below, share] = [0, 0];
    for (const speed of this.speeds) {
      const heat = this.heat(speed, water, this.outdoors);
      if (heat >= load) {
        if (this.given.control === 'bypass') return speed.fanShare;
        return share + ((speed.fanShare - share) * (load - below)) / (heat - below);
      }
      [below, share] = [heat, speed.fanShare];
    }
    return 1;
  }
}

export const effectivenessTower = defineEquipment({
  name: 'tower/effectiveness',
  summary: 'A tower, or a wet or dry fluid cooler, of one or two speeds, given by its UA.',
  duty: COOLING,
  parameters,
  create: (given, place) => new EffectivenessTower(given, place),
});
