/** Today's code against what each release wrote. docs/compatibility.md says what to do on a failure. */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { simulate } from '../../src/index.ts';
import { readResults } from '../../src/compare/read-results.ts';
import { stepwell } from '../cli/command.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { acceptsKey, commandNames, portNames, schemas } from './names.ts';
import { meaningOf, withHost, withSession } from './wire.ts';

const RELEASES = readdirSync(import.meta.dirname).filter((name) => name.startsWith('release-'));
/** Of the largest value of a result. It leaves room for other solvers, but not for another meaning. */
const CLOSE = 0.02;
/** For results that are zero but for round-off, in their own unit. */
const NEGLIGIBLE = 1e-6;

function valuesIn(folder) {
  const { metrics, series } = readResults(folder);
  return new Map([
    ...[...metrics].map(([name, { value, unit }]) => [`${name} (${unit})`, [value]]),
    ...[...series].map(([name, { values, unit }]) => [`${name} (${unit})`, [...values]]),
  ]);
}

/** The metrics and columns of `expected` that `folder` lacks, or has with other values. */
function departures(folder, expected) {
  const found = valuesIn(folder);
  const isClose = ([name, values]) => {
    const allowed = NEGLIGIBLE + CLOSE * Math.max(...values.map(Math.abs));
    return values.every((value, i) => Math.abs(found.get(name)?.[i] - value) <= allowed);
  };
  return [...valuesIn(expected)].filter((entry) => !isClose(entry)).map(([name]) => name);
}

/** The paths of a summary's keys, with the type of each value. */
function shapeOf(data, path = '') {
  if (typeof data !== 'object' || data === null) return [`${path}: ${typeof data}`];
  return Object.entries(data).flatMap(([key, value]) =>
    shapeOf(value, Array.isArray(data) ? `${path}[]` : `${path}.${key}`),
  );
}

const missing = (stored, present) => stored.filter((name) => !present.includes(name));

it('has the fixtures of a release', () => expect(RELEASES).toContain('release-1'));

describe.each(RELEASES)('%s', (release) => {
  const stored = (name = '') => join(import.meta.dirname, release, name);
  const read = (name) => readFileSync(stored(name), 'utf8');
  const linesOf = (name) => read(name).trimEnd().split('\n');

  it('its scenario gives the same results, and its checkpoint goes on to them', async () => {
    const path = scratchFolder();
    const summary = await simulate(stored('building.yaml'), { out: path('whole') });
    expect(departures(path('whole'), stored('finished'))).toEqual([]);
    const storedShape = shapeOf(JSON.parse(read('finished/summary.json')));
    expect(missing(storedShape, shapeOf(JSON.parse(JSON.stringify(summary))))).toEqual([]);

    cpSync(stored('stopped'), path('resumed'), { recursive: true });
    const { status, stderr } = await stepwell('run', '--resume', path('resumed'));
    expect(status, stderr).toBe(0);
    expect(departures(path('resumed'), stored('finished'))).toEqual([]);
    const rows = readFileSync(path('resumed/timeseries.csv'), 'utf8');
    expect(rows.startsWith(read('stopped/timeseries.csv'))).toBe(true);
  });

  it('its warmed-up state starts a run', async () => {
    const out = scratchFolder()();
    await simulate(stored('building.yaml'), { warmStart: stored('finished'), out });
    expect(departures(out, stored('finished'))).toEqual([]);
  });

  it('its results open in `compare`', async () => {
    const [folder, path] = [stored('finished'), scratchFolder()];
    const { status, stderr } = await stepwell('compare', folder, folder, '--out', path());
    expect(status, stderr).toBe(0);
    const { metrics, series, times } = readResults(folder);
    const [header, ...rows] = linesOf('finished/timeseries.csv');
    expect([...metrics.keys()]).toEqual(
      Object.keys(JSON.parse(read('finished/summary.json')).metrics),
    );
    expect([series.size, times.length - 1]).toEqual([header.split(',').length - 1, rows.length]);
  });

  it('its commands and flags exist', () => {
    expect(missing(linesOf('commands.txt'), commandNames())).toEqual([]);
  });

  it('its keys keep their choices and units', async () => {
    const all = await schemas();
    expect(linesOf('keys.txt').filter((line) => !acceptsKey(all, line))).toEqual([]);
  });

  it('its ports can be recorded', async () => {
    expect(missing(linesOf('ports.txt'), await portNames(stored('building.yaml')))).toEqual([]);
  });

  it("its components load, and a host of them answers its master's requests as before", () =>
    withHost(stored(), async (host) => {
      for (const exchanges of JSON.parse(read('wire.json'))) {
        await withSession(host, async (ask) => {
          for (const { request, reply } of exchanges)
            expect(meaningOf(await ask(request))).toMatchObject(meaningOf(reply));
        });
      }
    }));
});
