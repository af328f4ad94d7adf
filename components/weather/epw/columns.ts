/** From a file's rows, gaps and all, to complete columns in the ports' units. */
import { InputError, SECONDS_PER_DAY } from '../../../src/component/index.ts';
import {
  saturationHumidityRatio,
  saturationPressure,
  saturationTemperature,
  standardPressure,
} from '../../physics/air/psychrometrics.ts';
import type { Daylight } from '../daylight.ts';
import { splitDays, sum } from '../series.ts';
import {
  cloudCoverFromClearness,
  diffuseFraction,
  skyTemperatureFromCloud,
  skyTemperatureFromInfrared,
} from '../sky.ts';
import { emptyColumns, type Columns, type Timeline } from '../table.ts';
import { FIELDS, type FieldName } from './fields.ts';
import {
  countMissing,
  fillGaps,
  LONGEST_BRIDGE_HOURS,
  repeatPeriod,
  replaceMissing,
} from './gaps.ts';
import type { EpwRows } from './rows.ts';

const GAP_RULE = `gaps of up to ${LONGEST_BRIDGE_HOURS} h are interpolated and longer ones repeat the nearest earlier day`;
/** m/s */
const DEFAULT_WIND_SPEED = 2.5;
/** Below about 3° of altitude, dividing by its sine would turn small errors into a strong beam. */
const LOWEST_SUN = 0.05;
const POLAR_NIGHT_CLEARNESS = 0.5;

export interface Reading {
  readonly file: string;
  readonly rows: EpwRows;
  readonly timeline: Timeline;
  readonly daylight: Daylight;
  warn(message: string): void;
}

/** Warns of a field's gaps, if it has any, and says whether it has. */
function reportGaps({ file, rows, warn }: Reading, name: FieldName, rule: string): boolean {
  const column = rows.values[name];
  const count = countMissing(column);
  if (count === 0) return false;
  const line = rows.lineNumbers[column.findIndex(Number.isNaN)];
  const extent = count === column.length ? 'every row' : `${count} of ${column.length} rows`;
  warn(`${file}:${line}: ${FIELDS[name].label} is missing or impossible in ${extent}; ${rule}.`);
  return true;
}

function isAbsent(column: Float64Array): boolean {
  return column.every(Number.isNaN);
}

function refuse({ file, rows }: Reading, what: string): never {
  throw new InputError(`no row has a usable ${what}. Add it, or use another file.`, {
    file,
    line: rows.lineNumbers[0],
  });
}

/** Fills a field from its own values or, if it has none, with a constant. */
function fillField(reading: Reading, name: FieldName, fallback: number, meaning: string): void {
  const column = reading.rows.values[name];
  if (isAbsent(column)) {
    reportGaps(reading, name, `${meaning} is used`);
    column.fill(fallback);
  } else if (reportGaps(reading, name, GAP_RULE)) {
    fillGaps(column, reading.timeline.recordsPerDay);
  }
}

function completeAir(reading: Reading, columns: Columns): void {
  const { dryBulb, dewPoint, relativeHumidity, pressure } = reading.rows.values;
  const { site, recordsPerDay } = reading.timeline;
  if (isAbsent(dryBulb)) refuse(reading, 'dry bulb (field 7, in °C)');
  if (reportGaps(reading, 'dryBulb', GAP_RULE)) fillGaps(dryBulb, recordsPerDay);
  if (
    reportGaps(reading, 'dewPoint', `it follows from the relative humidity, or else ${GAP_RULE}`)
  ) {
    replaceMissing(dewPoint, (row) =>
      saturationTemperature((relativeHumidity[row] / 100) * saturationPressure(dryBulb[row])),
    );
    if (isAbsent(dewPoint)) refuse(reading, 'dew point or relative humidity (fields 8 and 9)');
    fillGaps(dewPoint, recordsPerDay);
  }
  fillField(reading, 'pressure', standardPressure(site.elevation), 'the standard atmosphere');
  columns.outdoorTemperature.set(dryBulb);
  columns.barometricPressure.set(pressure);
  for (let row = 0; row < dryBulb.length; row++) {
    columns.dewPoint[row] = Math.min(dewPoint[row], dryBulb[row]);
    columns.outdoorHumidityRatio[row] = saturationHumidityRatio(
      columns.dewPoint[row],
      pressure[row],
    );
  }
}

function completeWind(reading: Reading, columns: Columns): void {
  const { windSpeed, windDirection } = reading.rows.values;
  fillField(reading, 'windSpeed', DEFAULT_WIND_SPEED, `${DEFAULT_WIND_SPEED} m/s`);
  reportGaps(reading, 'windDirection', 'the last known one holds, or north if there is none');
  // A calm is written as north, which would swing the wind round as it drops and rises.
  for (let row = 0; row < windSpeed.length; row++)
    if (windSpeed[row] === 0) windDirection[row] = NaN;
  repeatPeriod(windDirection, 1);
  replaceMissing(windDirection, () => 0);
  columns.windSpeed.set(windSpeed);
  columns.windDirection.set(windDirection);
}

