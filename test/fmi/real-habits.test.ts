/** What real FMUs do, and need of a master. */
import { beforeEach, describe, expect, it } from 'vitest';
import { failure } from '../master/mocks.ts';
import { requireOrSkip } from '../outside-data.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { HAS_COMPILER } from './build.ts';
import { fileOf, outcome, probe, SAVES, STATE, system } from './probe.ts';

const LOOP = ['a.y b.u', 'b.y a.u'];
const near = (value, digits = 10) => expect.closeTo(value, digits);

beforeEach((context) => requireOrSkip(context, HAS_COMPILER, 'needs a C compiler, cc'));

describe.each([2, 3])('an FMU for FMI %i', (version) => {
  const fmu = (words, options?) => probe(version, words, options);
  const yOf = async (bytes, options?) => (await outcome(bytes, options)).end['model.y'];
  const given = (key, value) => ({ set: { [`components.model.${key}`]: value } });

  it('is promised that no earlier step will be undone, alone and in a loop', async () => {
    const a = fmu('tentative sum u=2', { flags: SAVES });
    expect(await yOf(a)).toEqual(near(2));
    expect(await yOf(a, given('step', 0.05))).toEqual(near(2));
    const { end } = await outcome(system({ a, b: fmu('k=0 c=2', { flags: STATE }) }, LOOP));
    expect(end['a.y']).toEqual(near(2));
  });

  it('gets no such promise for inner steps that are all taken again', async () => {
    const a = { use: fileOf(fmu('sum c=1', { flags: SAVES })), step: 0.025 };
    const { end, summary } = await outcome(system({ a, b: fmu('k=-1', { flags: STATE }) }, LOOP));
    expect(summary.run.iterationsMean).toBeGreaterThan(1);
    expect(end['a.y']).toEqual(near(1.1 ** -10, 3));
  });

  it('is asked for no state until a step must be undone', async () => {
    expect(await yOf(fmu('no-state c=1', { flags: STATE }))).toBe(1);
    const { end, summary } = await outcome(fmu('sum u=1 refuses=0.55', { flags: STATE }));
    expect([end['model.y'], summary.run.steps]).toEqual([near(1), 15]);
  });

  it('is not disturbed by checkpoints', async () => {
    const options = { out: scratchFolder()('out'), checkpointEvery: 0 };
    expect(await yOf(fmu('forgets sum u=1', { flags: SAVES }), options)).toEqual(near(1));
  });

  it.each([
    ['late-defaults c=1', 'parameters.c', 7],
    ['', 'parameters.u', 2],
    ['tolerance', 'tolerance', 1e-8],
  ])('with "%s" takes %s', async (words, key, value) => {
    expect(await yOf(fmu(words), given(key, value))).toBe(value);
  });

  it.each([
    ['k=0.5 c=10', 'jacobi', 20],
    ['k=0.999 c=0.02', 'gauss-seidel', 20],
    ['k=-3 c=80', 'iterative', 20],
  ])('starts where its loop with "%s" rests, under %s', async (words, scheme, rest) => {
    const fmus = { a: fmu(words, { flags: STATE }), b: fmu('lag k=100', { flags: STATE }) };
    const { rows, warned } = await outcome(system(fmus, LOOP), { scheme, record: ['b.y'] });
    expect(rows.map(({ values }) => values[0])).toEqual(Array(10).fill(near(rest, 9)));
    expect(warned).toBe('');
  });

  it('warns of a start that cannot settle', async () => {
    const fmus = { a: fmu('square c=1'), b: fmu('lag k=100') };
    expect((await outcome(system(fmus, LOOP))).warned).toMatch(/start of \w.y had not settled/);
  });

  it('keeps the start value of an input until its source has one', async () => {
    const fmus = { a: fmu('lag positive u=293.15 k=100'), b: fmu('sum k=0 c=300') };
    expect((await outcome(system(fmus, LOOP))).end['a.y']).toBe(300);
  });

  it('that cannot go back gets gauss-seidel, and a library of its own for each start', async () => {
    const a = fmu('once sum k=0 c=1', { flags: 'canBeInstantiatedOnlyOncePerProcess="true"' });
    const looped = system({ a, b: fmu('sum k=0') }, LOOP);
    const { end, warned } = await outcome(looped);
    expect([end['a.y'], warned]).toEqual([1, expect.stringMatching(/scheme is gauss-seidel/)]);
    expect(await failure(looped, { scheme: 'iterative' })).toMatch(/which \w cannot do/);
    const time = { from: '01-01', to: '01-01', step: '6 h' };
    expect((await outcome(system({ a }, [], { time }))).end['a.y']).toBe(1);
  });

  it.each([
    ['gal', '<BaseUnit m="3" factor="0.00454609"/>', 'm3', 4.54609],
    ['bar', '<BaseUnit kg="1" m="-1" s="-2" factor="1e5" offset="101325"/>', 'Pa', 100_101_325],
    ['degC', '<BaseUnit K="1" offset="273.15"/>', 'K', 1273.15],
    ['', '', 'K', 1000],
  ])('means by "%s" what it defines', async (unit, base, to, value) => {
    const units = `<Unit name="${unit}">${base}</Unit>`;
    const a = fmu('c=1000', { variables: unit ? `y@${unit}` : 'y', units });
    const { end } = await outcome(
      system({ a, b: fmu('', { variables: `u@${to} y` }) }, ['a.y b.u']),
    );
    expect(end['b.y']).toEqual(near(value, 6));
  });

  it('has the time of the calendar, or hears that warm-up has taken it ahead', async () => {
    const time = { from: '07-01', to: '07-01', step: '1 h' };
    const first = async (fmus, links?) => {
      const { rows, warned } = await outcome(system(fmus, links, { time, record: ['a.y'] }));
      return [rows[0].values[0], /ahead of the calendar/.test(warned)];
    };
    const [a, b] = [fmu('clock'), fmu('')];
    expect(await first({ a })).toEqual([15_642_000, false]);
    expect(await first({ a, b }, ['b.y a.u'])).toEqual([expect.any(Number), true]);
    const afresh = { use: fileOf(a), warmup: false };
    expect(await first({ a: afresh, b }, ['b.y a.u'])).toEqual([15_642_000, false]);
  });

  it('is given a stop time, in whole days with a calendar', async () => {
    expect(await yOf(fmu('needs-stop', { experiment: 'stopTime="0.3" stepSize="0.1"' }))).toBe(0.3);
    const time = { from: '01-02', duration: '30 h', step: '6 h' };
    expect((await outcome(system({ a: fmu('needs-stop') }, [], { time }))).last).toEqual([259_200]);
  });

  it('that ends inside a step has no row for a time that it did not reach', async () => {
    const a = fmu('clock ends=0.42');
    const alone = await outcome(a);
    expect(alone.rows.at(-1)).toMatchObject({ time: 0.42, values: [near(0.42)] });
    const { rows, summary } = await outcome(system({ a, b: fmu('clock') }));
    expect(rows.at(-1).time).toBe(0.4);
    expect(summary.warnings.find(({ time }) => time)).toMatchObject({ role: 'a', time: '0.42 s' });
  });

  it('may use much stack, and log from a thread of its own', async () => {
    const { end, warned } = await outcome(fmu('stack=4 thread c=1'));
    expect([end['model.y'], warned]).toEqual([1, expect.stringContaining("the solver's thread")]);
  });

  it('may write character references, and an empty experiment', async () => {
    const options = {
      variables: 'y:T&#228;&amp;lt;@&#xB0;C',
      experiment: 'startTime="0" stopTime="0"',
    };
    const { ofType, rows } = await outcome(fmu('c=20', options));
    expect(ofType('started')[0].columns).toEqual([{ name: 'model.Tä&lt;', unit: '°C' }]);
    expect(rows.at(-1).time).toBe(1);
  });

  it('can have a row for the start', async () => {
    const { rows } = await outcome(fmu('sum u=1 c=5'), { set: { 'time.reportStart': true } });
    expect([rows.length, rows[0].time, rows[0].values]).toEqual([11, 0, [5]]);
  });

  it('has any variable recorded, which changes no wiring', async () => {
    const fmus = { a: fmu('k=3'), b: fmu('u=2', { variables: 'u:k y' }) };
    const { end } = await outcome(system(fmus), { record: ['a.k', 'b.y'] });
    expect(end).toEqual({ 'a.k': 3, 'b.y': 2 });
    expect((await outcome(fmu('', { variables: 'switch' }))).end).toEqual({ 'model.switch': 1 });
  });
});

