import { saturationHumidityRatio } from '../../physics/air/psychrometrics.ts';
import type { Air } from '../air/air.ts';
import { Coil } from './coil.ts';

/** Reaches any temperature, with no bypass and no fuel: W₂ = min(W₁, W_s(T₂)). */
export class IdealCoil extends Coil {
  size(): void {}

  protected treat(air: Air, target: number): void {
    const saturated = saturationHumidityRatio(target, this.services.pressure);
    const isWet = target < air.temperature && saturated < air.humidityRatio;
    air.temperature = target;
    if (!isWet) return;
    air.humidityRatio = saturated;
    this.humidityBypass = 0;
  }

  protected charge(duty: number): void {
    const { heating, cooling } = this.services.heat;
    (this.heat > 0 ? heating : cooling).value += duty * this.heat;
  }
}
