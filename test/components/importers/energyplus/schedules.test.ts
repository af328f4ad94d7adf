import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAY_TYPES, dayIndexOf } from '../../../../components/building/calendar/schedules.ts';
import { scratchFolder } from '../../../scratch-folder.ts';
import { described, imported, resolved, room } from './samples.ts';

const withSchedule = (objects) => room(`Lights, Lamps, Room, S, LightingLevel, 100; ${objects}`);
const scheduleFrom = (objects, path?) => described(withSchedule(objects), path).schedules.S;

test('Schedule:Compact becomes the shortest schedule that says the same', () => {
  const schedule = scheduleFrom(`Schedule:Compact, S, ,
    Through: 31 May, For: AllDays, Until: 24:00, 0.1,
    Through: Aug 31, For Weekdays WinterDesignDay, Interpolate: Linear, until 7:30, 0, Until: 9:00, 1, Until: 24:00, 1,
      For: Saturday, Until: 24:00, 0.5, For: All Other Days, Until: 24:00, ,
    Through: 12/31, For: AllDays, Until: 12:00, 0.1, Until: 24:00, .1;`);
  expect(schedule).toEqual({
    default: 0.1,
    seasons: {
      'from 06-01': {
        from: '06-01',
        to: '08-31',
        weekdays: { until: { '07:30': 0, '09:00': { rampTo: 1 }, '24:00': 1 } },
        saturday: 0.5,
        summerDesignDay: 0,
        default: 0,
      },
    },
  });
});

test('Schedule:Year gives every day the values of its week', () => {
  const week = fc.array(fc.nat(2), { minLength: 10, maxLength: 10 });
  // EnergyPlus lists the summer design day before the winter one.
  const order = [...DAY_TYPES.slice(0, 8), 'summerDesignDay', 'winterDesignDay'];
  fc.assert(
    fc.property(week, week, fc.integer({ min: 2, max: 11 }), (cold, warm, month) => {
      const weekOf = (name, days) =>
        `Schedule:Week:Daily, ${name}, ${days.map((it) => `D${it}`)}, D0, D0;`;
      const { weeks } = resolved(
        withSchedule(`Schedule:Day:Hourly, D0, , 0; ${weekOf('Cold', cold)} ${weekOf('Warm', warm)}
          Schedule:Day:Interval, D1, , No, Until: 06:15, 0, 24:00, 1;
          Schedule:Day:List, D2, , No, 30, ${Array(48).fill(2)};
          Schedule:Year, S, , Cold, 12, 1, ${month}, 10, Warm, ${month}, 11, 11, 30;`),
      ).zones[0].appliances[0].schedule;
      const on = (day) => weeks[dayIndexOf({ month, day }) % weeks.length];
      const evenings = (days) => order.map((type) => days[DAY_TYPES.indexOf(type)].at(-1).last);
      expect([evenings(on(10)), evenings(on(11))]).toEqual([cold, warm]);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a type of day that a schedule leaves out is 0, with a warning', () => {
  const objects = `Schedule:Day:Interval, D, , No, 24:00, 1; Schedule:Week:Compact, W, For: Weekdays, D;
    Schedule:Year, S, , W, 1, 1, 12, 31;`;
  expect(scheduleFrom(objects)).toEqual({ weekdays: 1, default: 0 });
  expect(imported(withSchedule(objects)).warnings).toEqual([
    expect.stringMatching(/"W": .* are 0/),
  ]);
});

test.each([
  ['Through: 6/30, For: AllDays, Until: 24:00, 1', /year is not complete/],
  ['Through: 12/31, For: AllDays, Until: 23:00, 1', /day is not complete/],
  ['Through: 12/31, For: AllDays, Until: 25:00, 1', /not a time of day/],
  ['Through: 13/31, For: AllDays, Until: 24:00, 1', /not a date/],
  ['For: AllDays, Until: 24:00, 1', /expected "Through:"/],
  ['Through: 12/31, For: AllDays, Until: 24:00, 0,5', /but found "5"/],
])('%s is refused', (fields, message) => {
  expect(() => scheduleFrom(`Schedule:Compact, S, , ${fields};`)).toThrow(message);
});

test("Schedule:File is found beside the model, whatever its author's path", () => {
  const rows = Array.from({ length: 8760 }, (_, hour) => `${hour};${hour === 59 * 24 + 6 ? 1 : 0}`);
  const path = scratchFolder({ 'use.csv': ['hour;use', ...rows].join('\r\n') })('in.idf');
  const file = (skipped) =>
    `Schedule:File, S, , C:\\Models\\use.csv, 2, ${skipped}, 8760, Semicolon;`;
  expect(scheduleFrom(file(1), path).seasons).toEqual({
    'from 03-01': {
      from: '03-01',
      to: '03-01',
      default: { until: { '06:00': 0, '07:00': 1, '24:00': 0 } },
    },
  });
  expect(() => scheduleFrom(file(0), path)).toThrow(/line 1 of .* has "use" in column 2/);
  expect(() => scheduleFrom(file(2), path)).toThrow(/8759 rows, and 8760 are needed/);
  expect(() => scheduleFrom(file(1))).toThrow(/cannot find/);
});

test.each([
  ['3, 1, , 3, 31, , Monday', { from: '03-01', to: '03-31', year: 2010 }],
  ['11, 1, 2023, 2, 29, 2024', { from: '11-01', to: '02-29', year: 2023 }],
  ['1, 1, , 12, 31', { year: 2017 }],
])('the run period %s keeps its weekdays', (fields, time) => {
  expect(imported(room(`RunPeriod, P, ${fields};`)).scenario.time).toMatchObject(time);
});

test('holidays and daylight saving are carried over', () => {
  const { calendar } = described(
    room(`RunPeriod, P, 1, 1, , 12, 31, , Sunday, Yes, Yes, Yes;
      RunPeriodControl:SpecialDays, Veterans, November 11, 1, Holiday;
      RunPeriodControl:SpecialDays, Thanks, 4th Thu in Nov;
      RunPeriodControl:SpecialDays, Break, 12/31, 2;
      RunPeriodControl:DaylightSavingTime, Last Sunday in March, 28 Oct;`),
  );
  expect(calendar).toEqual({
    holidays: {
      Veterans: '11-13',
      Thanks: 'fourth Thursday in November',
      'Break 12-31': '12-31',
      'Break 01-01': '01-01',
    },
    daylightSaving: { from: 'last Sunday in March', to: '10-28' },
  });
});
