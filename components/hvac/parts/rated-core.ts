import { z } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import { SHARE } from '../../building/quantities.ts';
import {
  humidityRatioFromEnthalpy,
  saturationHumidityRatio,
  temperatureFromEnthalpy,
} from '../../physics/air/psychrometrics.ts';
import { saturatedAt } from '../../physics/air/saturation-line.ts';
import { between, clamp } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from './place.ts';
import { model, PART_TEMPERATURE, POWER, RATED_FLOW } from './quantities.ts';
import type { Tally } from './readings.ts';
import type { Services } from './services.ts';
import type { Size } from './size.ts';

const pair = z.tuple([SHARE, SHARE]);
const season = z
  .strictObject({
    sensible: pair.describe('The effectiveness at all of the rated flow, and at 75 % of it.'),
    latent: pair.default([0, 0]).describe('The same for the humidity ratio.'),
  })
  .meta({ id: 'coreRating', title: 'rating of a core' });

export const ratedCoreSchema = model('recovery/rated', 'Follows its ratings by AHRI 1060.', {
  schedule: scheduleSchema.default(1).describe('It may run while this is 0.5 or more.'),
  flow: RATED_FLOW.optional().describe('The rated flow. The design outdoor air if left out.'),
  heating: season.describe('While it warms the outdoor air.'),
  cooling: season.describe('While it cools it.'),
  power: POWER.default(0).describe('Electric, while it runs.'),
  throttled: z.boolean().default(true).describe('Whether it keeps from passing its set point.'),
  bypass: z
    .enum(['never', 'economizing', 'unlocked'])
    .default('economizing')
    .describe(
      'It stops while the economizer takes more than the least air, or whenever that is not locked out.',
    ),
  frost: z
    .strictObject({
      threshold: PART_TEMPERATURE.describe('Of the outdoor air, or of the leaving exhaust.'),
      timeFraction: z
        .tuple([SHARE, z.number().min(0)])
        .optional()
        .describe(
          'The share of the time spent defrosting at the threshold, and its growth per kelvin below. If left out, the exhaust is kept above the threshold.',
        ),
    })
    .optional()
    .describe('Sends outdoor air round the core in the cold.'),
});

type RatedCoreInput = z.output<typeof ratedCoreSchema>;

/**
 * A core whose effectiveness ε is linear in the mean of its two flows, through two ratings:
 * T₂ = T₁ + ε·(C_min/C_outdoor)·(T₃ − T₁), and likewise for the humidity ratio.
 */
export class RatedCore {
  readonly given: RatedCoreInput;
  private readonly services: Services;
  private readonly flow: Size;
  private readonly schedule: Scheduled;
  private readonly motor: { readonly power: number; readonly meter: Tally } | undefined;
  private readonly reading: Tally;
  private recovered = 0;
  private isTurning = false;

  constructor(given: RatedCoreInput, place: PartPlace) {
    this.given = given;
    this.services = place.services;
    this.flow = place.size('air flow', 'm3/s', given.flow);
    this.schedule = place.schedule(given.schedule);
    this.reading = place.reading('recoveredHeat');
    if (given.power === 0) return;
    const meter = place.services.meter('electricity', 'heatRecovery');
    this.motor = { power: given.power * place.copies, meter };
  }

  size(massFlow: number): void {
    this.flow.fit(massFlow / this.services.standardDensity);
  }

  /** Changes both streams. If it is throttled, the outdoor air does not pass `limit`, °C. */
  run(outdoor: Air, exhaust: Air, limit: number, isStopped = false): void {
    const { given, services } = this;
    this.recovered = 0;
    this.isTurning =
      !isStopped && outdoor.massFlow > 0 && exhaust.massFlow > 0 && this.schedule.value >= 0.5;
    if (!this.isTurning) return;
    const difference = exhaust.temperature - outdoor.temperature;
    const { sensible, latent } = difference > 0 ? given.heating : given.cooling;
    const rated = this.flow.value * services.standardDensity;
    const flow = rated > 0 ? (outdoor.massFlow + exhaust.massFlow) / 2 / rated : 1;
    const matched = Math.min(exhaust.capacityRate() / outdoor.capacityRate(), 1);
    const way = (1 - flow) / 0.25;
    const rise = matched * clamp(between(sensible[0], sensible[1], way), 0, 1) * difference;
    const isLimited = given.throttled && rise !== 0 && Number.isFinite(limit);
    const throttle = isLimited ? clamp((limit - outdoor.temperature) / rise, 0, 1) : 1;
    const share = Math.min(throttle, this.unfrosted(outdoor, exhaust, rise));
    const moistening = share * matched * clamp(between(latent[0], latent[1], way), 0, 1);
    const before = outdoor.enthalpy();
    const { humidityRatio } = outdoor;
    outdoor.temperature += share * rise;
    outdoor.humidityRatio = between(humidityRatio, exhaust.humidityRatio, moistening);
    if (moistening > 0) this.keepUnsaturated(outdoor);
    this.recovered = outdoor.massFlow * (outdoor.enthalpy() - before);
    const exhausted = exhaust.enthalpy() - this.recovered / exhaust.massFlow;
    exhaust.humidityRatio -=
      ((outdoor.humidityRatio - humidityRatio) * outdoor.massFlow) / exhaust.massFlow;
    exhaust.temperature = temperatureFromEnthalpy(exhausted, exhaust.humidityRatio);
  }

  account(duty: number): void {
    this.reading.value += duty * this.recovered;
    if (this.motor && this.isTurning) this.motor.meter.value += duty * this.motor.power;
  }

  /** The share of its effect that frost protection leaves. */
  private unfrosted(outdoor: Air, exhaust: Air, rise: number): number {
    const { frost } = this.given;
    if (!frost || rise <= 0 || outdoor.temperature > frost.threshold) return 1;
    if (frost.timeFraction) {
      const [first, growth] = frost.timeFraction;
      return clamp(1 - first - growth * (frost.threshold - outdoor.temperature), 0, 1);
    }
    return clamp(exhaust.heatAbove(frost.threshold) / (outdoor.capacityRate() * rise), 0, 1);
  }

  private keepUnsaturated(air: Air): void {
    const { pressure } = this.services;
    if (air.humidityRatio <= saturationHumidityRatio(air.temperature, pressure)) return;
    const total = air.enthalpy();
    air.temperature = saturatedAt(total, pressure);
    air.humidityRatio = humidityRatioFromEnthalpy(air.temperature, total);
  }
}
