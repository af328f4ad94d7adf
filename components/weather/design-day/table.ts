import { dewPoint, saturationHumidityRatio } from '../../physics/air/psychrometrics.ts';
import type { Location } from '../../physics/optics/sun.ts';
import { profileAt, RANGE_PROFILE } from '../daily-cycle.ts';
import { daylightOf } from '../daylight.ts';
import { skyTemperatureFromCloud } from '../sky.ts';
import { emptyColumns, type Columns, type WeatherTable } from '../table.ts';
import { skyModel } from './clear-sky.ts';
import { designHumidityRatio, pressureOf } from './humidity.ts';
import type { ClearSky, DesignDay } from './schema.ts';

/** Two-minute records follow the beam closely even just after sunrise. */
const RECORDS_PER_HOUR = 30;

/** The humidity ratio holds all day, except where the air cools to saturation. */
function fillAir(columns: Columns, day: DesignDay, site: Location): void {
  const pressure = pressureOf(day, site);
  const humidityRatio = designHumidityRatio(day, site);
  const designDewPoint = dewPoint(humidityRatio, pressure);
  for (let row = 0; row < columns.dewPoint.length; row++) {
    const drop = profileAt(day.rangeProfile ?? RANGE_PROFILE, (row + 1) / RECORDS_PER_HOUR);
    const temperature = day.temperature - drop * day.dailyRange;
    const saturated = saturationHumidityRatio(temperature, pressure);
    columns.outdoorTemperature[row] = temperature;
    columns.outdoorHumidityRatio[row] = Math.min(humidityRatio, saturated);
    columns.dewPoint[row] = Math.min(designDewPoint, temperature);
    columns.skyTemperature[row] =
      day.skyTemperature ?? skyTemperatureFromCloud(temperature, columns.dewPoint[row], 0);
  }
  columns.barometricPressure.fill(pressure);
  columns.windSpeed.fill(day.windSpeed);
  columns.windDirection.fill(day.windDirection);
}

function fillSunshine(table: WeatherTable, sky: ClearSky): void {
  const { columns, dates, site } = table;
  const { paths, sunUp, extraterrestrial } = daylightOf(table);
  const [{ extraterrestrialNormal }] = paths;
  const model = skyModel(sky, dates[0].month, site.latitude, extraterrestrialNormal);
  sunUp.forEach((up, row) => {
    if (up === 0) return;
    const sunlitShare = extraterrestrial[row] / (extraterrestrialNormal * up);
    columns.directNormal[row] = sunlitShare * model.directNormal(up);
    columns.diffuseHorizontal[row] = sunlitShare * model.diffuseHorizontal(up);
    columns.globalHorizontal[row] = columns.directNormal[row] * up + columns.diffuseHorizontal[row];
  });
}

export function designDayTable(day: DesignDay, site: Location, year: number): WeatherTable {
  const recordsPerDay = 24 * RECORDS_PER_HOUR;
  const columns = emptyColumns(recordsPerDay);
  const table = { site, year, recordsPerDay, dates: [day.date], columns };
  fillAir(columns, day, site);
  if (day.sun) fillSunshine(table, day.sun);
  return table;
}
