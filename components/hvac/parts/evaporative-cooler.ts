import { z } from '../../../src/component/index.ts';
import { SHARE } from '../../building/quantities.ts';
import {
  humidityRatioFromRelativeHumidity,
  saturationHumidityRatio,
} from '../../physics/air/psychrometrics.ts';
import { quickWetBulb } from '../../physics/air/saturation-line.ts';
import { between } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from './place.ts';
import { EFFICIENCY, model, POWER } from './quantities.ts';
import type { Tally } from './readings.ts';
import type { Services } from './services.ts';

export const coolerSchema = z
  .discriminatedUnion('use', [
    model('cooler/direct', 'Wetted pads in the air stream.', {
      effectiveness: EFFICIENCY.default(0.8).describe(
        'The share of the way to its wet bulb that it takes the air.',
      ),
      pumpPower: POWER.default(0).describe('While the pads are wet.'),
      maximumHumidity: SHARE.default(0.7).describe(
        'The relative humidity it may bring the room to.',
      ),
    }),
  ])
  .meta({
    id: 'cooler',
    title: 'cooler',
    description: 'Cools by evaporation, in each step in which it can carry the load.',
  });

type CoolerInput = z.output<typeof coolerSchema>;

/**
 * Wetted pads take air a share e of the way to saturation at its wet bulb B:
 * T₂ = T₁ − e·(T₁ − B) and W₂ = W₁ + e·(W_s(B) − W₁), as in TWOZONE (Lawrence Berkeley Laboratory).
 */
export class EvaporativeCooler {
  private readonly given: CoolerInput;
  private readonly services: Services;
  private readonly pumpPower: number;
  private readonly meter: Tally;
  private readonly reading: Tally;
  private wettedShare = 0;
  private water = 0;
  private heat = 0;

  constructor(given: CoolerInput, place: PartPlace) {
    this.given = given;
    this.services = place.services;
    this.pumpPower = given.pumpPower * place.copies;
    this.meter = place.services.meter('electricity', 'cooling');
    this.reading = place.reading('waterUse');
  }

  /** Cools towards `target` in °C, up to the humidity ratio `wettest`. NaN leaves the pads dry. */
  run(air: Air, target: number, wettest = Infinity): void {
    this.wettedShare = this.water = this.heat = 0;
    if (!(air.massFlow > 0 && target < air.temperature)) return;
    const { pressure } = this.services;
    const { temperature, humidityRatio } = air;
    const wetBulb = quickWetBulb(air, pressure);
    const reach = this.given.effectiveness * (temperature - wetBulb);
    const saturated = saturationHumidityRatio(wetBulb, pressure);
    if (reach <= 0 || saturated <= humidityRatio) return;
    const allowed =
      (wettest - humidityRatio) / (this.given.effectiveness * (saturated - humidityRatio));
    this.wettedShare = Math.min((temperature - target) / reach, Math.max(allowed, 0), 1);
    const share = this.wettedShare * this.given.effectiveness;
    const before = air.enthalpy();
    air.temperature = between(temperature, wetBulb, share);
    air.humidityRatio = between(humidityRatio, saturated, share);
    this.water = air.massFlow * (air.humidityRatio - humidityRatio);
    this.heat = air.massFlow * (air.enthalpy() - before);
  }

  /** The humidity ratio to which it may bring a room at `temperature`. */
  limitAt(temperature: number): number {
    const { given, services } = this;
    return humidityRatioFromRelativeHumidity(temperature, given.maximumHumidity, services.pressure);
  }

  account(duty: number): void {
    this.meter.value += duty * this.wettedShare * this.pumpPower;
    this.reading.value += duty * this.water;
    this.services.heat.humidification.value += duty * this.heat;
    this.services.water.humidification.value += duty * this.water;
  }
}
