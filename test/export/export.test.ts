import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { beforeEach, describe, expect, it } from 'vitest';
import { openScenario } from '../../src/api/open.ts';
import { FORMATS } from '../../src/api/simulation.ts';
import { exportScenario } from '../../src/export/export.ts';
import { describeFmu, OWN_PLATFORM } from '../../src/fmi/format/fmu.ts';
import { importFile } from '../../src/scenario/import.ts';
import { loadScenario } from '../../src/scenario/load.ts';
import { stepwell } from '../cli/command.ts';
import { HAS_COMPILER } from '../fmi/build.ts';
import { fileOf, outcome, probe } from '../fmi/probe.ts';
import { requireOrSkip } from '../outside-data.ts';
import { scratchFolder } from '../scratch-folder.ts';

const CASE_600 = 'scenarios/bestest/600.yaml';
const ROOM = 'zones.temperature[room]';
const DAY = { from: '03-05', to: '03-05', reportStep: 'step', record: [ROOM, 'hvac.heating'] };
const HAS_DRIVER = process.platform === 'linux' && spawnSync('python3', ['-V']).status === 0;

const near = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));
const column = ({ rows }, at = 0) => rows.map(({ values }) => values[at]);

async function exported(source, overrides = {}, options = {}) {
  const all = { format: 'fmu', version: 2, platforms: [OWN_PLATFORM], name: 'it', ...options };
  return (await exportScenario(await loadScenario(source, overrides), all, openScenario)).bytes;
}

const made = new Map();
function once(key, make) {
  if (!made.has(key)) made.set(key, make());
  return made.get(key);
}
const case600 = (version) => once(version, () => exported(CASE_600, DAY, { version }));
const direct = (day = DAY.from) =>
  once(day, () => outcome(CASE_600, { ...DAY, from: day, to: day }));

async function driven(context, version, task) {
  requireOrSkip(context, HAS_DRIVER, 'needs python3 on Linux');
  const args = [`${import.meta.dirname}/driver.py`, fileOf(await case600(version)), task];
  const env = { ...process.env, STEPWELL_NODE: process.execPath };
  return JSON.parse(execFileSync('python3', args, { encoding: 'utf8', env, timeout: 100_000 }));
}

beforeEach((context) => requireOrSkip(context, HAS_COMPILER, 'needs a C compiler, cc'));

describe.each([2, 3])('case 600 as an FMU for FMI %i', (version) => {
  it("gives the direct run's values under Stepwell, and its means over a longer step", async () => {
    const step = version === 2 ? 600 : 3600;
    const [own, expected] = [await outcome(await case600(version), { step }), await direct()];
    const hours = Array.from({ length: 86_400 / step }, (_, i) =>
      expected.rows.slice((i * step) / 600, ((i + 1) * step) / 600).map(({ values }) => values),
    );
    expect(own.columns).toEqual([`model.${ROOM}`, 'model.hvac.heating[room]']);
    expect(column(own)).toEqual(near(hours.map((rows) => rows.at(-1)[0])));
    const means = hours.map((rows) => rows.reduce((sum, row) => sum + row[1], 0) / rows.length);
    expect(column(own, 1)).toEqual(near(means));
  });

  it('steps, goes back, moves its state and starts later under another importer', async (context) => {
    const [found, expected] = [await driven(context, version, 'run'), column(await direct())];
    expect([...found.morning, ...found.afternoon]).toEqual(near(expected));
    expect(found.hourly).toEqual(found.afternoon.filter((_, i) => i % 6 === 5));
    expect(found.moved).toEqual(found.afternoon);
    expect(found.later).toEqual(near(column(await direct('03-06')).slice(0, 6)));
    expect(found).toMatchObject({ heated: near([26.5]), beyond: 3, cut: 3, children: [] });
    expect(found.log.join()).toMatch(/its period ends at 5529600 s.*not a state of this FMU/);
  });
});

