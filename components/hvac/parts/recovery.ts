/** Heat and enthalpy recovery, after Barringer and McGugan (1989, ASHRAE Transactions 95(2)). */
import { quantity, z } from '../../../src/component/index.ts';
import { SHARE } from '../../building/quantities.ts';
import {
  humidityRatioFromEnthalpy,
  relativeHumidity,
  temperatureFromEnthalpy,
} from '../../physics/air/psychrometrics.ts';
import { approximateDewPoint } from '../../physics/air/saturation-line.ts';
import { between, clamp } from '../../physics/numerics/interpolation.ts';
import { Air } from '../air/air.ts';
import type { PartPlace } from './place.ts';
import { model, RATED_FLOW } from './quantities.ts';
import { ratedCoreSchema } from './rated-core.ts';
import type { Tally } from './readings.ts';
import type { Services } from './services.ts';

const recoveryShape = {
  effectiveness: SHARE.default(0.75).describe('For sensible heat, with balanced flows.'),
  frostProtection: z
    .enum(['preheat', 'bypass', 'none'])
    .default('preheat')
    .describe(
      'Whether air below the threshold is warmed to it electrically, goes round the core, or passes.',
    ),
  frostThreshold: quantity('degC', { min: -60, max: 100, plausible: { max: 15 } })
    .optional()
    .describe(
      'The coldest air that the core can take. If left out, −5 °C, or by the humidity for a desiccant wheel or a porous plate.',
    ),
};
const ratedFlow = RATED_FLOW.optional().describe(
  'The flow at which the effectiveness holds; of a porous plate, the lowest in its catalogue. The effectiveness is constant if left out.',
);

export const recoverySchema = z
  .discriminatedUnion('use', [
    model('recovery/sensible', 'Passes no water.', { ...recoveryShape, ratedFlow }),
    model('recovery/desiccant-wheel', 'Passes water at an effectiveness of its own.', {
      ...recoveryShape,
      moistureEffectiveness: SHARE.default(0.75).describe(
        'For the humidity ratio, with balanced flows.',
      ),
    }),
    model('recovery/plain-wheel', 'Passes only the water that condenses on it.', recoveryShape),
    model('recovery/porous-plate', 'Passes water through its plates.', {
      ...recoveryShape,
      ratedFlow,
      enthalpyEffectiveness: SHARE.default(0.65).describe('For total heat, with balanced flows.'),
    }),
    ratedCoreSchema,
  ])
  .meta({
    id: 'recovery',
    title: 'recovery',
    description: 'Passes heat between the relief air and the outdoor air.',
  });

export type RecoveryInput = z.output<typeof recoverySchema>;
type CoreInput = Exclude<RecoveryInput, { use: 'recovery/rated' }>;

/** For the cores that have no published threshold, °C. */
const USUAL_FROST_THRESHOLD = -5;

/** °C, for indoor air of a relative humidity from 0 to 1. */
export function desiccantFrostThreshold(indoorHumidity: number): number {
  return 0.20833 * (100 * indoorHumidity - 105.33);
}

/** Where the line from the indoor air touches a parabola fitted to saturation, from −20 to 10 °C. */
export function tangentTemperature({ temperature, humidityRatio }: Air): number {
  const room = 136.986 * (0.3022 * temperature + 3.8285 - 1000 * humidityRatio);
  return temperature - Math.sqrt(Math.max(temperature ** 2 + room, 0));
}

/** The coldest outdoor air whose process line through a porous plate stays clear of saturation. */
export function porousFrostThreshold(outdoor: Air, indoor: Air): number {
  const tangent = clamp(tangentTemperature(indoor), -20, 10);
  const slope = 0.001 * (0.0146 * tangent + 0.3022);
  return Math.min(
    indoor.temperature - (indoor.humidityRatio - outdoor.humidityRatio) / slope,
    tangent,
  );
}

/** A wheel without desiccant moves only the water that condenses on it. */
export function plainWheelMoistureEffectiveness(
  outdoor: Air,
  indoor: Air,
  pressure: number,
): number {
  const chill = approximateDewPoint(indoor.humidityRatio, pressure) - outdoor.temperature;
  const excess =
    indoor.humidityRatio - outdoor.humidityRatio - 0.001241 * Math.max(0, 5.119 - chill);
  return chill > 0 && excess > 0 ? 0.7127 * Math.min(1, 119.07 * excess ** 0.7691) : 0;
}

/**
 * A core between outdoor and exhaust air: T₂ = T₁ + ε_s·(T₃ − T₁), and likewise for humidity or
 * enthalpy, times the share of the outdoor flow that the exhaust matches. Below the frost threshold
 * an electric preheater lifts the outdoor air to it, or that air goes around the core.
 */
export class HeatRecovery {
  private readonly given: CoreInput;
  private readonly services: Services;
  private readonly copies: number;
  private readonly leaving = new Air();
  private readonly preheater: Tally | undefined;
  private readonly reading: Tally;
  private preheat = 0;
  private recovered = 0;

