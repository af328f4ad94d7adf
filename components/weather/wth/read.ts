/** Reads a CONTAM weather file (Dols and Polidoro, 2020, NIST Technical Note 1887 revision 1). */
import { SECONDS_PER_DAY } from '../../../src/component/index.ts';
import { Period } from '../../building/file-text/contam-period.ts';
import { DatedRows } from '../../building/file-text/contam-rows.ts';
import { ContamText, type Words } from '../../building/file-text/contam-text.ts';

interface WthDay {
  /** 0 on Sunday. */
  readonly weekday: number;
  /** Chooses among the twelve days of a week schedule, from 1. */
  readonly dayType: number;
  readonly daylightSaving: number;
}

/** In the file's units: K, Pa, m/s, degrees, g/kg and kJ/(m² h). */
export interface WthRow {
  /** Seconds since the first day began. */
  readonly moment: number;
  readonly temperature: number;
  readonly pressure: number;
  readonly windSpeed: number;
  readonly windDirection: number;
  readonly humidityRatio: number;
  readonly globalHorizontal: number;
  readonly directNormal: number;
  /** Zero if it is not known. */
  readonly skyTemperature: number;
}

export interface Wth {
  readonly title: string;
  readonly period: Period;
  /** Those that have rows. */
  readonly days: readonly WthDay[];
  readonly rows: readonly WthRow[];
  /** The moment of the last row. */
  readonly end: number;
}

function readDay(row: Words, period: Period, index: number): WthDay {
  if (period.dayOf(row.date('the date')) !== index) {
    row.fail('the list of days must have every date from the first to the last, in order.');
  }
  const day = {
    weekday: row.integer('the day of the week', 1, 7) - 1,
    dayType: row.integer('the day type', 1, 12),
    daylightSaving: row.integer('daylight saving', 0, 1),
  };
  row.skip(1, 'the ground temperature');
  return day;
}

function readRow(row: Words, moment: number): WthRow {
  const values = {
    moment,
    temperature: row.number('the temperature in K', 180, 345),
    pressure: row.number('the pressure in Pa', 31_000, 120_000),
    windSpeed: row.number('the wind speed', 0, 90),
    windDirection: row.number('the wind direction', 0, 360),
    humidityRatio: row.number('the humidity ratio in g/kg', 0, 300),
    globalHorizontal: row.number('the total solar radiation'),
    directNormal: row.number('the direct solar radiation'),
    skyTemperature: row.number('the sky temperature', 0),
  };
  row.skip(2, 'the mark for rain or snow');
  return values;
}

export function readWth(bytes: Uint8Array, file: string, warn: (message: string) => void): Wth {
  const text = new ContamText(bytes, file);
  const title = text.heading('WeatherFile');
  const dates = text.recordOf(2);
  const period = new Period(dates);
  dates.end();
  const dated = new DatedRows(text, period, warn);
  const days = Array.from({ length: period.days }, (_, index) =>
    dated.next('its list of days is complete', (row) => readDay(row, period, index)),
  );
  const { rows, end } = dated.rest(readRow);
  return { title, period, days: days.slice(0, Math.ceil(end / SECONDS_PER_DAY)), rows, end };
}