describe('an exported FMU', () => {
  it('gives an error once its Node is killed, and leaves no child', async (context) => {
    const { log, ...found } = await driven(context, 2, 'killed');
    expect([found, log[0]]).toEqual([
      { statuses: [3, 3], children: [] },
      expect.stringMatching(/has ended/),
    ]);
  });

  it('says what to install if there is no Node', async (context) => {
    const { log, ...found } = await driven(context, 3, 'without_node');
    expect(found).toEqual({ handles: [null, null], children: [] });
    expect(log).toEqual(Array(2).fill(expect.stringContaining('Node.js 20.19')));
  });

  it("holds the user's module, file and FMU, and takes parameters and a chosen input", async () => {
    const path = scratchFolder({
      'inner.fmu': probe(2, ''),
      'factor.txt': '10',
      'scale.ts': `import { defineComponent, file, input, output, quantity, z } from 'stepwell/component';
        export default defineComponent({
          name: 'scale',
          parameters: z.object({ factor: file(), length: quantity('m') }),
          ports: () => ({ y: input('1'), size: output('m', { record: true }) }),
          create: ({ ports, parameters, readFile }) => ({ step() {
            console.log();
            ports.size[0] = ports.y[0] * parameters.length * Number(String(readFile(parameters.factor)));
          } }),
        });`,
      's.yaml': `{ stepwell: 1, parameters: { length: 50 cm, c: 1 }, time: { duration: 2, step: 1 },
        components: {
          source: { use: inner.fmu, parameters: { c: 100 }, outputs: { feed: { value: y } } },
          inner: { use: inner.fmu, parameters: { c: '\${c}' }, inputs: { u: { from: feed } } },
          scale: { use: scale.ts, factor: factor.txt, length: '\${length}' } } }`,
    });
    const overrides = { record: ['scale.size'] };
    const bytes = await exported(path('s.yaml'), overrides, { inputs: ['inner.u'] });
    const { variables } = describeFmu(bytes, 'it').description;
    expect(variables.map(({ name, causality, start }) => [name, causality, start?.[0]])).toEqual([
      ['c', 'parameter', 1],
      ['length', 'parameter', 50],
      ['inner.u', 'input', 100],
      ['scale.size', 'output', undefined],
    ]);
    const set = { 'components.model.parameters': { c: 2, length: '3 m', 'inner.u': 5 } };
    expect((await outcome(bytes, { set })).last).toEqual(near([(5 + 2) * 3 * 10]));
  });
});

describe('a component as an FMU', () => {
  it("gives the direct run's flows in the place of the original", async () => {
    const hours = { ...DAY, to: '03-05 06:00', set: { 'time.warmup': false }, record: [ROOM] };
    const bytes = await exported(CASE_600, hours, { component: 'envelope', version: 3 });
    const { variables } = describeFmu(bytes, 'it').description;
    const fed = variables.filter(({ name }) => /^(weather|gains)/.test(name));
    const inputs = fed.map(({ name }) => {
      const [, from, label] = /\.(\w+)(?:\[(.*)\])?/.exec(name);
      return [name, { from, label }];
    });
    const air = {
      junction: 'zoneHeat',
      label: 'room',
      potential: 'zones.zoneHeat[room].potential',
      flow: 'envelope.zoneHeat[room].flow',
      conductance: 'envelope.zoneHeat[room].conductance',
    };
    const envelope = {
      use: fileOf(bytes),
      inputs: Object.fromEntries(inputs),
      exchangers: { air },
    };
    const tight = {
      ...hours.set,
      'coupling.tolerance.temperature': 1e-7,
      'building.zones.room.thermostat.heating': -50,
    };
    const own = await outcome(CASE_600, {
      ...hours,
      set: { ...tight, 'components.envelope': envelope },
    });
    const expected = column(await outcome(CASE_600, { ...hours, set: tight }));
    expect(expected.at(-1)).toBeLessThan(15);
    expect(column(own)).toEqual(near(expected, 5));
  });
});

