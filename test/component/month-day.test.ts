import { expect, it } from 'vitest';
import {
  COMMON_YEAR,
  formatMonthDay,
  monthNamed,
  parseMonthDay,
} from '../../src/component/month-day.ts';

it('reads and writes the month before the day', () => {
  expect(parseMonthDay('7-04')).toEqual({ month: 7, day: 4 });
  expect(formatMonthDay({ month: 7, day: 4 })).toBe('07-04');
});

it.each(['13-01', '00-10', '04-31', '04-00', '4/30', '04-30 ', ''])('refuses "%s"', (text) => {
  expect(parseMonthDay(text)).toBeUndefined();
});

it('has 29 February unless the year lacks it', () => {
  expect(parseMonthDay('02-29')).toEqual({ month: 2, day: 29 });
  expect(parseMonthDay('02-29', COMMON_YEAR)).toBeUndefined();
});

it('knows a month by three letters or more, in any case', () => {
  expect(['JAN', 'Sept', 'december', 'ma', 'mayo'].map(monthNamed)).toEqual([1, 9, 12, 0, 0]);
});
