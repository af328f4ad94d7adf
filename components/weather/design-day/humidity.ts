import { InputError, type DataPath } from '../../../src/component/index.ts';
import {
  humidityRatioFromRelativeHumidity,
  humidityRatioFromWetBulb,
  saturationHumidityRatio,
  standardPressure,
  wetBulb,
} from '../../physics/air/psychrometrics.ts';
import type { Location } from '../../physics/optics/sun.ts';
import type { DesignDay } from './schema.ts';

const HUMIDITY_KEYS = ['wetBulb', 'dewPoint', 'humidityRatio', 'relativeHumidity'] as const;
const DEFAULT_RELATIVE_HUMIDITY = 0.5;

export function pressureOf(day: DesignDay, site: Location): number {
  return day.pressure ?? standardPressure(site.elevation);
}

/** At the day's highest temperature. Negative if no air has the given wet bulb. */
export function designHumidityRatio(day: DesignDay, site: Location): number {
  const { temperature, relativeHumidity = DEFAULT_RELATIVE_HUMIDITY } = day;
  const pressure = pressureOf(day, site);
  if (day.wetBulb !== undefined)
    return humidityRatioFromWetBulb(temperature, day.wetBulb, pressure);
  if (day.dewPoint !== undefined) return saturationHumidityRatio(day.dewPoint, pressure);
  return (
    day.humidityRatio ?? humidityRatioFromRelativeHumidity(temperature, relativeHumidity, pressure)
  );
}

/** Throws unless the day gives at most one humidity, which air can have. `path` leads to the day. */
export function checkHumidity(day: DesignDay, site: Location, path: DataPath): void {
  const [key, second] = HUMIDITY_KEYS.filter((name) => day[name] !== undefined);
  if (!key) return;
  if (second) {
    throw new InputError(`${key} already gives the humidity. Remove one of the two.`, {
      path: [...path, second],
    });
  }
  const pressure = pressureOf(day, site);
  const refuse = (rule: string): never => {
    throw new InputError(`must be ${rule} at this temperature, not ${day[key]}.`, {
      path: [...path, key],
    });
  };
  if ((day.wetBulb ?? day.dewPoint ?? -Infinity) > day.temperature) {
    refuse(`at most ${day.temperature} degC, as in saturated air`);
  }
  const saturated = saturationHumidityRatio(day.temperature, pressure);
  if ((day.humidityRatio ?? 0) > saturated) {
    refuse(`at most ${saturated.toPrecision(3)} kg/kg, as in saturated air`);
  }
  if (designHumidityRatio(day, site) < 0) {
    refuse(`at least ${wetBulb(day.temperature, 0, pressure).toFixed(1)} degC, as in dry air`);
  }
}
