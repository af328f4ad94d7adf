/** Hourly solar radiation and cloud from monthly means. */
import { InputError } from '../../../src/component/index.ts';
import { SEA_LEVEL_PRESSURE, standardPressure } from '../../physics/air/psychrometrics.ts';
import { findRoot } from '../../physics/numerics/roots.ts';
import type { Daylight } from '../daylight.ts';
import { mean, splitDays } from '../series.ts';
import { cloudCoverFromClearness, diffuseFraction } from '../sky.ts';
import type { Columns } from '../table.ts';
import { byHour, HOURS, redistribute, scaleToMean, splitMonths } from './months.ts';
import type { Chance } from './random.ts';
import type { Climate } from './schema.ts';

/** From kWh/m² a day to a mean in W/m². */
const MEAN_IRRADIANCE = 1000 / 24;
const DULLEST_DAY = 0.05;
const CLEAREST_MONTH = 0.85;
const CLEAREST_HOUR = 0.88;
/** Linke's turbidity of a very clear day. */
const CLEAR_TURBIDITY = 2.8;
/** Monthly figures are rounded, and count twilight: a polar night may have this much, W/m². */
const TWILIGHT = 2;

/** Each month's clearness index: global over extraterrestrial irradiation. */
function monthlyClearness(climate: Climate, { extraterrestrial }: Daylight): number[] {
  return splitMonths(extraterrestrial).map((hours, month) => {
    const given = climate.globalHorizontal[month];
    const most = CLEAREST_MONTH * mean(hours);
    if (given * MEAN_IRRADIANCE > most + TWILIGHT) {
      throw new InputError(
        `in month ${month + 1} a clear sky at this latitude gives at most ` +
          `${(most / MEAN_IRRADIANCE).toFixed(1)} kWh/m2 a day, not ${given}. ` +
          'Check the unit, and that southern latitudes are negative.',
        { path: ['parameters', 'climate', 'globalHorizontal'] },
      );
    }
    return most > 0 ? Math.min((given * MEAN_IRRADIANCE) / mean(hours), CLEAREST_MONTH) : 0.5;
  });
}

/**
 * The quantile function of daily clearness in a month of mean clearness K: a density ∝ exp(γ·k)
 * from 0.05 (Bendt, Collares-Pereira and Rabl 1981) to 0.6313 + 0.267K − 11.9(K − 0.75)⁸ (Hollands
 * and Huget 1983). Beyond the range of those fits every day is alike.
 */
function clearnessQuantile(clearness: number): (probability: number) => number {
  const span = 0.6313 + 0.267 * clearness - 11.9 * (clearness - 0.75) ** 8 - DULLEST_DAY;
  const share = (clearness - DULLEST_DAY) / span;
  if (!(span > 0 && share > 0.02 && share < 0.98)) return () => clearness;
  const meanShare = (rate: number): number => -1 / Math.expm1(-rate) - 1 / rate;
  const rate = findRoot((trial) => meanShare(trial) - share, -100, 101, 1e-4);
  return (probability) => DULLEST_DAY + (span * Math.log1p(probability * Math.expm1(rate))) / rate;
}

/**
 * Spreads each day's clearness K over its hours, after Graham and Hollands (1990): a trend that
 * falls with the air mass m, λ + ε·exp(−κ·m), and passing cloud of deviation 0.16·sin(πK/0.9).
 */
function fillGlobal(
  global: Float64Array,
  daily: Float64Array,
  daylight: Daylight,
  chance: Chance,
): void {
  const { sunUp, extraterrestrial } = daylight;
  const passingCloud = chance.series(HOURS, 0.54);
  const available = splitDays(extraterrestrial, 24);
  splitDays(global, 24).forEach((hours, day) => {
    const k = daily[day];
    const lambda = k - 1.167 * k ** 3 * (1 - k);
    const epsilon = 0.979 * (1 - k);
    const kappa = (1.141 * (1 - k)) / k;
    const deviation = 0.16 * Math.sin((Math.PI * k) / 0.9);
    for (let hour = 0, row = 24 * day; hour < 24; hour++, row++) {
      if (sunUp[row] === 0) continue;
      const trend = lambda + epsilon * Math.exp(-kappa / sunUp[row]);
      const room = Math.max(Math.min(trend, CLEAREST_HOUR - trend), 0);
      const cloud = room * Math.tanh((deviation * passingCloud[row]) / (room || 1));
      hours[hour] = (trend + cloud) * extraterrestrial[row];
    }
    scaleToMean(hours, k * mean(available[day]));
  });
}

