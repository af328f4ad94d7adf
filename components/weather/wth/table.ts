/** From a CONTAM weather file's rows, at any times, to evenly spaced records. */
import {
  clockOf,
  COMMON_YEAR,
  dateOf,
  existsIn,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
} from '../../../src/component/index.ts';
import { dewPoint, ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import type { Location } from '../../physics/optics/sun.ts';
import { turnBetween } from '../day.ts';
import { daylightOf } from '../daylight.ts';
import { skyTemperatureFromCloud } from '../sky.ts';
import { datesBetween, emptyColumns, type Columns, type WeatherTable } from '../table.ts';
import type { Wth, WthRow } from './read.ts';

/** A year of minutes. */
const MOST_RECORDS = 525_600;
/** From kJ/(m² h). */
const TO_WATTS = 1000 / SECONDS_PER_HOUR;
/** Perfectly dry air has no dew point, kg/kg. */
const DRIEST = 1e-6;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The longest interval, of an hour at most, on which every row falls. */
function intervalOf({ rows, days }: Wth, warn: (message: string) => void): number {
  const interval = rows.reduce(
    (it, { moment }) => greatestCommonDivisor(it, moment),
    SECONDS_PER_HOUR,
  );
  if ((days.length * SECONDS_PER_DAY) / interval <= MOST_RECORDS) return interval;
  warn('The weather file has rows between whole minutes. It is read at every minute.');
  return 60;
}

/** A year without 29 February in which the file's first day has its weekday. */
function yearOf({ period: { first }, days }: Wth): number {
  let year = COMMON_YEAR;
  const weekday = (): number => dateOf(clockOf(year, first.month, first.day)).weekday;
  while (existsIn(year, { month: 2, day: 29 }) || weekday() !== days[0].weekday) year--;
  return year;
}

/** Writes one record, at a moment between two rows. Radiation is taken as a mean up to its row. */
function writeRecord(columns: Columns, at: number, from: WthRow, to: WthRow, moment: number): void {
  const share = to.moment > from.moment ? (moment - from.moment) / (to.moment - from.moment) : 1;
  const between = (key: keyof WthRow): number => to[key] + (1 - share) * (from[key] - to[key]);
  const temperature = between('temperature') - ZERO_CELSIUS;
  const humidityRatio = between('humidityRatio') / 1000;
  const dew = Math.min(dewPoint(Math.max(humidityRatio, DRIEST), between('pressure')), temperature);
  columns.outdoorTemperature[at] = temperature;
  columns.outdoorHumidityRatio[at] = humidityRatio;
  columns.dewPoint[at] = dew;
  columns.barometricPressure[at] = between('pressure');
  columns.windSpeed[at] = between('windSpeed');
  columns.windDirection[at] =
    to.windDirection + (1 - share) * turnBetween(to.windDirection, from.windDirection);
  columns.skyTemperature[at] =
    from.skyTemperature > 0 && to.skyTemperature > 0
      ? between('skyTemperature') - ZERO_CELSIUS
      : skyTemperatureFromCloud(temperature, dew, 0);
  columns.globalHorizontal[at] = Math.max(to.globalHorizontal, 0) * TO_WATTS;
  columns.directNormal[at] = Math.max(to.directNormal, 0) * TO_WATTS;
}

export function tableOf(wth: Wth, site: Location, warn: (message: string) => void): WeatherTable {
  const { rows, period } = wth;
  const interval = intervalOf(wth, warn);
  const year = yearOf(wth);
  const dates = datesBetween(period.first, period.last, year).slice(0, wth.days.length);
  const timeline = { site, year, dates, recordsPerDay: SECONDS_PER_DAY / interval };
  const { sunUp } = daylightOf(timeline);
  const columns = emptyColumns(sunUp.length);
  for (let record = 0, next = 0; record < sunUp.length; record++) {
    // The last row fills up its day, though no run may go past it.
    const moment = Math.min((record + 1) * interval, wth.end);
    while (rows[next].moment < moment) next++;
    writeRecord(columns, record, rows[Math.max(next - 1, 0)], rows[next], moment);
    const beam = columns.directNormal[record] * sunUp[record];
    columns.diffuseHorizontal[record] = Math.max(columns.globalHorizontal[record] - beam, 0);
  }
  if (rows[0].moment > 0) return { ...timeline, columns };
  const opening = emptyColumns(1);
  writeRecord(opening, 0, rows[0], rows[0], 0);
  return { ...timeline, columns, opening };
}