describe('an FMU for FMI 3', () => {
  it('is known by its aliases', async () => {
    const edit = (xml) =>
      xml.replace(/(<Float64 name="([uyc])"[^>]*)\/>/g, '$1><Alias name="room.$2"/></Float64>');
    const a = { use: fileOf(probe(3, '', { edit })), parameters: { 'room.c': 7 } };
    const { end } = await outcome(system({ a }, [{ value: 1, to: 'a.room.u' }]), {
      record: ['a.room.y'],
    });
    expect(end).toEqual({ 'a.room.y': 8 });
  });

  it('warns once of a 64-bit value that is rounded', async () => {
    const more = '<Int64 name="n" valueReference="5" causality="output"/>';
    const { warnings } = (await outcome(probe(3, '', { variables: 'y', more }))).summary;
    expect(warnings).toMatchObject([
      { message: expect.stringContaining('"n" is beyond'), count: 1 },
    ]);
  });
});

describe('a connection', () => {
  const pair = () => ({
    a: probe(2, 'c=20', { variables: 'y@degC' }),
    b: probe(2, '', { variables: 'u@K y:z u2:y@degC' }),
  });

  it.each([
    [{ factor: -2, offset: 1 }, -585.3],
    [{ convertUnits: false, offset: 1 }, 21],
  ])('with %j changes the signal, and wiring by name can be off', async (keys, value) => {
    const links = [{ from: 'a.y', to: 'b.u', ...keys }];
    const run = async (rest) => (await outcome(system(pair(), links, rest))).end['b.z'];
    expect(await run({ wireByName: false })).toEqual(near(value));
    expect(await run({})).toEqual(near(value + 20));
  });

  it('of a value takes no factor', async () => {
    const links = [{ value: 1, to: 'b.u', factor: 2 }];
    expect(await failure(system(pair(), links))).toMatch(/connections\[0\].*are for signals/);
  });
});