  constructor(given: CoreInput, place: PartPlace) {
    const { services } = place;
    if (given.frostProtection === 'none' && given.frostThreshold !== undefined) {
      throw place.refusal('has no effect with frostProtection: none. Remove it.', 'frostThreshold');
    }
    this.given = given;
    this.services = services;
    this.copies = place.copies;
    this.preheater =
      given.frostProtection === 'preheat' ? services.meter('electricity', 'heating') : undefined;
    this.reading = place.reading('recoveredHeat');
  }

  /** Changes both streams. A bypass keeps it from warming the outdoor air beyond `limit`, °C. */
  run(outdoor: Air, exhaust: Air, limit: number): void {
    const { leaving } = this;
    this.preheat = this.recovered = 0;
    if (!(outdoor.massFlow > 0 && exhaust.massFlow > 0)) return;
    const isWarming = exhaust.temperature > outdoor.temperature;
    if (isWarming && (limit <= outdoor.temperature || !this.protect(outdoor, exhaust))) return;
    this.passCore(outdoor, exhaust);
    const rise = leaving.temperature - outdoor.temperature;
    const matched = Math.min(exhaust.massFlow / outdoor.massFlow, 1);
    const allowed = rise > 0 ? clamp((limit - outdoor.temperature) / rise, 0, matched) : matched;
    const water = allowed * (leaving.humidityRatio - outdoor.humidityRatio);
    const before = outdoor.enthalpy();
    outdoor.temperature += allowed * rise;
    outdoor.humidityRatio += water;
    this.recovered = outdoor.massFlow * (outdoor.enthalpy() - before);
    const exhausted = exhaust.enthalpy() - this.recovered / exhaust.massFlow;
    exhaust.humidityRatio -= (water * outdoor.massFlow) / exhaust.massFlow;
    exhaust.temperature = temperatureFromEnthalpy(exhausted, exhaust.humidityRatio);
  }

  account(duty: number): void {
    this.reading.value += duty * this.recovered;
    this.services.heat.heating.value += duty * this.preheat;
    if (this.preheater) this.preheater.value += duty * this.preheat;
  }

  /** Returns whether the air may pass through the core. */
  private protect(outdoor: Air, exhaust: Air): boolean {
    if (this.given.frostProtection === 'none') return true;
    const threshold = this.given.frostThreshold ?? this.frostThreshold(outdoor, exhaust);
    if (outdoor.temperature >= threshold) return true;
    if (!this.preheater) return false;
    this.preheat = -outdoor.heatAbove(threshold);
    outdoor.temperature = threshold;
    return true;
  }

  private frostThreshold(outdoor: Air, exhaust: Air): number {
    if (this.given.use === 'recovery/porous-plate') return porousFrostThreshold(outdoor, exhaust);
    if (this.given.use !== 'recovery/desiccant-wheel') return USUAL_FROST_THRESHOLD;
    const { temperature, humidityRatio } = exhaust;
    return desiccantFrostThreshold(
      relativeHumidity(temperature, humidityRatio, this.services.pressure),
    );
  }

  /** Finds what leaves a core whose flows balance. */
  private passCore(outdoor: Air, exhaust: Air): void {
    const { given, leaving } = this;
    const { pressure } = this.services;
    const rated = 'ratedFlow' in given ? given.ratedFlow : undefined;
    const flow = rated && outdoor.massFlow / (exhaust.density(pressure) * rated * this.copies);
    const sensible = Math.min(given.effectiveness * (flow ? this.sensibleFactor(flow) : 1), 1);
    leaving.temperature = between(outdoor.temperature, exhaust.temperature, sensible);
    let moisture = 0;
    if (given.use === 'recovery/desiccant-wheel') moisture = given.moistureEffectiveness;
    if (given.use === 'recovery/plain-wheel') {
      moisture = plainWheelMoistureEffectiveness(outdoor, exhaust, pressure);
    }
    leaving.humidityRatio = between(outdoor.humidityRatio, exhaust.humidityRatio, moisture);
    if (given.use !== 'recovery/porous-plate') return;
    const factor = flow ? porousEnthalpyFactor(flow, exhaust.enthalpy() > outdoor.enthalpy()) : 1;
    const total = between(
      outdoor.enthalpy(),
      exhaust.enthalpy(),
      given.enthalpyEffectiveness * factor,
    );
    // Two separate fits can imply water that passes against its gradient.
    leaving.humidityRatio = clamp(
      humidityRatioFromEnthalpy(leaving.temperature, total),
      Math.min(outdoor.humidityRatio, exhaust.humidityRatio),
      Math.max(outdoor.humidityRatio, exhaust.humidityRatio),
    );
  }

  private sensibleFactor(flowShare: number): number {
    if (this.given.use === 'recovery/sensible') return 1.1068 - 0.1135 * clamp(flowShare, 0.5, 2);
    const flow = clamp(flowShare, 1, 3);
    return 1.111 - 0.1209 * flow + 0.0118 * flow ** 2;
  }
}

/** The fits turn upward beyond three times the lowest rated flow, so they stop there. */
function porousEnthalpyFactor(flowShare: number, isHeating: boolean): number {
  const flow = clamp(flowShare, 1, 3);
  return isHeating
    ? 1.1241 - 0.1271 * flow + 0.0045 * flow ** 2
    : 1.1882 - 0.2238 * flow + 0.0357 * flow ** 2;
}
