import { InputError } from '../../../src/component/index.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { rawCurve, type Curve, type CurveInput } from '../../physics/numerics/curves.ts';
import type { Meter } from '../account.ts';
import { Cycling } from '../cycling.ts';
import { COOLING, defineEquipment, HEATING, type Unit, type UnitPlace } from '../equipment.ts';
import { AIR_COOLED, WATER_COOLED } from './chiller-curves.ts';
import { chillerKeys, type ChillerInput } from './chiller-keys.ts';
import { farSide, type FarSide } from './far-side.ts';
import {
  Performance,
  RATED_CHILLED_WATER,
  RATED_CONDENSER_AIR,
  RATED_CONDENSER_WATER,
} from './performance.ts';

/** °C */
const RATED_LEAVING_CONDENSER = 35;
/** Each takes the error of the condenser's leaving temperature down some twentyfold. */
const CONDENSER_PASSES = 3;
/** An engine's curve that falls lower is a fault of its fit. */
const LEAST_COP = 0.01;

const CYCLING = { minimumLoad: 0.1, standby: 0.025, startUp: 144 };

function usualCop({ condenser, compressor }: ChillerInput): number {
  if (condenser === undefined) return 1 / 0.354;
  return /centrifugal/i.test(compressor) ? 1 / 0.1758 : 1 / 0.202;
}

