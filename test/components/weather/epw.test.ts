import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  relativeHumidity,
  standardPressure,
} from '../../../components/physics/air/psychrometrics.ts';
import { readEpw } from '../../../components/weather/epw/read.ts';
import { InputError } from '../../../src/component/index.ts';
import { epwText } from './epw-text.ts';

function read(contents) {
  const warnings: string[] = [];
  const epw = readEpw(Buffer.from(contents), 'site.epw', (message) => warnings.push(message));
  return { ...epw, columns: epw.table.columns, warnings };
}

const readRows = (row, options = {}) => read(epwText({ row, ...options }));
const editLine = (number, edit) =>
  epwText()
    .split('\n')
    .flatMap((line, index) => (index + 1 === number ? edit(line) : line))
    .join('\n');

test('reads each field into the units of the ports', () => {
  const { table, columns, warnings, notes } = readRows(() => ({ snowDepth: 12, dewPoint: -2.5 }));
  expect(table.site).toEqual({ latitude: 40, longitude: -105, timeZone: -7, elevation: 1600 });
  expect(Object.fromEntries(Object.entries(columns).map(([name, c]) => [name, c[12]]))).toEqual({
    outdoorTemperature: 13,
    outdoorHumidityRatio: expect.closeTo(0.0031, 4),
    dewPoint: -2.5,
    barometricPressure: 100_000,
    windSpeed: 3,
    windDirection: 180,
    skyTemperature: expect.closeTo(-3.45, 2),
    cloudCover: 0.4,
    snowDepth: 0.12,
    directNormal: 790,
    diffuseHorizontal: 99,
    globalHorizontal: 452,
    rain: 0,
  });
  expect(warnings).toEqual([]);
  expect(notes).toEqual([
    expect.stringMatching(/^Weather from site\.epw: Testville, XX, USA, Test/),
  ]);
});

test('reads any number as JavaScript does', () => {
  fc.assert(
    fc.property(fc.double({ min: -89, max: 69, noNaN: true }), fc.nat(18), (value, digits) => {
      const texts = [value.toFixed(digits), value.toExponential(digits), ` ${value} `];
      const { columns } = readRows(({ hour }) => ({ dryBulb: texts[hour - 1] ?? 0 }), { days: 1 });
      expect([...columns.outdoorTemperature.subarray(0, 3)]).toEqual(texts.map(Number));
    }),
    { seed: 1, numRuns: 50 },
  );
});

