/** The header of an EnergyPlus weather file, from LOCATION to DATA PERIODS. */
import {
  clockOf,
  COMMON_YEAR,
  dateOf,
  existsIn,
  LEAP_YEAR,
  monthNamed,
  type MonthDay,
} from '../../../src/component/index.ts';
import { parseNumber } from '../../building/file-text/spellings.ts';
import type { Location } from '../../physics/optics/sun.ts';
import type { DesignConditions } from '../design-day/conditions.ts';
import { SITE_BOUNDS } from '../site.ts';
import { datesBetween } from '../table.ts';
import { excerpt, unquote, type Lines } from './lines.ts';

export interface Header {
  /** The station and the source of its data. */
  readonly title: string;
  readonly site: Location;
  readonly designConditions?: DesignConditions;
  readonly listsSpecialDays: boolean;
  readonly recordsPerHour: number;
  /** Of the first day, 0 for Sunday; undefined if the header names none. */
  readonly weekday?: number;
  /** The days that the rows should cover. They may leave out 29 February. */
  readonly dates: readonly MonthDay[];
}

export const EPW_WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const SITE_FIELDS = ['latitude', 'longitude', 'timeZone', 'elevation'] as const;
const FIRST_SITE_FIELD = 6;

function fieldsOf(line: string): string[] {
  const fields = Array.from(line.matchAll(/(?:^|,)(\s*"[^"]*"\s*(?=,|$)|[^,]*)/g), (match) =>
    unquote(match[1]),
  );
  while (fields.at(-1) === '') fields.pop();
  return fields;
}

function readLocation(lines: Lines): Pick<Header, 'title' | 'site'> {
  if (!lines.advance()) lines.fail('the file is empty. Download or export it again.');
  const fields = fieldsOf(lines.current);
  if (fields[0].toUpperCase() !== 'LOCATION') {
    const remedy = lines.current.startsWith('PK')
      ? 'This is a zip archive: unpack it and name the .epw inside.'
      : 'Name an EnergyPlus weather file, with commas between its fields.';
    lines.fail(`an EPW file starts with "LOCATION,", not ${excerpt(lines.current)}. ${remedy}`);
  }
  // A comma in the name of the place shifts the figures, which only a remark may follow.
  const end = fields.findLastIndex((field) => parseNumber(field) !== undefined) + 1;
  const first = Math.max(end - SITE_FIELDS.length, FIRST_SITE_FIELD);
  const [latitude, longitude, timeZone, elevation] = SITE_FIELDS.map((name, index) => {
    const text = fields[first + index] ?? '';
    const value = parseNumber(text) ?? NaN;
    const { min, max } = SITE_BOUNDS[name];
    if (value >= min && value <= max) return value;
    return lines.fail(
      `the ${name.replace('Z', ' z')} must be a number from ${min} to ${max}, not ${excerpt(text)}. ` +
        'End LOCATION with latitude, longitude, time zone and elevation.',
    );
  });
  const names = fields.slice(1, first - 1).filter((name) => !/^(|-|unknown)$/i.test(name));
  return { title: names.join(', '), site: { latitude, longitude, timeZone, elevation } };
}

/** Reads the layout of the ASHRAE Handbook from 2009 on. Undefined for any other. */
function readDesignConditions(fields: readonly string[]): DesignConditions | undefined {
  const [heatingAt, coolingAt] = ['heating', 'cooling'].map((word) =>
    fields.findIndex((field) => field.toLowerCase() === word),
  );
  if (heatingAt < 0 || coolingAt - heatingAt < 16) return undefined;
  const cold = (offset: number): number => parseNumber(fields[heatingAt + offset]) ?? NaN;
  const hot = (offset: number): number => parseNumber(fields[coolingAt + offset] ?? '') ?? NaN;
  const heating = {
    month: cold(1),
    temperature: cold(2),
    windSpeed: cold(14),
    windDirection: cold(15),
  };
  const cooling = {
    month: hot(1),
    dailyRange: hot(2),
    temperature: hot(3),
    wetBulb: hot(4),
    windSpeed: hot(15),
    windDirection: hot(16),
  };
  const isPlausible = [heating, cooling].every(
    ({ month, temperature, windSpeed, windDirection }) =>
      existsIn(LEAP_YEAR, { month, day: 1 }) &&
      Math.abs(temperature) < 70 &&
      windSpeed >= 0 &&
      windDirection >= 0,
  );
  const isConsistent = cooling.dailyRange >= 0 && cooling.wetBulb <= cooling.temperature;
  return isPlausible && isConsistent ? { heating, cooling } : undefined;
}

/** `12/31` with or without a year, `Dec 31`, `31-Dec` as a spreadsheet leaves it, or a day of `year`. */
function readDate(text: string, year: number, lines: Lines): MonthDay {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 366) {
    const { month, day } = dateOf(clockOf(year, 1, Number(text)));
    return { month, day };
  }
  const match = /^(?:\d{4}[/-])?(\d\d?)[/-](\d\d?)(?:\/\d+)?$/.exec(text.replace(/\s/g, ''));
  const date = match
    ? { month: Number(match[1]), day: Number(match[2]) }
    : { month: monthNamed(text.replace(/[\d\s-]/g, '')), day: Number(text.replace(/\D/g, '')) };
  if (existsIn(LEAP_YEAR, date)) return date;
  return lines.fail(`${excerpt(text)} in DATA PERIODS is not a date. Write month/day, like 12/31.`);
}

