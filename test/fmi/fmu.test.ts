import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { fmuComponent } from '../../src/fmi/component.ts';
import { binaryPath, readFmu } from '../../src/fmi/format/fmu.ts';
import { start, stepwell } from '../cli/command.ts';
import { mount, phaseOf } from '../components/bench-top.ts';
import { collect, failure } from '../master/mocks.ts';
import { requireOrSkip } from '../outside-data.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { buildFmu, HAS_COMPILER } from './build.ts';

const TROUBLE = { fails: 1, crashes: 2, stops: 3, warns: 4 };
const WALL = { junction: 'zoneHeat', label: 'room', potential: 'air', flow: 'flow' };
const withoutRollback = (xml) => xml.replace(/canGetAndSet\w+="true"/, '');

beforeEach((context) => requireOrSkip(context, HAS_COMPILER, 'needs a C compiler, cc'));

function expectSameRows({ rows }, expected, tolerance) {
  expect(rows).toHaveLength(expected.rows.length);
  const errors = rows.map(({ values }, i) => Math.abs(values[0] - expected.rows[i].values[0]));
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

describe.each([2, 3])('an FMU for FMI %i', (version) => {
  const fileOf = (options?) =>
    scratchFolder({ 'mass.fmu': buildFmu(version, options) })('mass.fmu');
  const alone = (entry, rest = {}) => ({
    time: { duration: 3600 },
    components: { mass: { use: fileOf(), ...entry } },
    ...rest,
  });
  const case600 = (mass, options = {}) =>
    collect('scenarios/bestest/600.yaml', {
      from: '07-01',
      to: '07-02',
      record: ['zones.temperature'],
      set: { 'components.mass': mass, 'coupling.tolerance.temperature': 1e-6 },
      ...options,
    });

  it('rolls back under iterative in case 600, and agrees with the same equations', async () => {
    const parameters = { capacity: '2 MJ/K', film: 300 };
    const expected = await case600({
      use: 'equations',
      integrator: 'implicit-euler',
      states: { mass: { start: 20, derivative: '300 * (air - mass) / 2e6' } },
      exchangers: { air: { junction: 'zoneHeat', label: 'room', flow: '300 * (mass - air)' } },
    });
    for (const wall of [{ ...WALL, conductance: 'conductance' }, WALL]) {
      const actual = await case600({ use: fileOf(), parameters, exchangers: { wall } });
      expect(actual.summary.run.iterationsMean).toBeGreaterThan(1);
      expectSameRows(actual, expected, 1e-3);
    }
  });

  it('is a store that applies a − b·y, as a mock does', async () => {
    const wall = { use: 'test/wall', capacity: 1e6, conductance: 500, start: 30 };
    const run = (room) =>
      collect({
        time: { duration: '2 h' },
        coupling: { scheme: 'dufort-frankel' },
        components: { room, wall },
        record: ['wall.heat'],
      });
    const stores = { own: { junction: 'heat', potential: 'temperature', flow: 'heat' } };
    const expected = await run({ use: 'test/air', capacity: 1e5, start: 20 });
    expectSameRows(await run({ use: fileOf(), parameters: { film: 0 }, stores }), expected, 1e-4);
  });

  it('takes units, start values, whole numbers, Booleans and resources', async () => {
    const { last, columns } = await collect(
      alone(
        {
          parameters: { film: 0, temperature: '25 degC', enabled: true },
          outputs: { clock: { value: 'time' } },
        },
        { connections: [{ value: '0.1 kW', to: 'mass.heat' }] },
      ),
    );
    expect(Object.fromEntries(columns.map((name, i) => [name, last[i]]))).toMatchObject({
      'mass.temperature': expect.closeTo(298.15 + 3.6, 9),
      'mass.steps': 6,
      'mass.warm': 1,
      'mass.resource': 42,
      'mass.clock': 3700,
    });
  });

  it('goes back after many steps, saves during one, and restarts', async () => {
    const definition = fmuComponent(readFmu(buildFmu(version), 'mass.fmu'));
    const [plain, tried] = await Promise.all([0, 1].map(() => mount(definition, undefined)));
    for (let i = 0; i < 1100; i++) for (const rig of [plain, tried]) rig.advance(10 + i);
    tried.attempt(999);
    const saved = tried.instance.saveState();
    tried.instance.commit();
    tried.instance.loadState(saved);
    for (const rig of [plain, tried]) rig.advance(60);
    expect([...tried.output('steps')]).toEqual([1101]);
    tried.instance.beginPhase(phaseOf());
    expect([...tried.output('steps')]).toEqual([0]);
    for (const rig of [plain, tried]) rig.instance.close();
  });

  it('passes the conformance kit', async () => {
    const wall = JSON.stringify({ ...WALL, conductance: 'conductance' });
    const { stdout } = await stepwell('check', fileOf(), '--set', `exchangers.wall=${wall}`);
    expect(stdout.match(/passed/g), stdout).toHaveLength(6);
  });

  it('shortens a step that the FMU discards', async () => {
    const { summary } = await collect(alone({ parameters: { longestStep: 300 } }));
    expect(summary.run.steps).toBe(12);
  });

  it('passes on errors, warnings and the wish to stop', async () => {
    const troubled = (kind) => alone({ parameters: { trouble: TROUBLE[kind] } });
    expect(await failure(troubled('fails'))).toMatch(
      /mass failed at 1800 s: fmi\dDoStep of .*mass.fmu failed: step 3 is 2.5 % off/,
    );
    const { warnings } = (await collect(troubled('warns'))).summary;
    expect(warnings.map(({ message }) => message)).toContain('step 3 is 2.5 % off');
    expect((await collect(troubled('stops'))).summary.run.steps).toBe(3);
  });

  it('is refused under iterative if it cannot roll back', async () => {
    const mass = { use: fileOf({ edit: withoutRollback }), exchangers: { wall: WALL } };
    await expect(case600(mass, { scheme: 'iterative' })).rejects.toThrow(
      /repeats steps, which mass cannot do/,
    );
    await case600(mass, { scheme: 'dufort-frankel' });
  });
});

describe('an FMU on the command line', () => {
  const fileOf = () => scratchFolder({ 'mass.fmu': buildFmu(2) })('mass.fmu');

  it('runs alone, alike in this process, in a child and on a host', async () => {
    const [file, out] = [fileOf(), scratchFolder()];
    const { output } = start('serve', file, '--bind', 'tcp://127.0.0.1:*');
    const at = await vi.waitUntil(() => /Listening on (\S+)/.exec(output.stdout)?.[1], 60_000);
    const texts = [];
    for (const options of [[], ['--processes'], ['--at', `model=${at}`]]) {
      await stepwell('run', file, '--out', out(), '--record', 'model.steps', ...options);
      texts.push(readFileSync(out('timeseries.csv'), 'utf8'));
    }
    expect(texts[0]).toMatch(/^time,model.steps \(1\)\n60,1\n.*\n600,10\n$/s);
    expect(new Set(texts).size).toBe(1);
  });

  it('is named if it crashes in a child process', async () => {
    // For the folder that the crash leaves behind.
    vi.stubEnv('TMPDIR', scratchFolder()());
    onTestFinished(() => void vi.unstubAllEnvs());
    const crash = `components.model.parameters.trouble=${TROUBLE.crashes}`;
    const { status, stderr } = await stepwell('run', fileOf(), '--processes', '--set', crash);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/model.*mass.fmu.* SIGABRT/)]);
  });
});