test.each([
  ['CRLF and a byte-order mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(text.replace('Made up', 'Erdacht für'), 'latin1')],
  ['blank lines and no last line feed', (text) => text.replaceAll('\n', '\n\n').trim()],
  ['padding', (text) => text.replaceAll(',', ' , ')],
  ['quoted fields', (text) => text.replace(/^COMM.*\n/gm, '').replace(/[^,\n]+/g, '"$&"')],
  ['a header padded by a spreadsheet', (text) => text.replace(/^[A-Z].*/gm, '$&,,,,')],
  ['dates with the names of months', (text) => text.replace('1/1,1/3', '1-Jan,Jan 3')],
  ['a comma in the name', (text) => text.replace('Testville', 'Test, Ville')],
  ['days of the year', (text) => text.replace('1/1,1/3', '1,3')],
  ['a remark after the elevation', (text) => text.replace(',1600', ',1600,BSk')],
  ['a row of 32 fields', (text) => text.replace(/(\n2017,1,2,5,.*),0,0,1\n/, '$1\n')],
  ['32 fields', (text) => text.replaceAll(',0,0,1\n', '\n')],
  [
    'two periods',
    (text) => text.replace(/PERIODS,1,1.*/, 'PERIODS,2,1,A,Sunday,1/1,1/1,B,Monday,1/2,1/3'),
  ],
])('reads the same weather with %s', (_, change) => {
  expect(read(change(epwText())).table).toEqual(read(epwText()).table);
});

test('places sub-hourly rows by their order', () => {
  const { table, columns } = readRows(({ index }) => ({ dryBulb: index / 10 }), { perHour: 4 });
  expect(table.recordsPerDay).toBe(96);
  expect(columns.outdoorTemperature[101]).toBe(10.1);
});

test('spreads rain over the hours in which it gathered', () => {
  const { columns } = readRows(({ index }) =>
    index === 9 ? { rainDepth: 10.8, rainHours: 3 } : {},
  );
  expect([...columns.rain.subarray(6, 11)].map((rate) => rate * 1e6)).toEqual(
    [0, 1, 1, 1, 0].map((rate) => expect.closeTo(rate, 12)),
  );
});

test('notes that holidays in the header are not used', () => {
  expect(read(epwText({ holidays: 'No,4/29,10/28,0' })).notes[1]).toMatch(/holidays.*not used/);
});

describe('the year', () => {
  const mixedYears = ({ day }) => ({ year: 1990 + day });

  test("is an actual year's own, whatever the header's weekday", () => {
    const { table, notes } = read(epwText({ year: 2013 }));
    expect(table.year).toBe(2013);
    expect(notes[1]).toMatch(/start on a Tuesday/);
  });

  test("of a typical year starts on the header's weekday", () => {
    expect(readRows(mixedYears, { weekday: 'THURSDAY' }).table.year).toBe(2015);
  });

  test('has a leap day only if the rows do', () => {
    const february = { month: 2, day: 28, weekday: 'Tuesday' };
    expect(readRows(mixedYears, { ...february, year: 2020 }).table.year).toBe(2012);
    expect(readRows(() => ({ year: 2012 }), february).table.year).toBe(2017);
  });
});

describe('missing data', () => {
  test('is interpolated over a short gap, with a warning at its first line', () => {
    const { columns, warnings } = readRows(({ index }) =>
      index === 3 || index === 4 ? { dryBulb: 99.9 } : {},
    );
    expect([...columns.outdoorTemperature.subarray(2, 6)]).toEqual([3, 4, 5, 6]);
    expect(warnings).toEqual([
      expect.stringMatching(/^site\.epw:12: dry bulb .* 2 of 72 rows; .*interpolated/),
    ]);
  });

  test.each([1, 2, 3])('for all of day %s repeats another day', (gap) => {
    const blank = { dryBulb: '', global: 9999, beam: 9999, diffuse: 9999, windDirection: 999 };
    expect(readRows(({ day }) => (day === gap ? blank : {})).columns).toEqual(
      read(epwText()).columns,
    );
  });

  test('in dew point and pressure follows from relative humidity and elevation', () => {
    const { columns, warnings } = readRows(() => ({
      dewPoint: 99.9,
      relativeHumidity: 50,
      pressure: 999_999,
    }));
    const pressure = standardPressure(1600);
    expect(columns.barometricPressure[9]).toBe(pressure);
    expect(relativeHumidity(10, columns.outdoorHumidityRatio[9], pressure)).toBeCloseTo(0.5, 8);
    expect(warnings).toHaveLength(2);
  });

  test('in infrared follows from dew point and opaque cloud', () => {
    const row = () => ({ infrared: 9999, dryBulb: 20, dewPoint: 10, opaqueCover: 0 });
    // ε = 0.787 + 0.764·ln(283.15/273) = 0.8149
    expect(readRows(row).columns.skyTemperature[0]).toBeCloseTo(
      293.15 * 0.8149 ** 0.25 - 273.15,
      2,
    );
  });

  test('in sky cover follows from the sunshine', () => {
    const dull = { global: 10, beam: 0, diffuse: 10 };
    const { columns } = readRows(({ day, hour }) => ({
      global: hour > 8 && hour < 17 ? 360 : 0,
      totalCover: 99,
      opaqueCover: 0,
      ...(day === 2 && dull),
    }));
    expect(columns.cloudCover[12]).toBeLessThan(0.1);
    expect(columns.cloudCover[36]).toBe(1);
  });

  test.each([[['global']], [['beam']], [['diffuse']], [['beam', 'diffuse']]])(
    'in %s follows from the other solar fields',
    (names) => {
      const { columns } = readRows(() => Object.fromEntries(names.map((name) => [name, 9999])));
      const beamOnGround = columns.globalHorizontal[12] - columns.diffuseHorizontal[12];
      // At 12:30 on 1 January the sun stands 26.7° high.
      expect(beamOnGround / columns.directNormal[12]).toBeCloseTo(0.449, 2);
      expect(columns.directNormal[12]).toBeGreaterThan(700);
    },
  );
});

test('warns of radiation that does not fit the sun of the site', () => {
  expect(read(epwText({ location: '40,-105,-5,0' })).warnings).toEqual([
    expect.stringMatching(/1\d\d min earlier.*time zone/),
    expect.stringMatching(/below the horizon/),
  ]);
});

describe('fields that contradict each other', () => {
  test('a dew point left at 0 gives way to the relative humidity', () => {
    const { columns, warnings } = readRows(() => ({
      dryBulb: 30,
      dewPoint: 0,
      relativeHumidity: 80,
    }));
    expect(relativeHumidity(30, columns.outdoorHumidityRatio[9], 100_000)).toBeCloseTo(0.8, 8);
    expect(warnings[0]).toMatch(/^site.epw:9: dew point and relative humidity disagree in 72 of/);
  });

  test('any other dew point counts, with a warning unless the relative humidity is left at 0', () => {
    const { columns, warnings } = readRows(({ index }) =>
      index === 20 ? { relativeHumidity: 80 } : {},
    );
    expect(columns.dewPoint[20]).toBe(-5);
    expect(warnings).toEqual([expect.stringMatching(/^site.epw:29: .* disagree in 1 of 72/)]);
    expect(readRows(() => ({ relativeHumidity: 0 })).warnings).toEqual([]);
  });

  test('the hours that a typical year smooths between its months are let be', () => {
    const row = ({ index }) => (index === 22 || index === 25 ? { relativeHumidity: 99 } : {});
    expect(readRows(row, { day: 31, weekday: 'Tuesday' }).warnings).toEqual([]);
  });

  test.each([[['global']], [['beam']], [['diffuse']], [['beam', 'diffuse']]])(
    '%s left at 0 follows from the other solar fields',
    (names) => {
      const given = (value) => readRows(() => Object.fromEntries(names.map((it) => [it, value])));
      expect(given(0).columns).toEqual(given(9999).columns);
      expect(given(0).warnings[0]).toMatch(/do not add up/);
    },
  );

  test('a decimal comma, which adds a field, is warned of', () => {
    const { warnings } = read(editLine(30, (line) => line.replace(',-5,', ',-5,5,')));
    expect(warnings[0]).toMatch(/^site.epw:30: some rows have fewer or more fields/);
  });
});

describe('a damaged file', () => {
  const text = epwText();

  test.each([
    ['empty', '', 1, /is empty/],
    ['another format', 'date,temperature\n', 1, /starts with "LOCATION,"/],
    ['zipped', 'PK\x03\x04', 1, /unpack it/],
    ['cut in the header', text.slice(0, 90), 3, /truncated/],
    ['cut in a row', text.slice(0, -30), 80, /where 35 are expected.*truncated/],
    ['cut after a row', editLine(80, () => []), 79, /ends before 01-03 hour 24.*truncated/],
    ['a lost row', editLine(20, () => []), 20, /expected 01-01 hour 12 but found 01-01 hour 13/],
    ['a doubled row', editLine(20, (line) => [line, line]), 21, /expected 01-01 hour 13/],
    ['extra rows', text.replace('1/1,1/3', '1/1,1/2'), 57, /after the end date/],
    [
      'a word for a number',
      editLine(9, (line) => line.replace('100000', 'high')),
      9,
      /pressure \(field 10\).*"high"/,
    ],
    ['a short row', editLine(30, (line) => line.slice(0, 40)), 30, /where 35 are expected/],
    [
      'a wrong latitude',
      epwText({ location: '140,-105,-7,0' }),
      1,
      /latitude .* -90 to 90, not "140"/,
    ],
    ['no DATA PERIODS', editLine(8, () => []), 8, /Add one above/],
    ['a wrong date', text.replace('1/1,1/3', '1/1,31/1'), 8, /"31\/1".*month\/day/],
    ['7 rows an hour', text.replace('PERIODS,1,1', 'PERIODS,1,7'), 8, /divisor of 60/],
    ['kelvins', epwText({ row: () => ({ dryBulb: 280 }) }), 9, /dry bulb \(field 7, in °C\)/],
  ])('that is %s is refused with its line', (_, contents, line, message) => {
    const problems = [{ file: 'site.epw', line, message: expect.stringMatching(message) }];
    expect(() => read(contents)).toThrow(expect.objectContaining({ problems }));
  });

  test('is either refused or gives finite weather', () => {
    const junk = fc.constantFrom('', ',', '\n', '-', '.', '9999', 'x', '"', '1e999');
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(12), junk, (at, length, inserted) => {
        try {
          const { columns } = read(text.slice(0, at) + inserted + text.slice(at + length));
          expect(Object.values(columns).every((c) => c.every(Number.isFinite))).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          expect(error.problems[0].line).toBeGreaterThan(0);
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