/** Any two of the three give the third, by global = beam·sin(altitude) + diffuse. */
function closeSunshine({ rows, daylight }: Reading): void {
  const { global, beam, diffuse } = rows.values;
  const { sunUp, extraterrestrial } = daylight;
  replaceMissing(global, (row) => (sunUp[row] > 0 ? beam[row] * sunUp[row] + diffuse[row] : 0));
  replaceMissing(diffuse, (row) => {
    if (sunUp[row] < LOWEST_SUN) return global[row];
    return Number.isNaN(beam[row])
      ? global[row] * diffuseFraction(global[row] / extraterrestrial[row])
      : global[row] - beam[row] * sunUp[row];
  });
  replaceMissing(beam, (row) => {
    if (Number.isNaN(global[row])) return NaN;
    if (sunUp[row] < LOWEST_SUN) return 0;
    return Math.min((global[row] - diffuse[row]) / sunUp[row], FIELDS.beam.max);
  });
}

function completeSunshine(reading: Reading, columns: Columns): void {
  const { global, beam, diffuse } = reading.rows.values;
  const rule = 'it follows from the other solar fields, or else repeats the nearest earlier day';
  const gaps = (['global', 'beam', 'diffuse'] as const).map((name) =>
    reportGaps(reading, name, rule),
  );
  if (gaps.includes(true)) {
    closeSunshine(reading);
    for (const column of [global, beam, diffuse]) {
      repeatPeriod(column, reading.timeline.recordsPerDay);
      if (countMissing(column) > 0) refuse(reading, 'daytime solar radiation (fields 14 to 16)');
    }
  }
  for (let row = 0; row < global.length; row++) {
    columns.globalHorizontal[row] = Math.max(global[row], 0);
    columns.directNormal[row] = Math.max(beam[row], 0);
    columns.diffuseHorizontal[row] = Math.max(diffuse[row], 0);
  }
}

/** Tenths of cloud for each day, judged by the sunshine that got through. */
function dailyCloud({ timeline, daylight }: Reading, global: Float64Array): number[] {
  const available = splitDays(daylight.extraterrestrial, timeline.recordsPerDay).map(sum);
  return splitDays(global, timeline.recordsPerDay).map((day, index) => {
    const clearness = available[index] > 0 ? sum(day) / available[index] : POLAR_NIGHT_CLEARNESS;
    return 10 * cloudCoverFromClearness(clearness);
  });
}

function completeSky(reading: Reading, columns: Columns): void {
  const { infrared, totalCover, opaqueCover } = reading.rows.values;
  // Satellite-derived files that know nothing of cloud still write an opaque cover of zero.
  if (isAbsent(totalCover) && !opaqueCover.some((cover) => cover > 0)) opaqueCover.fill(NaN);
  const rule = "the opaque cover stands in, or else an estimate from the day's sunshine";
  if (reportGaps(reading, 'totalCover', rule)) {
    const cloud = dailyCloud(reading, columns.globalHorizontal);
    replaceMissing(totalCover, (row) => opaqueCover[row]);
    replaceMissing(totalCover, (row) => cloud[Math.floor(row / reading.timeline.recordsPerDay)]);
  }
  replaceMissing(opaqueCover, (row) => totalCover[row]);
  reportGaps(reading, 'infrared', 'the sky temperature follows from dew point and cloud');
  const { outdoorTemperature, dewPoint } = columns;
  for (let row = 0; row < infrared.length; row++) {
    columns.cloudCover[row] = totalCover[row] / 10;
    columns.skyTemperature[row] = Number.isNaN(infrared[row])
      ? skyTemperatureFromCloud(outdoorTemperature[row], dewPoint[row], opaqueCover[row] / 10)
      : skyTemperatureFromInfrared(infrared[row]);
  }
}

/** A depth of rain, in mm, may have gathered over several hours up to its row. Snow is in cm. */
function completePrecipitation({ rows, timeline }: Reading, columns: Columns): void {
  const { rainDepth, rainHours, snowDepth } = rows.values;
  const interval = SECONDS_PER_DAY / timeline.recordsPerDay;
  for (let row = 0; row < rainDepth.length; row++) {
    if (snowDepth[row] > 0) columns.snowDepth[row] = snowDepth[row] / 100;
    if (!(rainDepth[row] > 0)) continue;
    const records = rainHours[row] > 1 ? (rainHours[row] * timeline.recordsPerDay) / 24 : 1;
    const first = Math.max(row + 1 - Math.round(records), 0);
    const rate = rainDepth[row] / 1000 / ((row + 1 - first) * interval);
    for (let wet = first; wet <= row; wet++) columns.rain[wet] += rate;
  }
}

/** Fills the rows' gaps in place as it goes, and warns of each. */
export function completeColumns(reading: Reading): Columns {
  const columns = emptyColumns(reading.rows.values.dryBulb.length);
  completeAir(reading, columns);
  completeWind(reading, columns);
  completeSunshine(reading, columns);
  completeSky(reading, columns);
  completePrecipitation(reading, columns);
  return columns;
}
