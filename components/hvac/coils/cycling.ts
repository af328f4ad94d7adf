import { saturationHumidityRatio } from '../../physics/air/psychrometrics.ts';
import { between } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';

/**
 * Cools the air towards `target` by switching on and off a coil that gives `leaving` while it runs.
 * Returns the part load. The water that a resting coil gives back is left out.
 */
export function cycleTo(air: Air, leaving: Air, target: number, pressure: number): number {
  const drop = air.temperature - leaving.temperature;
  const partLoad = drop > 0 ? Math.min((air.temperature - target) / drop, 1) : 0;
  air.temperature = between(air.temperature, leaving.temperature, partLoad);
  air.humidityRatio = Math.min(
    between(air.humidityRatio, leaving.humidityRatio, partLoad),
    saturationHumidityRatio(air.temperature, pressure),
  );
  return partLoad;
}
