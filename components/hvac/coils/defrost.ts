import { saturationHumidityRatio } from '../../physics/air/psychrometrics.ts';
import { resolveCurve, type Curve } from '../../physics/numerics/curves.ts';
import { quickWetBulb } from '../../physics/air/saturation-line.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Services } from '../parts/services.ts';
import type { CoilInput } from './schema.ts';

type DefrostInput = NonNullable<CoilInput<'coil/heat-pump'>['defrost']>;

/** Of the indoor wet bulb and the outdoor air at which a curve of defrosting is 1, °C. */
const RATING = [15.6, 1.7];
/** The heating capacity over the cooling capacity that a reversed cycle has. */
const REVERSED = 1.01667;

/**
 * Frost on an outdoor coil at 0.82·T_out − 8.589 °C, from the humidity ratio ΔW that the air has above
 * saturation there (DOE-2.1E, after Miller and Jaster, 1985, EPRI EM-4226):
 *
 *     control     time defrosting f      capacity           power
 *     timed       given                  0.909 − 107.33·ΔW  0.90 − 36.45·ΔW
 *     on demand   1/(1 + 0.01446/ΔW)     0.875·(1 − f)      0.954·(1 − f)
 *
 * A reversed cycle takes 0.01·f·(7.222 − T_out)·Q₀/1.01667 from the supply air.
 */
export class Defrost {
  /** Multiply the steady figures. */
  capacityFactor = 1;
  powerFactor = 1;
  /** Taken from the air, and electric, while the compressor runs; W. */
  load = 0;
  power = 0;
  private readonly given: DefrostInput;
  private readonly services: Services;
  private readonly curve: Curve | undefined;
  private readonly heaterPower: number | undefined;

  constructor(given: DefrostInput, place: PartPlace) {
    const variables = RATING.map((rated) => ({ kind: 'temperature', rated }) as const);
    this.given = given;
    this.services = place.services;
    this.curve =
      given.inputCurve && resolveCurve(given.inputCurve, variables, [...place.path, 'inputCurve']);
    this.heaterPower = given.heaterPower && given.heaterPower * place.copies;
  }

  /** Finds the four figures for this indoor air and a rated capacity in W. */
  update(entering: Air, capacity: number): void {
    const { given } = this;
    const { outdoor, pressure } = this.services;
    this.capacityFactor = this.powerFactor = 1;
    this.load = this.power = 0;
    if (outdoor.temperature > given.below || given.timeFraction === 0) return;
    const atCoil = saturationHumidityRatio(0.82 * outdoor.temperature - 8.589, pressure);
    const excess = Math.max(outdoor.humidityRatio - atCoil, 1e-6);
    const isTimed = given.timeFraction !== undefined;
    const share = given.timeFraction ?? 1 / (1 + 0.01446 / excess);
    this.capacityFactor = isTimed ? 0.909 - 107.33 * excess : 0.875 * (1 - share);
    this.powerFactor = isTimed ? 0.9 - 36.45 * excess : 0.954 * (1 - share);
    if (given.method === 'heater') {
      this.power = share * (this.heaterPower ?? capacity);
      return;
    }
    const reversed = (share * capacity) / REVERSED;
    this.load = Math.max(0.01 * (7.222 - outdoor.temperature) * reversed, 0);
    this.power =
      reversed * (this.curve?.at(quickWetBulb(entering, pressure), outdoor.temperature) ?? 1);
  }
}