function performanceOf(given: ChillerInput, ratedEntering: number, place: UnitPlace): Performance {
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
    ...given,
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
function heatRecoveryOf(
  { heatRecovery }: ChillerInput,
  place: UnitPlace,
): (offered: number) => number {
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

/** A vapour-compression chiller, with the defaults of DOE-2. */
class ElectricChiller implements Unit {
  private readonly given: ChillerInput;
  private readonly place: UnitPlace;
  private readonly condenser: FarSide;
  private readonly performance: Performance;
  private readonly cycling: Cycling;
  private readonly recover: (offered: number) => number;
  private readonly meter: Meter;
  private readonly engine: { readonly meter: Meter; readonly cop: Curve } | undefined;
  private readonly inputRatio: number;
  private rating = 0;
  /** Its capacity at the rating point and full load, W. */
  private most = 0;

  constructor(given: ChillerInput, place: UnitPlace) {
    const { ratedPartLoad, condenserTemperature: follows, partLoadCurve } = given;
    const isAirCooled = given.condenser === undefined;
    if (follows === (isAirCooled ? 'leaving' : 'wetBulb')) {
      const remedy = isAirCooled ? 'Name its condenser loop.' : 'Remove the one or the other.';
      throw new InputError(
        `does not fit a chiller ${isAirCooled ? 'without' : 'with'} a condenser loop. ${remedy}`,
        {
          path: place.pathOf('condenserTemperature'),
        },
      );
    }
    const onWater = follows === 'leaving' ? RATED_LEAVING_CONDENSER : RATED_CONDENSER_WATER;
    const rated = isAirCooled ? RATED_CONDENSER_AIR : onWater;
    const isRaw = partLoadCurve && !Array.isArray(partLoadCurve) && partLoadCurve.scaled === false;
    this.given = given;
    this.place = place;
    this.condenser = farSide(place, 'condenser', given.condenser, rated, follows === 'wetBulb');
    this.performance = performanceOf(given, rated, place);
    const inputAtRating = isRaw
      ? ratedPartLoad
      : this.performance.partLoad(ratedPartLoad, RATED_CHILLED_WATER, rated);
    this.inputRatio = ratedPartLoad / inputAtRating / (given.cop ?? usualCop(given));
    this.cycling = new Cycling(given, CYCLING, place);
    this.recover = heatRecoveryOf(given, place);
    this.meter = place.meter('electricity');
    this.engine = given.engine && {
      meter: place.meter(given.engine.fuel),
      cop: rawCurve(given.engine.copCurve, place.pathOf('engine', 'copCurve')),
    };
  }

  size(designLoad: number): number {
    const { given, condenser, performance, inputRatio } = this;
    const leaving = this.place.loop.settings.designTemperature;
    const rise =
      given.condenserTemperature === 'leaving' ? condenser.loop!.settings.temperatureDifference : 0;
    const far = condenser.designTemperature + rise;
    const share = performance.designCapacity(leaving, far);
    const rating = given.capacity ?? designLoad / (given.capacitySizedAt === 'design' ? share : 1);
    const heat =
      given.condenserSizedAt === 'design'
        ? rating * share * (1 + given.rejectedShare * inputRatio * performance.input(leaving, far))
        : rating * (1 + given.rejectedShare * inputRatio);
    this.rating = rating;
    this.most = rating / given.ratedPartLoad;
    condenser.size(heat, given.condenserFlow && given.condenserFlow * WATER_DENSITY);
    return rating;
  }

  capacity(leaving: number): number {
    const { maximumLoad } = this.given;
    if (this.given.stopsWithCondenser && this.condenser.loop?.control.isAllowed === false) return 0;
    const full = this.fullLoad(leaving, this.condenserAt(Infinity, leaving));
    return maximumLoad === undefined ? full : maximumLoad * Math.min(full, this.rating);
  }

  run(load: number, leaving: number): void {
    const { given, cycling, performance, meter, engine } = this;
    if (load <= 0) return cycling.rest();
    const far = this.condenserAt(load, leaving);
    const full = this.fullLoad(leaving, far) || load;
    const share = cycling.meanInput(load / full, this.runningShare(load / full, leaving, far));
    const compressor = full * this.inputRatio * performance.input(leaving, far) * share;
    const rejected = load + given.rejectedShare * compressor;
    const fans = given.fanPowerRatio * this.rating * cycling.runFraction(load / full);
    const fuel = engine
      ? load / Math.max(engine.cop.at(cycling.runningLoad(load / full)), LEAST_COP)
      : 0;
    meter.power = (engine ? 0 : compressor) + fans;
    if (engine) engine.meter.power = fuel;
    this.place.room.account.surroundings -= meter.power + fuel - given.rejectedShare * compressor;
    this.condenser.take(rejected - this.recover(rejected));
  }

  private fullLoad(leaving: number, far: number): number {
    return this.most * this.performance.capacity(leaving, far);
  }

  /** Its input while it runs, over that at full load. */
  private runningShare(partLoad: number, leaving: number, far: number): number {
    const compressing = Math.max(this.cycling.runningLoad(partLoad), this.given.hotGasBypass);
    return this.performance.partLoad(compressing, leaving, far);
  }

  /** The temperature of the condenser that the curves follow, at a load or at most its capacity. */
  private condenserAt(load: number, leaving: number): number {
    const { given, condenser, performance } = this;
    const entering = condenser.temperature();
    let far = Math.max(entering, given.minimumCondenserTemperature);
    if (given.condenserTemperature !== 'leaving' || this.most === 0) return far;
    for (let pass = 0; pass < CONDENSER_PASSES; pass++) {
      const full = this.fullLoad(leaving, far);
      const partLoad = Math.min(load / full, given.maximumLoad ?? 1);
      const share = this.cycling.runFraction(partLoad) * this.runningShare(partLoad, leaving, far);
      const input = this.inputRatio * performance.input(leaving, far) * share;
      const heat = full * (partLoad + given.rejectedShare * input);
      const rise = heat / (condenser.massFlow() * WATER_SPECIFIC_HEAT);
      far = Math.max(entering + rise, given.minimumCondenserTemperature);
    }
    return far;
  }
}

export const electricChiller = defineEquipment({
  name: 'chiller/electric',
  summary:
    'Vapour compression, rated for water leaving at 6.67 °C, with 29.4 °C water or 35 °C air.',
  duty: COOLING,
  parameters: chillerKeys,
  create: (given, place) => new ElectricChiller(given, place),
});
