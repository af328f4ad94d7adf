/** All arithmetic between seconds, ticks and dates. */
import {
  clockOf,
  daysInMonth,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
} from '../../component/calendar.ts';
import { InputError } from '../../component/errors.ts';
import { LIMITS } from '../../component/limits.ts';
import { DEFAULT_ADAPTIVE, DEFAULT_WARMUP, type TimeSettings } from '../../scenario/schema.ts';
import { isWhole, type Timing } from '../network/ticks.ts';

/** No leap day, and it starts on a Sunday, as typical weather years do. */
const DEFAULT_YEAR = 2017;
/** Extra ticks, as far as they fit, for events between steps and for halving a step. */
const REFINEMENTS = [1000 * 1024, 1000 * 32, 1000, 32, 1];
const LARGEST_DENOMINATOR = 1e9;
/** Allowed for the sizing periods and warm-up on top of the run. */
const LEAD_SECONDS = 20 * 366 * SECONDS_PER_DAY;

function timeError(key: string, message: string): InputError {
  return new InputError(message, { path: ['time', key] });
}

/** The least whole number whose product with `value` is whole, by continued fractions. */
function denominatorOf(value: number): number {
  let [last, denominator, rest] = [0, 1, value];
  while (!isWhole(value * denominator) && denominator <= LARGEST_DENOMINATOR) {
    rest = 1 / (rest - Math.floor(rest));
    [last, denominator] = [denominator, Math.floor(rest) * denominator + last];
  }
  return denominator;
}

/** Makes every interval of the scenario a whole number of ticks, and keeps ticks below 2^53. */
export function chooseTicksPerSecond(time: TimeSettings, ownSteps: readonly number[]): number {
  const report = typeof time.reportStep === 'number' ? time.reportStep : 1;
  const intervals = [time.step, report, time.duration ?? 1, ...ownSteps];
  const least = intervals.reduce((ticks, seconds) => ticks * denominatorOf(seconds * ticks), 1);
  const hasLead = time.duration === undefined || time.from !== undefined || Boolean(time.warmup);
  const span = (time.duration ?? 366 * SECONDS_PER_DAY) + (hasLead ? LEAD_SECONDS : 0);
  const refinement = REFINEMENTS.find((factor) =>
    Number.isSafeInteger(Math.ceil(least * factor * span)),
  );
  if (refinement === undefined) {
    throw timeError('step', `${time.step} s is too fine for this period. Round it, or run less.`);
  }
  return least * refinement;
}

function hasCalendar(time: TimeSettings): boolean {
  return time.duration === undefined || time.from !== undefined;
}

/** A date without a time of day counts in full. */
function limitOf(year: number, time: TimeSettings, key: 'from' | 'to'): number {
  const { month, day } =
    time[key] ?? (key === 'from' ? { month: 1, day: 1 } : { month: 12, day: 31 });
  if (day > daysInMonth(year, month)) {
    throw timeError(key, `${year} has no 29 February. Set time.year to a leap year.`);
  }
  return clockOf(year, month, day) + (time[key]?.time ?? (key === 'to' ? SECONDS_PER_DAY : 0));
}

/** A period whose last day comes before its first runs over the new year. */
function durationOf(time: TimeSettings, year: number): number {
  if (time.duration === undefined) {
    const { from, to } = time;
    const wraps = from && to && to.month * 100 + to.day < from.month * 100 + from.day;
    const duration = limitOf(wraps ? year + 1 : year, time, 'to') - limitOf(year, time, 'from');
    if (duration > 0) return duration;
    throw timeError('to', 'the run must end after it starts.');
  }
  if (time.to) throw timeError('duration', 'give either `to` or `duration`.');
  return time.duration;
}

function reportSeconds(time: TimeSettings): number {
  const { step, reportStep } = time;
  if (reportStep === 'step') return step;
  if (reportStep === undefined) {
    return hasCalendar(time) ? step * Math.ceil(SECONDS_PER_HOUR / step - 1e-9) : step;
  }
  if (reportStep >= step && isWhole(reportStep / step)) return reportStep;
  throw timeError('reportStep', `${reportStep} s is not a whole number of steps of ${step} s.`);
}

export function resolveTiming(
  time: TimeSettings,
  ticksPerSecond: number,
  proposedYear: number | undefined,
): Timing {
  const year = time.year ?? proposedYear ?? DEFAULT_YEAR;
  const duration = durationOf(time, year);
  if (duration / time.step > LIMITS.steps) {
    throw timeError('step', `${time.step} s makes over ${LIMITS.steps} steps. Use a longer one.`);
  }
  if (typeof time.adaptive === 'object' && (time.adaptive.smallestStep ?? 0) > time.step) {
    throw timeError('adaptive', `smallestStep must not exceed the step of ${time.step} s.`);
  }
  if (time.reportStart && hasCalendar(time)) {
    throw timeError('reportStart', 'with a calendar, each row ends an interval. Remove the key.');
  }
  const { warmup = hasCalendar(time) } = time;
  const ticks = (seconds: number): number => Math.round(seconds * ticksPerSecond);
  return {
    ticksPerSecond,
    stepTicks: ticks(time.step),
    reportTicks: ticks(reportSeconds(time)),
    reportsStart: time.reportStart,
    durationTicks: ticks(duration),
    year,
    startClock: limitOf(year, time, 'from'),
    hasCalendar: hasCalendar(time),
    warmup: warmup === true ? DEFAULT_WARMUP : warmup || undefined,
    adaptive: time.adaptive === true ? DEFAULT_ADAPTIVE : time.adaptive || undefined,
  };
}

/** The fewest whole steps that cover some days, in ticks. */
export function ticksForDays(days: number, { ticksPerSecond, stepTicks }: Timing): number {
  return Math.ceil((days * SECONDS_PER_DAY * ticksPerSecond) / stepTicks) * stepTicks;
}
