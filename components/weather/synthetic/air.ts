/** Hourly temperature, humidity and wind from monthly figures. */
import { SECONDS_PER_HOUR } from '../../../src/component/index.ts';
import { saturationHumidityRatio, standardPressure } from '../../physics/air/psychrometrics.ts';
import { profileAt, RANGE_PROFILE } from '../daily-cycle.ts';
import type { Daylight } from '../daylight.ts';
import { mean, meanDailyRange, splitDays } from '../series.ts';
import type { Columns } from '../table.ts';
import {
  byDay,
  byHour,
  DAYS,
  HOURS,
  normalQuantile,
  redistribute,
  scaleToMean,
  shiftToMeans,
  splitMonths,
} from './months.ts';
import type { Chance } from './random.ts';
import type { Climate } from './schema.ts';

/** Correlations from one day to the next. */
const WARMTH_PERSISTENCE = 0.65;
const MOISTURE_PERSISTENCE = 0.4;
/** Correlations from one hour to the next. */
const WIND_SPEED_PERSISTENCE = 0.88;
const WIND_DIRECTION_PERSISTENCE = 0.96;

/** The share by which a day's range grows with each standard deviation of brightness. */
const RANGE_PER_BRIGHTNESS = 0.25;
/** The share of a warm spell that the dew point follows. */
const DEW_POINT_PER_WARMTH = 0.85;
/** Standard deviations of the day's dew point, as shares of its mean depression. */
const DRYING_BY_SUN = 0.3;
const DRYING_BY_CHANCE = 0.2;
/** The share by which the warmest hour is windier than the coldest. */
const DAILY_WIND_SWING = 0.4;
/** Degrees. */
const WIND_DIRECTION_DEVIATION = 85;
const MATCHING_PASSES = 4;

/** Each hour's place in the day's range of temperature, by solar time, with a mean of zero. */
export function dailyCycle({ paths }: Daylight): Float64Array {
  const meanDrop = mean(Float64Array.from(RANGE_PROFILE));
  const cycle = new Float64Array(HOURS);
  for (let row = 0; row < HOURS; row++) {
    const solarHour = (row % 24) + 13 - paths[Math.floor(row / 24)].noon / SECONDS_PER_HOUR;
    cycle[row] = meanDrop - profileAt(RANGE_PROFILE, solarHour);
  }
  return cycle;
}

/** How far each day's mean lies from the season's, K. */
export function warmSpells({ temperatureDeviation }: Climate, chance: Chance): Float64Array {
  return redistribute(
    chance.series(DAYS, WARMTH_PERSISTENCE),
    (probability, month) => temperatureDeviation[month] * normalQuantile(probability),
  );
}

/** What the days and hours of the year are like, before the monthly figures give them a size. */
export interface Pattern {
  /** Per day, in standard deviations. */
  readonly brightness: Float64Array;
  readonly warmth: Float64Array;
  readonly cycle: Float64Array;
}

export function fillTemperature(
  temperature: Float64Array,
  climate: Climate,
  { brightness, warmth, cycle }: Pattern,
): void {
  const dailyMeans = warmth.slice();
  shiftToMeans(dailyMeans, climate.temperature);
  const level = byHour(dailyMeans);
  const days = splitMonths(temperature).map((hours) => splitDays(hours, 24));
  // The change from day to day adds to each day's range, so the cycle has to supply less.
  let amplitudes = climate.dailyRange;
  for (let pass = 0; pass < MATCHING_PASSES; pass++) {
    const daily = byDay(amplitudes).map(
      (range, day) => range * (1 + RANGE_PER_BRIGHTNESS * brightness[day]),
    );
    const amplitude = byHour(daily);
    for (let row = 0; row < HOURS; row++)
      temperature[row] = level[row] + amplitude[row] * cycle[row];
    amplitudes = amplitudes.map((range, month) =>
      Math.max(range + climate.dailyRange[month] - meanDailyRange(days[month]), 0),
    );
  }
}

export function fillHumidity(
  { outdoorTemperature, dewPoint, outdoorHumidityRatio, barometricPressure }: Columns,
  climate: Climate,
  { brightness, warmth }: Pattern,
  chance: Chance,
): void {
  const depression = byDay(climate.temperature.map((air, month) => air - climate.dewPoint[month]));
  const daily = chance.series(DAYS, MOISTURE_PERSISTENCE).map((luck, day) => {
    const drying = DRYING_BY_SUN * brightness[day] + DRYING_BY_CHANCE * luck;
    return DEW_POINT_PER_WARMTH * warmth[day] - depression[day] * drying;
  });
  // Nights that cool to saturation pull the mean down, so the days have to aim higher.
  let aims = climate.dewPoint;
  for (let pass = 0; pass < MATCHING_PASSES; pass++) {
    shiftToMeans(daily, aims);
    const level = byHour(daily);
    for (let row = 0; row < HOURS; row++)
      dewPoint[row] = Math.min(level[row], outdoorTemperature[row]);
    const reached = splitMonths(dewPoint).map(mean);
    aims = aims.map((aim, month) => aim + climate.dewPoint[month] - reached[month]);
  }
  const pressure = standardPressure(climate.site.elevation);
  barometricPressure.fill(pressure);
  for (let row = 0; row < HOURS; row++) {
    outdoorHumidityRatio[row] = saturationHumidityRatio(dewPoint[row], pressure);
  }
}

/** The speed is that of two normal components, and so has Rayleigh's distribution. */
export function fillWind(
  { windSpeed, windDirection }: Columns,
  climate: Climate,
  { cycle }: Pattern,
  chance: Chance,
): void {
  const along = chance.series(HOURS, WIND_SPEED_PERSISTENCE);
  const across = chance.series(HOURS, WIND_SPEED_PERSISTENCE);
  const veer = chance.series(HOURS, WIND_DIRECTION_PERSISTENCE);
  for (let row = 0; row < HOURS; row++) {
    const gustiness = Math.sqrt(along[row] ** 2 + across[row] ** 2);
    const bearing = climate.windDirection + WIND_DIRECTION_DEVIATION * veer[row];
    windSpeed[row] = gustiness * (1 + DAILY_WIND_SWING * cycle[row]);
    windDirection[row] = bearing - 360 * Math.floor(bearing / 360);
  }
  splitMonths(windSpeed).forEach((hours, month) => scaleToMean(hours, climate.windSpeed[month]));
}