describe('a scenario as an SSP', () => {
  const scenario = {
    stepwell: 1,
    time: { duration: 40, step: 10 },
    components: {
      room: {
        use: 'equations',
        states: { air: { start: 20, derivative: 'q / 1000' } },
        stores: { q: { junction: 'heat', potential: 'air' } },
      },
      wall: {
        use: 'equations',
        exchangers: { heat: { junction: 'heat', flow: '50 * (30 - heat)' } },
      },
    },
  };

  const packaged = () => once('ssp', () => exported(scenario, {}, { format: 'ssp', version: 3 }));
  async function importedWith(change) {
    const files = unzipSync(await packaged());
    const zip = zipSync({ ...files, ...change(files) }, { level: 0 });
    return importFile(scratchFolder({ 'it.ssp': zip })('it.ssp'), FORMATS, {});
  }

  it('counts an FMU that was replaced under its name as a change', async () => {
    const { data, warnings } = await importedWith((files) => {
      const other = { ...unzipSync(files['resources/wall.fmu']), 'new.txt': strToU8('new') };
      return { 'resources/wall.fmu': zipSync(other, { level: 0 }) };
    });
    expect(warnings.join()).toContain('has changed since Stepwell exported it');
    expect(data.components.wall.use).toBe('it.ssp/resources/wall.fmu');
  });

  it.each([
    ['extends: a.yaml', 'another scenario'],
    ['building: a.yaml', "a building's file"],
    ['time: { warmup: { from: old } }', 'a warm start'],
    ['coupling: { scheme: a.ts }', "a scheme's file"],
    ['components: { a: { use: equations, at: elsewhere } }', 'a host'],
    ['components: { a: { use: { command: [a] } } }', 'a program'],
    ['components: { a: { use: hvac/ideal, fan: { use: { command: [a] } } } }', 'a program'],
    ['components: { a: { use: a.ts } }', '"a.ts"'],
    ['components: { a: { use: a-package } }', '"a-package"'],
    ['components: { a: { use: ../a.fmu } }', '"../a.fmu"'],
    ['components: { a: { use: weather/epw, file: a.epw } }', '"a.epw"'],
  ])('is refused if its stored scenario has %s', async (line, what) => {
    const change = () => ({ 'resources/scenario.yaml': strToU8(`stepwell: 1\n${line}`) });
    await expect(importedWith(change)).rejects.toMatchObject({
      problems: [{ line: 2, message: expect.stringContaining(`cannot name ${what}`) }],
    });
  });

  it('comes back whole, and runs as its FMUs once somebody has changed it', async () => {
    const bytes = await packaged();
    const run = (zip) => outcome(scratchFolder({ 'it.ssp': zip })('it.ssp'));
    expect((await run(bytes)).rows).toEqual((await outcome(scenario)).rows);
    const files = unzipSync(bytes);
    const changed = strFromU8(files['SystemStructure.ssd']).replace(
      'stopTime="40"',
      'stopTime="400"',
    );
    const { end, warned } = await run(
      zipSync({ ...files, 'SystemStructure.ssd': strToU8(changed) }, { level: 0 }),
    );
    expect(warned).toContain('has changed since Stepwell exported it');
    expect(end['room.room.q.potential']).toBeCloseTo(30, 4);
  });
});

it.each([
  [['--out', 'a.zip'], /must end in .fmu or .ssp/],
  [['--out', 'a.fmu', '--input', 'zones.temperature'], /zones.temperature is no input/],
  [['--out', 'a.fmu', '--use', 'x={command: [a]}'], /an export cannot hold a program/],
  [['--out', 'old.fmu'], /exists already/],
])('stepwell export refuses %j', async ([flag, name, ...rest], cause) => {
  const path = scratchFolder({ 'old.fmu': 'kept' });
  const { status, stderr } = await stepwell('export', CASE_600, flag, path(name), ...rest);
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  expect(readFileSync(path('old.fmu'), 'utf8')).toBe('kept');
});
