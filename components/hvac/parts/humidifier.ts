import { z } from '../../../src/component/index.ts';
import {
  humidityRatioFromRelativeHumidity,
  temperatureFromEnthalpy,
  vapourEnthalpy,
  WATER_SPECIFIC_HEAT,
} from '../../physics/air/psychrometrics.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from './place.ts';
import { EFFICIENCY, model, WATER_FLOW } from './quantities.ts';
import type { Tally } from './readings.ts';
import type { Services } from './services.ts';

export const humidifierSchema = z
  .discriminatedUnion('use', [
    model(
      'humidifier/steam',
      'Boils mains water, and keeps the duct below 90 % relative humidity.',
      {
        capacity: WATER_FLOW.optional().describe(
          'The most steam. Only the air limits it if left out.',
        ),
        fuel: z
          .enum(['electricity', 'gas'])
          .default('electricity')
          .describe('What it boils the water with.'),
        efficiency: EFFICIENCY.default(0.95).describe('Heat into the water over fuel.'),
      },
    ),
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
/** The usual high limit, which keeps the duct dry. */
const HIGHEST_HUMIDITY = 0.9;

/** Adds steam at 100 °C, conserving enthalpy. */
export class Humidifier {
  /** kg/s */
  steam = 0;
  private readonly services: Services;
  private readonly capacity: number;
  private readonly efficiency: number;
  private readonly meter: Tally;
  private readonly reading: Tally;

  constructor(given: z.output<typeof humidifierSchema>, place: PartPlace) {
    this.services = place.services;
    this.capacity = (given.capacity ?? Infinity) * place.copies;
    this.efficiency = given.efficiency;
    this.meter = place.services.meter(given.fuel, 'humidification');
    this.reading = place.reading('waterUse');
  }

  /** Adds as much as it can of `wanted`, kg/s. */
  run(air: Air, wanted: number): void {
    this.steam = 0;
    if (!(wanted > 0 && air.massFlow > 0)) return;
    const { pressure } = this.services;
    const wettest = humidityRatioFromRelativeHumidity(air.temperature, HIGHEST_HUMIDITY, pressure);
    const room = air.massFlow * (wettest - air.humidityRatio);
    this.steam = clamp(room, 0, Math.min(wanted, this.capacity));
    const total = air.enthalpy() + (this.steam * STEAM_ENTHALPY) / air.massFlow;
    air.humidityRatio += this.steam / air.massFlow;
    air.temperature = temperatureFromEnthalpy(total, air.humidityRatio);
  }

  account(duty: number): void {
    const steam = duty * this.steam;
    this.meter.value += (steam * BOILING_HEAT) / this.efficiency;
    this.reading.value += steam;
    this.services.heat.humidification.value += steam * STEAM_ENTHALPY;
    this.services.water.humidification.value += steam;
  }
}
