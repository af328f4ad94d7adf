import { quantity, z, type DataPath } from '../../../src/component/index.ts';
import { FRACTION, MULTIPLIER, scheduleSchema } from '../../building/calendar/schedules.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import { nameSchema } from '../../building/names.ts';
import type { ZoneContact } from '../../building/zone-contacts.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import {
  dryAirDensity,
  saturationHumidityRatio,
  WATER_SPECIFIC_HEAT,
} from '../../physics/air/psychrometrics.ts';
import { MAINS_TEMPERATURE } from './mains.ts';
import type { ServiceSite } from './site.ts';

export const tapSchema = z
  .strictObject({
    flow: quantity('m3/s', {
      min: 0,
      plausible: { max: 0.05, slips: ['L/s', 'L/min', 'gpm'] },
    }).describe("Of hot and cold water together, at its peak, in each of its zone's like rooms."),
    schedule: scheduleSchema.default(1).describe('Multiplies the flow.'),
    temperature: scheduleSchema
      .optional()
      .describe('What it mixes to, in °C. It draws only hot water if left out.'),
    heater: z.string().optional().describe('Where its hot water comes from.'),
    loop: z.string().optional().describe("In place of a heater: one of the plant's hot loops."),
    boughtWater: scheduleSchema
      .optional()
      .describe(
        'In place of either: hot water at this temperature in °C, metered as `districtHeating`. With none of the three it is cold.',
      ),
    coldWater: scheduleSchema.optional().describe('In °C. That of the mains if left out.'),
    zone: nameSchema.optional().describe('Where it stands. In none, if left out.'),
    sensible: scheduleSchema
      .default(0)
      .describe("The share that the zone gains of the water's heat above the zone's temperature."),
    latent: scheduleSchema
      .default(0)
      .describe('The share that evaporates of the water, or of what would saturate the zone.'),
    onDesignDays: z.boolean().default(true).describe('Whether the zone is sized with its gains.'),
  })
  .meta({ id: 'tap', title: 'tap', description: 'Any fixture that draws water.' });

export type TapInput = z.output<typeof tapSchema>;

/** A mixer: the share (T_mixed − T_cold)/(T_hot − T_cold) of its flow is hot, and at most all. */
export class Tap {
  /** kg/s */
  readonly peakFlow: number;
  private readonly site: ServiceSite;
  private readonly zone: ZoneContact | undefined;
  private readonly onDesignDays: boolean;
  private readonly schedule: Scheduled;
  private readonly target: { readonly value: number };
  private readonly cold: { readonly value: number };
  private readonly sensible: Scheduled;
  private readonly latent: Scheduled;

  constructor(given: TapInput, site: ServiceSite, path: DataPath) {
    const { timetable } = site.room;
    const temperatureOf = (key: 'temperature' | 'coldWater'): Scheduled | undefined =>
      given[key] === undefined
        ? undefined
        : timetable.add(given[key], [...path, key], MAINS_TEMPERATURE);
    this.site = site;
    this.zone =
      given.zone === undefined ? undefined : site.zones.add(given.zone, [...path, 'zone']);
    this.peakFlow = given.flow * WATER_DENSITY * (this.zone?.multiplier ?? 1);
    this.onDesignDays = given.onDesignDays;
    this.schedule = timetable.add(given.schedule, [...path, 'schedule'], MULTIPLIER);
    this.target = temperatureOf('temperature') ?? { value: Infinity };
    this.cold = temperatureOf('coldWater') ?? site.mains;
    this.sensible = timetable.add(given.sensible, [...path, 'sensible'], FRACTION);
    this.latent = timetable.add(given.latent, [...path, 'latent'], FRACTION);
  }

  get coldTemperature(): number {
    return this.cold.value;
  }

  /** kg/s */
  get massFlow(): number {
    return this.peakFlow * this.schedule.value;
  }

  /** What it takes from hot water at this temperature, W. */
  heatFrom(hot: number): number {
    return this.massFlow * WATER_SPECIFIC_HEAT * (this.mixedWith(hot) - this.cold.value);
  }

  /** Of that hot water, kg/s. */
  hotFlow(hot: number): number {
    const mixed = this.mixedWith(hot);
    if (mixed === hot) return this.massFlow;
    const cold = this.cold.value;
    return mixed === cold ? 0 : (this.massFlow * (mixed - cold)) / (hot - cold);
  }

  giveToZone(hot: number): void {
    const { zone, site, massFlow } = this;
    if (!zone || massFlow === 0 || (site.isSizing && !this.onDesignDays)) return;
    const { temperature, humidityRatio, volume } = zone;
    zone.heat +=
      this.sensible.value * massFlow * WATER_SPECIFIC_HEAT * (this.mixedWith(hot) - temperature);
    if (this.latent.value === 0) return;
    const deficit = saturationHumidityRatio(temperature, site.pressure) - humidityRatio;
    const room = Math.max(deficit, 0) * dryAirDensity(temperature, 0, site.pressure) * volume;
    zone.vapour += this.latent.value * Math.min(massFlow, room / site.room.seconds);
  }

  private mixedWith(hot: number): number {
    const target = this.target.value;
    return target > this.cold.value ? Math.min(hot, target) : this.cold.value;
  }
}