/** Where a monotonic function meets a target or, if it never does, the end that comes nearest. */
function nearestSolution(
  f: (x: number) => number,
  target: number,
  from: number,
  to: number,
): number {
  const [atFrom, atTo] = [f(from) - target, f(to) - target];
  if (atFrom * atTo >= 0) return Math.abs(atFrom) < Math.abs(atTo) ? from : to;
  return findRoot((x) => f(x) - target, from, to, 1e-3);
}

/**
 * The most beam that falls on the horizontal in each hour: the extraterrestrial irradiance times
 * exp(−T·m/(0.9m + 9.4)), at Linke turbidity T and pressure-corrected air mass m (Kasten 1980).
 */
function clearSkyBeam({ site }: Climate, { sunUp, extraterrestrial }: Daylight): Float64Array {
  const airAbove = standardPressure(site.elevation) / SEA_LEVEL_PRESSURE;
  return extraterrestrial.map(
    (value, row) => value * Math.exp(-CLEAR_TURBIDITY / (0.9 + (9.4 * sunUp[row]) / airAbove)),
  );
}

/** Erbs's diffuse fraction f becomes f^p, with p chosen to meet the month's figure if there is one. */
function splitGlobal(columns: Columns, climate: Climate, daylight: Daylight): void {
  const globals = splitMonths(columns.globalHorizontal);
  const available = splitMonths(daylight.extraterrestrial);
  const mostBeam = splitMonths(clearSkyBeam(climate, daylight));
  splitMonths(columns.diffuseHorizontal).forEach((diffuse, month) => {
    const global = globals[month];
    const logFraction = global.map((value, hour) =>
      value > 0 ? Math.log(diffuseFraction(value / available[month][hour])) : 0,
    );
    const fill = (power: number): number => {
      for (let hour = 0; hour < global.length; hour++) {
        if (global[hour] === 0) continue;
        const beam = global[hour] * (1 - Math.exp(power * logFraction[hour]));
        diffuse[hour] = global[hour] - Math.min(beam, mostBeam[month][hour]);
      }
      return mean(diffuse);
    };
    const given = climate.diffuseHorizontal?.[month];
    fill(given === undefined ? 1 : nearestSolution(fill, given * MEAN_IRRADIANCE, 0, 10));
  });
  daylight.sunUp.forEach((up, row) => {
    const beam = columns.globalHorizontal[row] - columns.diffuseHorizontal[row];
    if (up > 0) columns.directNormal[row] = beam / up;
  });
}

/** Dull days are cloudy. Each month's cover is moved to its figure, if there is one. */
function fillCloud(cover: Float64Array, daily: Float64Array, climate: Climate): void {
  const cloud = daily.slice();
  const clearness = splitMonths(daily);
  splitMonths(cloud).forEach((days, month) => {
    const fill = (shift: number): number => {
      days.set(clearness[month].map((k) => cloudCoverFromClearness(k + shift)));
      return mean(days);
    };
    const given = climate.cloudCover?.[month];
    fill(given === undefined ? 0 : nearestSolution(fill, given, -1, 1));
  });
  cover.set(byHour(cloud));
}

/** `brightness` ranks the days of each month from dull to clear. */
export function fillSunshine(
  columns: Columns,
  climate: Climate,
  daylight: Daylight,
  brightness: Float64Array,
  chance: Chance,
): void {
  const clearness = monthlyClearness(climate, daylight);
  const quantiles = clearness.map(clearnessQuantile);
  const daily = redistribute(brightness, (probability, month) => quantiles[month](probability));
  fillGlobal(columns.globalHorizontal, daily, daylight, chance);
  const available = splitMonths(daylight.extraterrestrial);
  splitMonths(columns.globalHorizontal).forEach((hours, month) => {
    scaleToMean(hours, clearness[month] * mean(available[month]));
  });
  splitGlobal(columns, climate, daylight);
  fillCloud(columns.cloudCover, daily, climate);
}
