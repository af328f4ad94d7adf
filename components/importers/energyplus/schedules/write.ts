/** Writes a timetable as the shortest schedule of the building description that says the same. */
import { formatMonthDay, groupBy } from '../../../../src/component/index.ts';
import { DAY_TYPES } from '../../../building/calendar/schedules.ts';
import { formatTime } from '../../../building/file-text/spellings.ts';
import { dateAt } from '../dates.ts';
import type { Data } from '../scenario-data.ts';
import type { Day, IdfStretch, IdfTimetable, Week } from './timetable.ts';

/** A day that changes more often than this, and only on the hour, reads better as 24 values. */
const MOST_TIMES = 12;

/** For each type of day, the one whose values it takes unless it has its own. */
const FALLBACKS = {
  tuesday: 'monday',
  wednesday: 'monday',
  thursday: 'monday',
  friday: 'monday',
  saturday: 'sunday',
  holiday: 'sunday',
  winterDesignDay: 'monday',
  summerDesignDay: 'monday',
} as const;

type DayType = (typeof DAY_TYPES)[number];

function writeValue(value: number): number | 'off' {
  return Number.isNaN(value) ? 'off' : value;
}

function isLevel({ first, last }: IdfStretch): boolean {
  return Object.is(first, last);
}

/** A ramp can only start from the value before it; any other stretch takes its mean. */
function writeStretch(stretch: IdfStretch, before?: IdfStretch): unknown {
  const { first, last } = stretch;
  if (isLevel(stretch)) return writeValue(last);
  return first === before?.last ? { rampTo: last } : writeValue((first + last) / 2);
}

function writeDay(given: Day): unknown {
  const day = given.filter((stretch, i) => {
    const next = given[i + 1];
    return !(next && isLevel(stretch) && isLevel(next) && Object.is(next.last, stretch.last));
  });
  const values = day.map((stretch, i) => writeStretch(stretch, day[i - 1]));
  if (day.length === 1) return values[0];
  if (day.length > MOST_TIMES && day.every((it) => it.end % 60 === 0 && isLevel(it))) {
    return Array.from(
      { length: 24 },
      (_, hour) => values[day.findIndex((it) => it.end > hour * 60)],
    );
  }
  return { until: Object.fromEntries(day.map(({ end }, i) => [formatTime(60 * end), values[i]])) };
}

function writeWeek(week: Week): Data {
  const written = new Map([...new Set(week)].map((day) => [day, writeDay(day)]));
  const on = (type: DayType): unknown => written.get(week[DAY_TYPES.indexOf(type)]);
  const differ = (a: DayType, b: DayType): boolean =>
    on(a) !== on(b) && JSON.stringify(on(a)) !== JSON.stringify(on(b));
  const exceptions = (Object.keys(FALLBACKS) as (keyof typeof FALLBACKS)[])
    .filter((type) => differ(type, FALLBACKS[type]))
    .map((type) => [type, on(type)]);
  return {
    ...(differ('monday', 'sunday') && { weekdays: on('monday') }),
    ...Object.fromEntries(exceptions),
    default: on('sunday'),
  };
}

interface Season {
  readonly from: number;
  to: number;
  readonly days: Data;
  /** Equal for seasons whose days are equal. */
  readonly key: string;
}

function seasonsOf(timetable: IdfTimetable): Season[] {
  const seasons: Season[] = [];
  for (const [index, week] of timetable.entries()) {
    if (week !== timetable[index - 1]) {
      const days = writeWeek(week);
      const key = JSON.stringify(days);
      if (key !== seasons.at(-1)?.key) seasons.push({ from: index, to: index, days, key });
    }
    seasons.at(-1)!.to = index;
  }
  return seasons;
}

export function writeSchedule(timetable: IdfTimetable): unknown {
  const seasons = seasonsOf(timetable);
  if (seasons.length === 1) {
    const [{ days }] = seasons;
    return Object.keys(days).length === 1 ? days.default : days;
  }
  const lengthOf = (alike: Season[]): number =>
    alike.reduce((sum, it) => sum + it.to - it.from + 1, 0);
  const [[usual]] = [...groupBy(seasons, ({ key }) => key).values()].sort(
    (a, b) => lengthOf(b) - lengthOf(a),
  );
  const others = seasons
    .filter(({ key }) => key !== usual.key)
    .map(({ from, to, days }) => {
      const [first, last] = [from, to].map((index) => formatMonthDay(dateAt(index)));
      return [`from ${first}`, { from: first, to: last, ...days }];
    });
  return { ...usual.days, seasons: Object.fromEntries(others) };
}
