/** The variables of the date and time that every program may read, as EnergyPlus defines them. */
import { dateOf, midnightBefore, SECONDS_PER_HOUR } from '../../../src/component/index.ts';
import { holidaysIn, savingAt, type Calendar } from '../../building/calendar/calendar.ts';
import type { Span } from '../../building/calendar/schedule-means.ts';

export interface Moment extends Span {
  readonly calendar: Calendar;
  /** Of a design day. */
  readonly dayType?: string;
}

const hourOf = ({ clock }: Moment): number => (clock - midnightBefore(clock)) / SECONDS_PER_HOUR;
const hours = ({ seconds }: Moment): number => seconds / SECONDS_PER_HOUR;
const MONDAY = 2;

/** Times are standard. `currenttime` and `minute` are those of the step's end. */
export const CLOCK = new Map<string, (moment: Moment) => number>(
  Object.entries({
    year: ({ clock }: Moment) => dateOf(clock).year,
    month: ({ clock }: Moment) => dateOf(clock).month,
    dayofmonth: ({ clock }: Moment) => dateOf(clock).day,
    dayofyear: ({ clock }: Moment) => dateOf(clock).dayOfYear,
    dayofweek: ({ clock, dayType }: Moment) => (dayType ? MONDAY : dateOf(clock).weekday + 1),
    holiday: ({ clock, dayType, calendar }: Moment) =>
      Number(!dayType && holidaysIn(calendar, dateOf(clock).year).includes(midnightBefore(clock))),
    daylightsavings: ({ clock, dayType, calendar }: Moment) =>
      Number(!dayType && savingAt(calendar, clock).shift !== 0),
    hour: (moment: Moment) => Math.floor(hourOf(moment)),
    minute: (moment: Moment) => Math.round(60 * ((hourOf(moment) % 1) + hours(moment))),
    currenttime: (moment: Moment) => hourOf(moment) + hours(moment),
    zonetimestep: hours,
    systemtimestep: hours,
  }),
);
