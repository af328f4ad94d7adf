/** Which day's weather a moment of the run's calendar gets. */
import {
  clockOf,
  dateOf,
  formatMonthDay,
  InputError,
  isLeapDay,
  LEAP_DAY,
  midnightBefore,
  SECONDS_PER_DAY,
  type MonthDay,
  type Phase,
} from '../../src/component/index.ts';
import { WeatherDay } from './day.ts';
import type { WeatherTable } from './table.ts';

export interface Playback {
  /** The weather of the day that starts at `midnight`. It holds until the next call. */
  dayAt(midnight: number): WeatherDay;
}

/** Plays a table's first day, with that day's sun, whatever the date. */
export function repeatedDay(table: WeatherTable): Playback {
  const [{ month, day }] = table.dates;
  const weather = new WeatherDay(table);
  weather.load(0, 0, clockOf(table.year, month, day));
  return { dayAt: () => weather };
}

const keyOf = ({ month, day }: MonthDay): number => 100 * month + day;
const LAST_OF_FEBRUARY = { month: 2, day: 28 };

/** Looks days up by month and day, so that one table serves any year, and a run over two. */
export class CalendarPlayback implements Playback {
  private readonly table: WeatherTable;
  private readonly file: string | undefined;
  private readonly dayByDate: ReadonlyMap<number, number>;
  private readonly weather: WeatherDay;
  private loadedMidnight = NaN;

  constructor(table: WeatherTable, file?: string) {
    this.table = table;
    this.file = file;
    this.dayByDate = new Map(table.dates.map((date, day) => [keyOf(date), day]));
    this.weather = new WeatherDay(table);
  }

  dayAt(midnight: number): WeatherDay {
    if (midnight !== this.loadedMidnight) {
      const dayBefore = this.find(dateOf(midnight - SECONDS_PER_DAY));
      this.weather.load(this.require(dateOf(midnight)), dayBefore, midnight);
      this.loadedMidnight = midnight;
    }
    return this.weather;
  }

  /** Throws unless the table covers the phase, and warns where they disagree on 29 February. */
  check({ startClock, duration }: Phase, warn: (message: string) => void): void {
    const hasLeapDay = this.dayByDate.has(keyOf(LEAP_DAY));
    let previous: MonthDay | undefined;
    for (let at = midnightBefore(startClock); at < startClock + duration; at += SECONDS_PER_DAY) {
      const date = dateOf(at);
      this.require(date);
      if (isLeapDay(date) && !hasLeapDay) {
        warn(
          `${date.year} has a 29 February and the weather does not, so the 28th is used twice. ` +
            'To avoid this, set time.year to a year without one.',
        );
      }
      if (hasLeapDay && previous?.month === 2 && date.month === 3 && !isLeapDay(previous)) {
        warn(
          `The weather's 29 February is skipped, as ${date.year} has none. ` +
            'To use it, set time.year to a leap year.',
        );
      }
      previous = date;
    }
  }

  private find(date: MonthDay): number | undefined {
    const day = this.dayByDate.get(keyOf(date));
    return day === undefined && isLeapDay(date) ? this.find(LAST_OF_FEBRUARY) : day;
  }

  private require(date: MonthDay): number {
    const day = this.find(date);
    if (day !== undefined) return day;
    const { dates } = this.table;
    throw new InputError(
      `there is no weather for ${formatMonthDay(date)}: the file has ${dates.length} days, from ` +
        `${formatMonthDay(dates[0])} to ${formatMonthDay(dates[dates.length - 1])}. ` +
        'Keep time.from and time.to (--from, --to) within them, or use a file that covers the run.',
      { file: this.file },
    );
  }
}