it('sizes the arrays of FMI 3 by a structural parameter, and labels them', async () => {
  const mass = {
    use: scratchFolder({ 'mass.fmu': buildFmu(3) })('mass.fmu'),
    parameters: { size: 3, vector: [1, 2, 3] },
    outputs: { picked: { value: { last: 'sums[3]' } } },
  };
  const { last } = await collect({
    time: { duration: 1200 },
    components: { mass },
    connections: [{ value: 5, to: 'mass.vector[2]' }],
    record: ['mass.sums[1]', 'mass.sums[2]', 'mass.picked[last]'],
  });
  expect(last).toEqual([1200, 6000, 3600]);
});

describe('bad input', () => {
  const edited = (from, to) => () => buildFmu(2, { edit: (xml) => xml.replace(from, to) });
  const withFile = (name) => () => buildFmu(2, { files: { [name]: strToU8('x') } });
  /** Overwrites the stated size of the last entry. */
  const stating = (size) => () => {
    const zip = Buffer.from(buildFmu(2, { files: { large: randomBytes(1.1e6) } }));
    zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
    return zip;
  };

  it.each([
    [
      edited('modelIdentifier="mass"', 'modelIdentifier="other"'),
      /no binary for this platform.*It has binaries for/,
    ],
    [edited('<CoSimulation', '<ScheduledExecution'), /scheduled execution only/],
    [edited('"2.0"', '"1.0"'), /follows FMI "1.0"/],
    [edited('</ModelVariables>', ''), /not valid XML: line \d+/],
    [() => buildFmu(2).subarray(0, 900), /archive is damaged/],
    [() => zipSync({ 'a.txt': strToU8('a') }), /no modelDescription.xml/],
    [withFile('resources/../../x'), /would unpack outside/],
    [withFile('..\\x'), /would unpack outside/],
    [withFile('/x'), /would unpack outside/],
    [stating(2 ** 30), /unpacks past the limit of 1 GiB/],
    [stating(100), /unpacks past its stated size/],
    [withFile(binaryPath(2, 'mass')), /its binary does not load/],
  ])('refuses archive %# with the cause', async (build, cause) => {
    const use = scratchFolder({ 'mass.fmu': build() })('mass.fmu');
    const message = await failure({ time: { duration: 600 }, components: { mass: { use } } });
    expect(message).toMatch(/^InputError: .*cannot use .*mass.fmu/);
    expect(message).toMatch(cause);
  });

  it('never takes a changed byte of a file for the real one', () => {
    const zip = buildFmu(2);
    const contents = (bytes) =>
      [...readFmu(bytes, 'mass.fmu').archive.values()].map((file) =>
        Buffer.from(file).toString('hex'),
      );
    const originals = contents(zip);
    const isHandled = (at, bit) => {
      try {
        return contents(zip.with(at, zip[at] ^ (1 << bit))).every((file) =>
          originals.includes(file),
        );
      } catch (error) {
        return error.name === 'InputError';
      }
    };
    fc.assert(fc.property(fc.nat(zip.length - 1), fc.nat(7), isHandled), { seed: 1 });
  });

  it.each([
    [{ parameters: { capcity: 1 } }, 'has no variable "capcity". Did you mean "capacity"?'],
    [{ parameters: { capacity: 0 } }, 'parameters.capacity: must be at least 1, not 0.'],
    [{ parameters: { capacity: '2 m' } }, '"m" does not convert to "J/K"'],
    [{ parameters: { trouble: 0.5 } }, 'must be a whole number'],
    [{ parameters: { flow: 1 } }, 'cannot be set'],
    [{ parameters: { vector: [1] } }, 'has 2 values, not 1'],
    [{ inputs: { flow: {} } }, '"flow" must be an input of the FMU'],
    [{ inputs: { air: {} }, exchangers: { wall: WALL } }, '"air" is fed by another port'],
    [{ outputs: { y: { value: { a: 'sums' } } } }, 'Name one element, like sums[1]'],
  ])('explains %j', async (entry, message) => {
    const use = scratchFolder({ 'mass.fmu': buildFmu(3) })('mass.fmu');
    expect(await failure({ components: { mass: { use, ...entry } } })).toContain(message);
  });
});
