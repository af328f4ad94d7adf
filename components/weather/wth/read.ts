/** Reads a CONTAM weather file (Dols and Polidoro, 2020, NIST Technical Note 1887 revision 1). */
import { SECONDS_PER_DAY } from '../../../src/component/index.ts';
import { Period } from '../../building/file-text/contam-period.ts';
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
  readonly days: readonly WthDay[];
  readonly rows: readonly WthRow[];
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
  row.skip(1, 'the ground temperature').end();
  return day;
}

function readRow(row: Words, period: Period, earlier: WthRow | undefined): WthRow {
  const values = {
    moment: period.moment(row, earlier?.moment),
    temperature: row.number('the temperature in K', 180, 345),
    pressure: row.number('the pressure in Pa', 31_000, 120_000),
    windSpeed: row.number('the wind speed', 0, 90),
    windDirection: row.number('the wind direction', 0, 360),
    humidityRatio: row.number('the humidity ratio in g/kg', 0, 300),
    globalHorizontal: row.number('the total solar radiation'),
    directNormal: row.number('the direct solar radiation'),
    skyTemperature: row.number('the sky temperature', 0),
  };
  row.skip(2, 'the mark for rain or snow').end();
  return values;
}

export function readWth(bytes: Uint8Array, file: string): Wth {
  const text = new ContamText(bytes, file);
  const title = text.heading('WeatherFile');
  const dates = text.recordOf(2);
  const period = new Period(dates);
  dates.end();
  const days = Array.from({ length: period.days }, (_, index) =>
    readDay(text.record('its list of days is complete'), period, index),
  );
  const rows: WthRow[] = [];
  while (rows.at(-1)?.moment !== period.days * SECONDS_PER_DAY || text.peek() !== '') {
    rows.push(readRow(text.record('24:00:00 of its last day'), period, rows.at(-1)));
  }
  return { title, period, days, rows };
}
