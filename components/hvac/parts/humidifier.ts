import { z } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import { SHARE } from '../../building/quantities.ts';
import {
  humidityRatioFromRelativeHumidity,
  temperatureFromEnthalpy,
  vapourEnthalpy,
  WATER_SPECIFIC_HEAT,
} from '../../physics/air/psychrometrics.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from './place.ts';
import { EFFICIENCY, model, POWER, WATER_FLOW } from './quantities.ts';
import type { Tally } from './readings.ts';
import type { Services } from './services.ts';

export const humidifierSchema = z
  .discriminatedUnion('use', [
    model('humidifier/steam', 'Boils mains water.', {
      capacity: WATER_FLOW.optional().describe(
        'The most steam. Only the air limits it if left out.',
      ),
      fuel: z
        .enum(['electricity', 'gas'])
        .default('electricity')
        .describe('What it boils the water with.'),
      efficiency: EFFICIENCY.default(0.95).describe('Heat into the water over fuel.'),
      power: POWER.optional().describe('In place of `efficiency`: the fuel at its `capacity`.'),
      maximumHumidity: SHARE.default(0.9).describe(
        'The relative humidity it may bring the duct to.',
      ),
      fanPower: POWER.default(0).describe('Electric, while it gives steam.'),
      standbyPower: POWER.default(0).describe('Electric, whenever it may run.'),
      schedule: scheduleSchema.default(1).describe('It may run while this is 0.5 or more.'),
    }),
  ])
  .meta({
    id: 'humidifier',
    title: 'humidifier',
    description: 'Holds the `minimum` of the humidistat.',
  });

/** J/kg */
const STEAM_ENTHALPY = vapourEnthalpy(100);
/** To boil mains water of 15 °C, J/kg. */
const BOILING_HEAT = STEAM_ENTHALPY - 15 * WATER_SPECIFIC_HEAT;

/** Adds steam at 100 °C, conserving enthalpy. */
export class Humidifier {
  /** kg/s */
  steam = 0;
  private readonly services: Services;
  private readonly capacity: number;
  private readonly efficiency: number;
  private readonly highestHumidity: number;
  private readonly schedule: Scheduled;
  private readonly meter: Tally;
  private readonly fan: { readonly power: number; readonly meter: Tally } | undefined;
  private readonly reading: Tally;

  constructor(given: z.output<typeof humidifierSchema>, place: PartPlace) {
    this.services = place.services;
    this.capacity = (given.capacity ?? Infinity) * place.copies;
    if (given.power !== undefined && given.capacity === undefined)
      throw place.refusal('needs the capacity that it goes with. Give that too.', 'power');
    this.efficiency = given.power
      ? (given.capacity! * BOILING_HEAT) / given.power
      : given.efficiency;
    this.meter = place.services.meter(given.fuel, 'humidification');
    this.reading = place.reading('waterUse');
    this.highestHumidity = given.maximumHumidity;
    this.schedule = place.schedule(given.schedule);
    if (given.fanPower + given.standbyPower === 0) return;
    const meter = place.services.meter('electricity', 'humidification');
    const standby = given.standbyPower * place.copies;
    this.fan = { power: given.fanPower * place.copies, meter };
    place.services.standby(meter, () => (this.schedule.value >= 0.5 ? standby : 0));
  }

  /** Adds as much as it can of `wanted`, kg/s. */
  run(air: Air, wanted: number): void {
    this.steam = 0;
    if (!(wanted > 0 && air.massFlow > 0 && this.schedule.value >= 0.5)) return;
    const { pressure } = this.services;
    const wettest = humidityRatioFromRelativeHumidity(
      air.temperature,
      this.highestHumidity,
      pressure,
    );
    const room = air.massFlow * (wettest - air.humidityRatio);
    this.steam = clamp(room, 0, Math.min(wanted, this.capacity));
    const total = air.enthalpy() + (this.steam * STEAM_ENTHALPY) / air.massFlow;
    air.humidityRatio += this.steam / air.massFlow;
    air.temperature = temperatureFromEnthalpy(total, air.humidityRatio);
  }

  account(duty: number): void {
    const steam = duty * this.steam;
    this.meter.value += (steam * BOILING_HEAT) / this.efficiency;
    if (this.fan && steam > 0) this.fan.meter.value += duty * this.fan.power;
    this.reading.value += steam;
    this.services.heat.humidification.value += steam * STEAM_ENTHALPY;
    this.services.water.humidification.value += steam;
  }
}
