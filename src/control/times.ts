/** The times that a session's caller gives. */
import { clockOf } from '../component/calendar.ts';
import { InputError, messageOf } from '../component/errors.ts';
import { LIMITS } from '../component/limits.ts';
import { parseMonthDay } from '../component/month-day.ts';
import { parseQuantity } from '../component/units.ts';
import type { Assembly } from '../master/plan/assemble.ts';

/** Seconds, or text with a unit, such as `15 min`. */
export type Duration = number | string;

export function secondsOf(what: string, given: Duration, least: 'zero' | 'more' = 'more'): number {
  let seconds: number;
  try {
    seconds = typeof given === 'string' ? parseQuantity(given, 's') : given;
  } catch (error) {
    throw new InputError(`${what}: ${messageOf(error)}`);
  }
  if (Number.isFinite(seconds) && (seconds > 0 || (seconds === 0 && least === 'zero')))
    return seconds;
  const rule = least === 'zero' ? 'of zero or more' : 'above zero';
  throw new InputError(`${what} must be a time ${rule}, not ${String(given)}.`);
}

/** Seconds since 1 January, from those or from `MM-DD`, `MM-DD HH:MM` or `MM-DD HH:MM:SS`. */
export function momentOf(what: string, given: Duration, year: number): number {
  const parts = /^(\d\d?-\d\d?)(?:[ T]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?)?$/.exec(
    String(given),
  );
  if (!parts) return secondsOf(what, given, 'zero');
  const [, date, hour = 0, minute = 0, second = 0] = parts;
  const day = parseMonthDay(date, year);
  if (!day) throw new InputError(`${what}: ${year} has no day ${date}. Write it as MM-DD.`);
  const midnight = clockOf(year, day.month, day.day) - clockOf(year, 1, 1);
  return midnight + 60 * (60 * Number(hour) + Number(minute)) + Number(second);
}

/** Refuses a span that this run cannot take. */
export function ticksOf(assembly: Assembly, what: string, seconds: number): number {
  const { timing, rigid, settings } = assembly;
  const ticks = Math.round(seconds * timing.ticksPerSecond);
  if (seconds > 0 && ticks === 0) throw new InputError(`${what} of ${seconds} s is too short.`);
  if (ticks / timing.stepTicks > LIMITS.steps || seconds > LIMITS.sessionSeconds)
    throw new InputError(`${what} of ${seconds} s is too long.`);
  if (!rigid || ticks % timing.stepTicks === 0) return ticks;
  const rule = `${what} must be a multiple of ${settings.time.step} s`;
  throw new InputError(`${rigid.role} cannot vary its step, so ${rule}.`);
}
