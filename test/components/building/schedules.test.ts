import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScheduleMeans } from '../../../components/building/calendar/schedule-means.ts';
import { clockOf } from '../../../src/component/index.ts';
import { MONDAY, phaseOf } from '../bench-top.ts';
import { read, refusal } from './samples.ts';

const HOUR = 3600;
const SETBACK = { until: { '07:00': 10, '08:00': { rampTo: 20 }, '23:00': 20, '24:00': 10 } };
const US_SAVING = { from: 'second Sunday in March', to: 'first Sunday in November' };

const zonesWith = (heating) => ({ room: { volume: 1, thermostat: { heating } } });

function meansOf(schedule, calendar = {}, phase = {}) {
  const building = read(zonesWith('subject'), { schedules: { subject: schedule }, calendar });
  const means = new ScheduleMeans(building.calendar, [building.zones[0].thermostat.heating]);
  means.beginPhase(phaseOf(phase));
  const over = (clock, seconds = HOUR) => (means.update({ clock, seconds }), means.values[0]);
  return {
    means,
    over,
    on: (month, day, hour = 12) => over(clockOf(2018, month, day) + hour * HOUR),
  };
}

test('steps and ramps give their exact means', () => {
  const { over } = meansOf(SETBACK);
  expect(over(MONDAY + 7 * HOUR, 600)).toBeCloseTo(10 + 10 / 12, 12);
  expect(over(MONDAY + 6.5 * HOUR)).toBeCloseTo(11.25, 12);
  expect(over(MONDAY + 5 * HOUR, 48 * HOUR)).toBeCloseTo((80 + 15 + 300) / 24, 12);
});

test('the integral does not depend on the steps, nor on steps that were tried before', () => {
  const schedule = { weekdays: SETBACK, weekend: Array.from({ length: 24 }, (_, hour) => hour) };
  const lengths = fc.array(fc.integer({ min: 1, max: 30_000 }), { minLength: 20, maxLength: 60 });
  fc.assert(
    fc.property(lengths, (steps) => {
      const { over } = meansOf(schedule, { daylightSaving: US_SAVING });
      const start = clockOf(2018, 3, 9);
      let [clock, integral] = [start, 0];
      for (const seconds of steps) {
        over(clock, 2 * seconds);
        integral += seconds * over(clock, seconds);
        clock += seconds;
      }
      expect(integral / (clock - start)).toBeCloseTo(over(start, clock - start), 9);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('the most specific day wins, and holidays count as Sundays unless given', () => {
  const holidays = { christmas: '12-25', memorial: 'last Monday in May', leap: '02-29' };
  const week = { default: 1, weekdays: 2, friday: 3 };
  const { on } = meansOf(week, { holidays });
  expect([on(1, 6), on(1, 4), on(1, 5), on(3, 1)]).toEqual([1, 2, 3, 2]);
  expect([on(12, 25), on(5, 28), on(5, 21)]).toEqual([1, 1, 2]);
  expect(meansOf({ ...week, holiday: 4 }, { holidays }).on(5, 28)).toBe(4);
});

test('a design day takes its own profile, or else that of a Monday', () => {
  const week = { weekend: 1, weekdays: 2, winterDesignDay: 3 };
  expect(meansOf(week, {}, { dayType: 'winterDesignDay' }).on(1, 7)).toBe(3);
  expect(meansOf(week, {}, { dayType: 'summerDesignDay' }).on(1, 7)).toBe(2);
});

test('a season may span the new year, and replaces only the days that it gives', () => {
  const winter = { from: '11-15', to: '02-28', weekdays: '68 degF' };
  const { on } = meansOf({ default: 5, seasons: { winter } });
  const values = [on(11, 14), on(11, 15), on(11, 17), on(2, 28), on(3, 1)];
  expect(values.map(Math.round)).toEqual([5, 20, 5, 20, 5]);
});

test('daylight saving moves schedules an hour earlier, in either hemisphere', () => {
  const hours = Array.from({ length: 24 }, (_, hour) => hour);
  const { on } = meansOf(hours, { daylightSaving: US_SAVING });
  expect([on(3, 11, 1), on(3, 11, 2), on(7, 1, 23)]).toEqual([1, 3, 0]);
  expect([on(11, 4, 0), on(11, 4, 1), on(11, 4, 2)]).toEqual([1, 1, 2]);
  const south = meansOf(hours, { daylightSaving: { from: '10-07', to: '04-01' } });
  expect([south.on(1, 1), south.on(7, 1), south.on(12, 31)]).toEqual([13, 12, 13]);
});

test('a set point is off in a step if it is off for most of it', () => {
  const { over } = meansOf({ until: { '07:00': 'off', '24:00': 20 } });
  expect(over(MONDAY + 6.25 * HOUR)).toBeNaN();
  expect(over(MONDAY + 6.75 * HOUR)).toBe(20);
});

test('only an adaptive master hears of changes', () => {
  const { means } = meansOf(SETBACK, {}, { adaptive: true });
  expect([0, 7, 8].map((hour) => means.nextEvent(hour * HOUR) / HOUR)).toEqual([7, 8, 23]);
  expect(meansOf(SETBACK).means.nextEvent(0)).toBe(Infinity);
  expect(meansOf(20, {}, { adaptive: true }).means.nextEvent(0)).toBe(Infinity);
});

const allYear = { from: '01-01', to: '12-31', default: 1 };

test.each([
  ['setbak', ': schedule "setbak" is not defined. Did you mean "setback"?'],
  [[1, 2], ': needs 24 hourly values, not 2'],
  [{ until: { '18:00': 1 } }, '.until: the day is not complete'],
  [{ until: { '25:00': 1 } }, '.until.25:00: "25:00" is not a time'],
  [{ until: { '07:00': 'off', '24:00': { rampTo: 1 } } }, '.until.24:00: a ramp cannot'],
  [{ until: { '07:00': true, '24:00': false } }, '.until.07:00: must be'],
  [{ weekdays: 1 }, ': there is no value for sunday'],
  [{ weekdys: 1, weekend: 1 }, '.weekdys: unknown key. Did you mean "weekdays"?'],
  [{ default: '3 W' }, '.default: "W" does not convert to "degC"'],
  [{ seasons: { a: allYear, b: allYear } }, '.seasons.b: overlaps an earlier season'],
  [{ seasons: { a: { ...allYear, to: '06-30' } } }, ': there is no value for sunday outside'],
])('refuses the schedule %j', (schedule, message) => {
  const text = refusal(zonesWith(schedule), { schedules: { setback: SETBACK } });
  expect(text).toMatch(`thermostat.heating${message}`);
});
