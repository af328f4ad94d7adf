import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatClock } from '../../../src/component/calendar.ts';
import { readSeries } from '../../../src/component/csv/series.ts';
import { readCsv } from '../../../src/component/csv/table.ts';
import { InputError } from '../../../src/component/errors.ts';
import { csvText } from '../../../src/results/csv.ts';
import { mutationsOf } from '../../mutations.ts';

function read(content, dates?) {
  const { times, hasCalendar, columns } = readSeries(Buffer.from(content), 'data.csv', dates);
  return {
    times: [...times].map((time) => (hasCalendar ? formatClock(time) : time)),
    columns: columns.map(({ address, unit, values }) => [address, unit, ...values()]),
  };
}

const CLEAN = 'time,Süd (°C),load[a] (W)\n2017-01-12T23:00,1.5,1200.25\n2017-01-13T00:00,-2,3\n';
const EXPECTED = {
  times: ['2017-01-12T23:00:00', '2017-01-13T00:00:00'],
  columns: [
    ['Süd', '°C', 1.5, -2],
    ['load[a]', 'W', 1200.25, 3],
  ],
};
const EUROPEAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

describe('a table as people save it', () => {
  it.each([
    ['clean', CLEAN],
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['Unicode text from Excel', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['decimal commas', EUROPEAN],
    ['grouped thousands', EUROPEAN.replace('1200', '1.200')],
    ['quoted thousands', CLEAN.replace('1200.25', '"1,200.25"')],
    ['a declared separator', `sep=;\n${EUROPEAN}`],
    ['titles and blank rows', `Logger 7, roof;;\n;;\nSite;Köln\n${EUROPEAN}\n;;\n`],
    ['a comment', `# one, two, three\n${CLEAN}`],
    ['a column of remarks', CLEAN.replace(/^(?=.)/gm, 'checked,')],
    [
      'a line added in another encoding',
      Buffer.concat([Buffer.from('# é\n', 'latin1'), Buffer.from(CLEAN)]),
    ],
    ['empty last columns', CLEAN.replaceAll('\n', ',,\n')],
    ['spaces and capitals', CLEAN.replaceAll(',', ' , ').replace('time', 'Date/Time')],
    ['units in brackets', CLEAN.replace('(°C)', '[°C]').replace(' (W)', '(W)')],
    ['a date and a time', CLEAN.replace('time', 'Date,Time').replace(/T(?=\d)/g, ',')],
  ])('%s', (_, content) => {
    expect(read(content)).toEqual(EXPECTED);
  });

  it.each([
    ['12.01.2017 23:00', '12.01.2017 24:00'],
    ['12/01/2017 23:00:00', '13/01/2017'],
    ['1/12/17 11:00 PM', '1/13/17 12:00 AM'],
    ['12-Jan-17 23:00', '13 January 2017 0:00'],
    ['2017/1/12 23:00', '"Jan 13, 2017, 00:00"'],
  ])('has dates like %s and %s', (first, second) => {
    expect(read(`time,x\n${first},1\n${second},2`).times).toEqual(EXPECTED.times);
  });

  it('takes the order of a date from `dates`, and a unit for elapsed time', () => {
    expect(read('time,x\n01/02/2017,1', 'day-first').times).toEqual(['2017-02-01T00:00:00']);
    expect(read('Time (h);x\n0,5;1,234')).toEqual({ times: [1800], columns: [['x', '1', 1.234]] });
  });

  it.each([
    ['time,x\n01/01/2017,1\n01/02/2017,1', /:3: "01\/02\/2017" could start with the day or/],
    ['time,x\n13/01/2017,1\n01/14/2017,1', /:3: "01\/14\/2017" is not a local standard time/],
    ['time,x\n2017-01-01T00:00Z,1', /:2: .* has a time zone/],
    ['time;x\n60;0,5\n120;1.234', /:3: "1.234" could be 1234 or 1.234/],
    ['time,x\n60,"1,234"', /:2: "1,234" could be 1234 or 1.234/],
    ['time,x\n60,1,5\n120,2,5', /:2: this row has 3 cells, but the header on line 1 has 2/],
    ['time,x\n60,"1\n120,2', /:2: a quote is out of place/],
    ['time,x\n60,1e999', /:2: "1e999" under x is not a number/],
    ['date,x\n42736.5,1', /:2: "42736.5" is not a local standard time/],
    ['PK\x03\x04\0\0', /Save the sheet as CSV/],
    ['\n\n', /it is empty/],
  ])('is refused for %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

it('gives back any text and number that Stepwell wrote', () => {
  const signs = fc.constantFrom(...'ab<>=+-@,;"|\t[]() .é#');
  const name = fc.string({ unit: signs, minLength: 1 });
  const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
  const property = fc.property(name, value, (label, number) => {
    const heading = csvText(`zones.x[${label}] (W/(m2 K))`);
    expect(read(`time,${heading}\n60,${number}\n`).columns).toEqual([
      [`zones.x[${label}]`, 'W/(m2 K)', number],
    ]);
    const cell = `${label.trim()}z`;
    const { rows } = readCsv(Buffer.from(`name,size\n${csvText(cell)},1\n`), 'cases.csv');
    expect(rows.map(({ cells }) => cells)).toEqual([[cell, '1']]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it.each([CLEAN, EUROPEAN])('refuses a damaged table, or keeps the rows that are whole', (text) => {
  const lastRow = text.slice(text.indexOf('\n2017-01-13'));
  const property = fc.property(mutationsOf(text), (damaged) => {
    try {
      const { times, columns } = read(damaged);
      if (!damaged.endsWith(lastRow)) return;
      expect([times.at(-1), columns[0].at(-1)]).toEqual([EXPECTED.times[1], -2]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.problems[0].file).toBe('data.csv');
    }
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});
