/** The run period, the time step, holidays and daylight saving. */
import {
  clockOf,
  COMMON_YEAR,
  dateOf,
  daysInMonth,
  formatMonthDay,
  isLeapDay,
  type MonthDay,
} from '../../../src/component/index.ts';
import { WEEKDAYS } from '../../building/calendar/calendar.ts';
import { dayIndexOf } from '../../building/calendar/schedules.ts';
import { dateAt, dateIn, parseDate, yearlyDateIn } from './dates.ts';
import { InputObject } from './file/input-object.ts';
import type { IdfModel } from './file/model.ts';
import { compact, dataFrom, type Data } from './scenario-data.ts';
import type { WeatherHeader } from './weather-header.ts';

/** Conduction is of first order in time, so a longer step would cost accuracy. */
const FEWEST_STEPS = 4;
const SPECIAL_DAYS = ['Holiday', 'SummerDesignDay', 'WinterDesignDay', 'CustomDay1', 'CustomDay2'];

function weekdayOf({ month, day }: MonthDay, year: number): number {
  return dateOf(clockOf(year, month, day)).weekday;
}

/** The year that gives the period its weekdays; undefined if the weather file is to decide. */
function yearOf(
  period: InputObject,
  from: MonthDay,
  to: MonthDay,
  version: number,
): number | undefined {
  if (period.has('begin_year')) return period.whole('begin_year', [1583, 9999]);
  const field = 'day_of_week_for_start_day';
  if (period.is(field, 'UseWeatherFile') || (version < 9 && !period.has(field))) return undefined;
  const wraps = dayIndexOf(to) < dayIndexOf(from);
  const februaryLasts = isLeapDay(from) || isLeapDay(to) ? 29 : 28;
  const yearsToFebruary = wraps && from.month > 2 ? 1 : 0;
  const weekday = period.has(field) ? WEEKDAYS.indexOf(period.keyword(field, WEEKDAYS)) : undefined;
  const suits = (year: number): boolean =>
    daysInMonth(year + yearsToFebruary, 2) === februaryLasts &&
    (weekday === undefined || weekdayOf(from, year) === weekday);
  // Without a weekday, EnergyPlus too takes a year that starts on a Sunday.
  let year = COMMON_YEAR;
  while (!suits(year)) year--;
  return year;
}

function periodOf(model: IdfModel): { from?: string; to?: string; year?: number } {
  if (model.all('RunPeriod').length === 0) {
    model.remarks.notes.push('The file has no RunPeriod, so the run is the whole year.');
    return {};
  }
  const period = model.one('RunPeriod');
  const from = dateIn(period, 'begin_month', 'begin_day_of_month');
  const to = dateIn(period, 'end_month', 'end_day_of_month');
  const years = period.number('end_year', 0) - period.number('begin_year', Infinity);
  const repeats = period.number('number_of_times_runperiod_to_be_repeated', 1);
  if (repeats > 1 || years > (dayIndexOf(to) < dayIndexOf(from) ? 1 : 0))
    period.warn('only its first year is run.');
  return {
    from: formatMonthDay(from),
    to: formatMonthDay(to),
    year: yearOf(period, from, to, model.version),
  };
}

function stepOf(model: IdfModel): string {
  const given = model.one('Timestep').whole('number_of_timesteps_per_hour', [1, 60], FEWEST_STEPS);
  let steps = Math.max(given, FEWEST_STEPS);
  while (60 % steps !== 0) steps++;
  if (steps !== given) model.remarks.notes.push(`An hour has ${steps} steps, not ${given}.`);
  return `${60 / steps} min`;
}

export function convertTime(model: IdfModel): Data & { year?: number } {
  return dataFrom(model.one('RunPeriod'), { ...periodOf(model), step: stepOf(model) });
}

function datesOf(special: InputObject, movesToMonday: boolean, year: number): string[] {
  const duration = special.whole('duration', [1, 366], 1);
  const start = parseDate(special.required('start_date'));
  if (!start) {
    if (duration > 1) special.warn('it lasts one day, since its date moves from year to year.');
    return [yearlyDateIn(special, 'start_date')];
  }
  const daysToMonday = [1, 0, 0, 0, 0, 0, 2][weekdayOf(start, year)];
  const first = dateOf(clockOf(year, start.month, start.day)).dayOfYear - 1;
  if (duration === 1 && !(movesToMonday && daysToMonday)) return [formatMonthDay(start)];
  const delay = duration === 1 ? daysToMonday : 0;
  return Array.from({ length: duration }, (_, i) =>
    formatMonthDay(dateAt(first + delay + i, year)),
  );
}

/** The days of the weather file that the run period asks for, as the objects that they amount to. */
function daysFromWeather(
  model: IdfModel,
  weather: WeatherHeader | undefined,
): Record<'holidays' | 'saving', InputObject[]> {
  const period = model.one('RunPeriod');
  const [takesHolidays, takesSaving] = ['holidays_and_special_days', 'daylight_saving_period'].map(
    (days) => !period.is(`use_weather_file_${days}`, 'No'),
  );
  if (!weather && (takesHolidays || takesSaving)) {
    model.remarks.notes.push(
      "A weather file's holidays and daylight saving carry over only if it is given at the import.",
    );
  }
  const objectOf = (name: string, fields: Record<string, string>): InputObject => {
    const { line } = period;
    const cells = new Map(Object.entries(fields).map(([key, text]) => [key, { text, line }]));
    return new InputObject({ type: "The weather file's", name, line }, cells, model.remarks);
  };
  const saving = takesSaving && weather?.daylightSaving;
  return {
    holidays: ((takesHolidays && weather?.holidays) || []).map(([name, date]) =>
      objectOf(name, { start_date: date }),
    ),
    saving: saving
      ? [objectOf('daylight saving', { start_date: saving[0], end_date: saving[1] })]
      : [],
  };
}

export function convertCalendar(
  model: IdfModel,
  year = COMMON_YEAR,
  weather?: WeatherHeader,
): Data {
  const movesToMonday = model.one('RunPeriod').is('apply_weekend_holiday_rule', 'Yes');
  const fromWeather = daysFromWeather(model, weather);
  const specials = [...fromWeather.holidays, ...model.all('RunPeriodControl:SpecialDays')];
  const holidays = specials.flatMap((special) => {
    if (special.keyword('special_day_type', SPECIAL_DAYS, 'Holiday') !== 'Holiday') {
      special.warn('special days other than holidays are run as ordinary days.');
      return [];
    }
    return datesOf(special, movesToMonday, year).map((date, _, { length }) => [
      length === 1 && special.name ? special.name : `${special.name} ${date}`,
      date,
    ]);
  });
  const [saving] = [...model.all('RunPeriodControl:DaylightSavingTime'), ...fromWeather.saving];
  return compact({
    holidays: Object.fromEntries(holidays),
    daylightSaving: saving && {
      from: yearlyDateIn(saving, 'start_date'),
      to: yearlyDateIn(saving, 'end_date'),
    },
  });
}
