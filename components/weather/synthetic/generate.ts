import { COMMON_YEAR, InputError } from '../../../src/component/index.ts';
import { daylightOf } from '../daylight.ts';
import { skyTemperatureFromCloud } from '../sky.ts';
import { emptyColumns, type WeatherTable } from '../table.ts';
import { dailyCycle, fillHumidity, fillTemperature, fillWind, warmSpells } from './air.ts';
import { DATES, DAYS, HOURS, normalQuantile, redistribute } from './months.ts';
import { Chance } from './random.ts';
import type { Climate } from './schema.ts';
import { fillSunshine } from './sunshine.ts';

/** The correlation of one day's clearness with the next's. */
const BRIGHTNESS_PERSISTENCE = 0.3;

function requireAtMost(
  climate: Climate,
  key: 'dewPoint' | 'diffuseHorizontal',
  limitKey: 'temperature' | 'globalHorizontal',
): void {
  const limits = climate[limitKey];
  climate[key]?.forEach((value, month) => {
    if (value <= limits[month]) return;
    throw new InputError(
      `must be at most ${limitKey}, which in month ${month + 1} is ${limits[month]}, not ${value}.`,
      { path: ['parameters', 'climate', key] },
    );
  });
}

/** An hourly year that has the climate's monthly figures. The same climate gives the same year. */
export function generateYear(climate: Climate): WeatherTable {
  requireAtMost(climate, 'dewPoint', 'temperature');
  requireAtMost(climate, 'diffuseHorizontal', 'globalHorizontal');
  const columns = emptyColumns(HOURS);
  const table = { site: climate.site, year: COMMON_YEAR, recordsPerDay: 24, dates: DATES, columns };
  const daylight = daylightOf(table);
  const chance = new Chance();
  const pattern = {
    brightness: redistribute(chance.series(DAYS, BRIGHTNESS_PERSISTENCE), normalQuantile),
    warmth: warmSpells(climate, chance),
    cycle: dailyCycle(daylight),
  };
  fillSunshine(columns, climate, daylight, pattern.brightness, chance);
  fillTemperature(columns.outdoorTemperature, climate, pattern);
  fillHumidity(columns, climate, pattern, chance);
  fillWind(columns, climate, pattern, chance);
  const { outdoorTemperature, dewPoint, cloudCover, skyTemperature } = columns;
  for (let row = 0; row < HOURS; row++) {
    skyTemperature[row] = skyTemperatureFromCloud(
      outdoorTemperature[row],
      dewPoint[row],
      cloudCover[row],
    );
  }
  return table;
}
