import { expect, it } from 'vitest';
import { compareResults } from '../../src/compare/compare.ts';
import { comparePage } from '../../src/compare/page.ts';
import { formatComparison } from '../../src/cli/output/comparison.ts';
import { readResults } from '../../src/compare/read-results.ts';
import { stepwell } from '../cli/command.ts';
import { scratchFolder } from '../scratch-folder.ts';

function folder(csv, metrics = {}, start?) {
  const summary = JSON.stringify({ stepwell: 1, run: { start }, metrics });
  return scratchFolder({ 'summary.json': summary, 'timeseries.csv': csv })();
}

const load = (value, unit = 'kWh') => ({ 'load.heating': { value, unit } });
const compare = (first, second, ...tolerances) =>
  compareResults(readResults(first), readResults(second), tolerances).comparison;
const HEADER = 'time,"a.t[x, (y)] (degC)"';
const pair = () => [
  folder(`${HEADER}\n1,20\n2,20\n`, load(100)),
  folder(`${HEADER},b.u (W/(m2 K))\n1,20.3,0\n2,19.6,0\n`, load(0.101, 'MWh')),
];

it('gives the differences, second less first, in the units of the first', () => {
  const { metrics, series, runs, withinTolerance } = compare(...pair());
  expect(metrics).toMatchObject([{ difference: expect.closeTo(1, 9), unit: 'kWh' }]);
  expect(series).toMatchObject([
    {
      name: 'a.t[x, (y)]',
      largest: expect.closeTo(0.4, 9),
      mean: expect.closeTo(-0.05, 9),
      rms: expect.closeTo(Math.sqrt(0.125), 9),
      time: 2,
    },
  ]);
  expect(runs.map(({ unmatched }) => unmatched)).toEqual([[], ['b.u']]);
  expect(withinTolerance).toBeNull();
});

it.each([
  [['3%'], true],
  [['0.015'], false],
  [['1.5%', '0.5K'], true],
  [['0.7 degF'], false],
  [['0.5%', '0.5K'], false],
])('judges by %j', (tolerances, verdict) => {
  expect(compare(...pair(), ...tolerances).withinTolerance).toBe(verdict);
});

it('leads with the largest difference, and tells what changed in the scenario', () => {
  const run = (values, scenario) => {
    const entries = Object.entries(values).map(([name, value]) => [name, { value, unit: 'kWh' }]);
    const summary = JSON.stringify({ stepwell: 1, run: {}, metrics: Object.fromEntries(entries) });
    const files = { 'summary.json': summary, 'timeseries.csv': 'time\n1\n' };
    return readResults(scratchFolder({ ...files, 'scenario.yaml': scenario })());
  };
  const { comparison, overlay } = compareResults(
    run({ lonely: 1, same: 5, small: 100, large: 10 }, 'a: { size: [1, 2], gone: <b> }'),
    run({ same: 5, small: 101, large: 15 }, 'a: { size: [1, 3] }'),
    [],
  );
  expect(comparison.changes).toEqual([
    { key: 'a.size[1]', first: 2, second: 3 },
    { key: 'a.gone', first: '<b>' },
  ]);
  const text = formatComparison(comparison);
  expect(text).toMatch(/large[^]*small[^]*a\.size\[1\] +2 +3[^]*1 of 3 metrics do not differ/);
  expect(text).not.toMatch(/same|differ less/);
  const [body] = /<main>[^]*<\/main>/.exec(comparePage(comparison, overlay));
  expect(body).toMatch(/>large<[^]*>small<[^]*do not differ[^]*>same<[^]*a\.gone[^]*lonely/);
  expect(body).not.toContain('<b>');
});

it('compares the metrics of runs that recorded nothing', () => {
  const [first, second] = [100, 103].map((value) => folder('time\n1\n', load(value)));
  expect(compare(first, second).metrics).toMatchObject([{ difference: 3 }]);
});

it('compares rows of different lengths, and years, as means where they overlap', () => {
  const rows = (year, ...cells) =>
    `${HEADER}\n${cells.map(([time, value]) => `${year}-01-01T${time}:00,${value}\n`).join('')}`;
  const hourly = rows(2017, ['01:00', 2], ['02:00', 9]);
  const halves = rows(1999, ['00:30', 1], ['01:00', 4]);
  const { series, notes } = compare(
    folder(hourly, {}, '2017-01-01T00:00:00'),
    folder(halves, {}, '1999-01-01T00:00:00'),
  );
  expect(series).toMatchObject([{ largest: 0.5, time: '2017-01-01T01:00:00' }]);
  expect(notes.join()).toMatch(/different years.*periods differ.*report steps differ/);
});

it.each([
  [() => [pair()[0], scratchFolder()()], /there is no summary\.json/],
  [() => [folder(`${HEADER}\n1,2\n2,two\n`), folder('time\n')], /timeseries\.csv:3: "two"/],
  [() => [folder(`${HEADER}\n1\n`), folder('time\n')], /timeseries\.csv:2: .*is not a number/],
  [() => [scratchFolder({ 'summary.json': '{"stepwell":2}' })(), ''], /not a summary of format 1/],
  [
    () => [folder(`${HEADER}\n1,2\n`), folder('time,b.u (W)\n1,2\n')],
    /no metric or series in common/,
  ],
  [() => [...pair(), '3 Pa'], /"3 Pa" fits nothing/],
  [() => [...pair(), '-1%'], /at least 0/],
])('refuses bad input %#', (args, message) => {
  expect(() => compare(...args())).toThrow(message);
});

it('exits with 1 beyond the tolerance, and with 0 for a run against itself', async () => {
  const [first, second] = pair();
  const beyond = await stepwell('compare', first, second, '--tolerance', '0.1K');
  expect(beyond.status).toBe(1);
  expect(beyond.stdout).toMatch(/a\.t\[x, \(y\)\].* 0\.4 +K .*beyond/);
  expect((await stepwell('compare', first, first, '--tolerance', '0')).status).toBe(0);
});
