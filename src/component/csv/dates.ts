/** Dates and times of day in the cells of a table. */
import { clockOf, SECONDS_PER_DAY } from '../calendar.ts';
import { InputError } from '../errors.ts';
import { existsIn, monthNamed } from '../month-day.ts';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface Stamp {
  readonly text: string;
  readonly line: number;
}

const LONGEST_STAMP = 64;
const TIME_OF_DAY = /(?:T|,? +)(\d\d?):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?:\s*([ap])\.?m\.?)?$/i;
const TIME_ZONE = /:\d\d(\.\d+)? ?(Z|UTC|GMT|[-+]\d\d(:?\d\d)?)$/i;
/** Each has the groups `year`, `month` and `day`, or `first` and `second` where the order is open. */
const DATE_FORMS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4}|\d\d)$/,
  /^(?<day>\d\d?)\.?[- ](?<month>[a-z]{3})[a-z]*\.?[- ](?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3})[a-z]*\.? (?<day>\d\d?),? (?<year>\d{4})$/i,
  /^(?<first>\d\d?)[-/](?<second>\d\d?)[-/](?<year>\d{4})$/,
  /^(?<first>\d\d?)\/(?<second>\d\d?)\/(?<year>\d\d)$/,
];

/** Two digits stand for 1969 to 2068, as in POSIX. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 69 ? 2000 : 1900);
}

function midnightOf(text: string, order: DateOrder): number {
  const parts = DATE_FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  if (!parts) return NaN;
  const { first, second } = parts;
  const [openDay, openMonth] = order === 'day-first' ? [first, second] : [second, first];
  const monthText = parts.month ?? openMonth;
  const month = Number(monthText) || monthNamed(monthText);
  const [year, day] = [fullYear(parts.year), Number(parts.day ?? openDay)];
  return year >= 100 && existsIn(year, { month, day }) ? clockOf(year, month, day) : NaN;
}

function secondsOf([, hours, minutes, seconds = '0', half]: RegExpExecArray): number {
  if (half && Number(hours) > 12) return NaN;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const time = (hour * 60 + Number(minutes)) * 60 + Number(seconds.replace(',', '.'));
  return time <= SECONDS_PER_DAY ? time : NaN;
}

function toClock(text: string, order: DateOrder): number {
  if (text.length > LONGEST_STAMP) return NaN;
  const time = TIME_OF_DAY.exec(text);
  return midnightOf(text.slice(0, time?.index), order) + (time ? secondsOf(time) : 0);
}

function notATime({ text, line }: Stamp, file: string): InputError {
  const message = TIME_ZONE.test(text)
    ? `"${text}" has a time zone. Write the local standard time of the site, without one.`
    : `"${text}" is not a local standard time like 2017-01-31T13:00:00.`;
  return new InputError(message, { file, line });
}

/** The clocks of a column of dates. Any one such as 13/01/2017 settles the order for them all. */
export function readClocks(
  stamps: readonly Stamp[],
  file: string,
  order?: DateOrder,
): Float64Array {
  const readings = (order ? [order] : DATE_ORDERS).map((own) =>
    Float64Array.from(stamps, ({ text }) => toClock(text, own)),
  );
  const [clocks, rival] = readings.filter((reading) => !reading.includes(NaN));
  if (!clocks) {
    const furthest = Math.max(...readings.map((reading) => reading.findIndex(Number.isNaN)));
    throw notATime(stamps[furthest], file);
  }
  const open = rival && stamps.find((_, i) => clocks[i] !== rival[i]);
  if (!open) return clocks;
  const remedy = 'Write dates like 2017-01-31, or give `replay` the parameter `dates`: ';
  throw new InputError(
    `"${open.text}" could start with the day or the month. ${remedy}${DATE_ORDERS.join(' or ')}.`,
    { file, line: open.line },
  );
}