function readDataPeriods(lines: Lines): Pick<Header, 'recordsPerHour' | 'weekday' | 'dates'> {
  const [, countText = '', perHourText = '', ...periods] = fieldsOf(lines.current);
  const [count, recordsPerHour] = [countText, perHourText].map((text) => parseNumber(text) ?? NaN);
  const isWhole = Number.isInteger(count) && Number.isInteger(recordsPerHour);
  if (
    !isWhole ||
    count < 1 ||
    periods.length < 4 * count ||
    !(recordsPerHour > 0) ||
    60 % recordsPerHour
  ) {
    lines.fail(
      'DATA PERIODS must give the number of periods, the rows an hour (a divisor of 60) and each ' +
        "period's name, first weekday and dates. Write it like DATA PERIODS,1,1,Data,Sunday,1/1,12/31.",
    );
  }
  const year = periods.includes('366') ? LEAP_YEAR : COMMON_YEAR;
  const dates = Array.from({ length: count }).flatMap((_, period) => {
    const [first, last] = [2, 3].map((field) => readDate(periods[4 * period + field], year, lines));
    return datesBetween(first, last, LEAP_YEAR);
  });
  if (new Set(dates.map(({ month, day }) => 100 * month + day)).size < dates.length) {
    lines.fail('the data periods hold some dates twice. Split the file into one for each year.');
  }
  const weekday = EPW_WEEKDAYS.findIndex((name) => name.toLowerCase() === periods[1].toLowerCase());
  return { recordsPerHour, dates, weekday: weekday < 0 ? undefined : weekday };
}

/** Leaves `lines` on DATA PERIODS, the last line of the header. */
export function readHeader(lines: Lines): Header {
  const location = readLocation(lines);
  let designConditions: DesignConditions | undefined;
  let listsSpecialDays = false;
  while (lines.advance()) {
    const fields = fieldsOf(lines.current);
    const keyword = (fields[0] ?? '').toUpperCase();
    if (keyword === 'DATA PERIODS') {
      return { ...location, designConditions, listsSpecialDays, ...readDataPeriods(lines) };
    }
    if (keyword === 'DESIGN CONDITIONS') designConditions = readDesignConditions(fields);
    if (keyword.startsWith('HOLIDAYS')) {
      listsSpecialDays = fields.slice(2, 5).some((field) => field !== '' && field !== '0');
    }
    if (/^\d+$/.test(keyword)) {
      lines.fail(
        'the rows start before the header has a DATA PERIODS line. ' +
          'Add one above them, like DATA PERIODS,1,1,Data,Sunday,1/1,12/31.',
      );
    }
  }
  return lines.fail(
    'the file ends inside its header: it is truncated. Download or export it again.',
  );
}
