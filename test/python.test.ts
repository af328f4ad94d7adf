import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { Dealer } from 'zeromq';
import { compareStates } from '../src/component/saved-state.ts';
import { loadSchema } from '../src/transport/wire/codec.ts';
import { replyCodec, requestCodec } from '../src/transport/wire/message-codecs.ts';
import { ROOT, stepwell } from './cli/command.ts';
import { heated, room } from './components/heated-room.ts';
import { collect, failure } from './master/mocks.ts';
import { requireOrSkip } from './outside-data.ts';
import { scratchFolder } from './scratch-folder.ts';
import { connectHost } from './transport/connect.ts';

const PYTHON = ['python3', '/usr/bin/python3'].find(
  (python) => spawnSync(python, ['-c', 'import zmq, google.protobuf']).status === 0,
);
const CASE_600 = 'scenarios/bestest/600.yaml';
const program = (file) => ({ command: [PYTHON, '-B', resolve(ROOT, 'python', file)] });

beforeEach((context) => requireOrSkip(context, PYTHON, 'needs Python with pyzmq and protobuf'));

async function host(file) {
  const child = spawn(PYTHON, program(file).command.slice(1));
  onTestFinished(() => void child.kill('SIGKILL'));
  const [line] = await once(child.stdout, 'data');
  return /tcp:\S+/.exec(line)[0];
}

describe('the Python SDK', () => {
  it('numbers its fields as the .proto files do', () => {
    const [, schema] = /_SCHEMA = """(.*?)"""/s.exec(readFileSync('python/stepwell.py', 'utf8'));
    const root = loadSchema();
    const messages = [...schema.matchAll(/(\w+) \{([^}]*)\}/g)].filter(
      ([, name]) => !name.endsWith('Entry'),
    );
    expect(messages.length).toBeGreaterThan(25);
    for (const [, name, body] of messages) {
      for (const [, key, number] of body.matchAll(/(\w+) (\d+)\b/g)) {
        const field = root.lookupType(`stepwell.v1.${name}`).fieldsById[number];
        expect(field.name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)).toBe(key);
      }
    }
  });

  it('swaps the envelope of case 600 in one line, and compare shows the difference', async () => {
    const path = scratchFolder();
    const swap = { 'components.envelope.use.command[0]': PYTHON };
    const builtIn = await collect(CASE_600, { to: '01-03', out: path('built-in') });
    const { summary } = await collect('examples/python-envelope.yaml', {
      to: '01-03',
      out: path('python'),
      set: swap,
    });
    expect(summary.balances.heat.relativeDefect).toBeLessThan(1e-6);
    const ratio =
      summary.metrics['load.heating'].value / builtIn.summary.metrics['load.heating'].value;
    expect(Math.abs(ratio - 1)).toBeLessThan(0.25);
    const { stdout } = await stepwell('compare', path('built-in'), path('python'));
    expect(stdout).toMatch(/load.heating .*%/);
  });

  it('declares totals and what it reads, and has its meter counted once', async () => {
    const file = scratchFolder()('heater.py');
    writeFileSync(
      file,
      `import sys
sys.path.insert(0, ${JSON.stringify(`${ROOT}python`)})
import stepwell
class Heater(stepwell.Component):
    def __init__(self, setup):
        self.meter = setup.output("meter", "W", ["gas/heating"])
        self.heat = setup.output("heat", "W")
        setup.total("heat", "heat.peak", "kW", over_time="largest", over_components="sum")
        setup.reads("zones.*.equipment")
    def step(self, step):
        self.meter[0], self.heat[0] = 1000, 800
    def end_phase(self, phase):
        worst = {"over_time": "sum", "largest_of": [1, 3]}
        ratio = {"over_time": "mean", "over_components": "mean", "weight": 2}
        return {"energy.gas": (24, "kWh"), "worst": (3, "h", worst), "ratio": (0.8, "1", ratio)}
stepwell.serve(Heater)
`,
    );
    const heater = { use: { command: [PYTHON, '-B', file] } };
    const zones = { room: room(0, { equipment: { power: 200 } }) };
    const { summary } = await collect(heated(zones, { gains: undefined, heater }));
    expect(summary.warnings).toEqual([]);
    expect(summary.metrics['energy.gas'].value).toBeCloseTo(24, 9);
    expect(summary.metrics['heat.peak'].value).toBeCloseTo(0.8, 9);
    expect(summary.joins).toMatchObject({
      worst: { overTime: 'sum', largestOf: [1, 3] },
      ratio: { overTime: 'mean', weight: 2 },
    });
  });

  it('has an envelope that passes check at its endpoint', async () => {
    const { status, stdout } = await stepwell('check', await host('rc_envelope.py'));
    expect([status, stdout.match(/passed/g).length]).toEqual([0, 6]);
  });

  it("resets the office's supply air within its limits", async () => {
    const set = { 'components.reset.use.command[0]': PYTHON, 'time.warmup': false };
    const record = ['reset.supplyAirTemperature[floor2]', 'hvac.supplyAirTemperature[floor2]'];
    const { rows } = await collect('examples/python-reset.yaml', {
      from: '07-10',
      to: '07-10',
      step: '30 min',
      set,
      record,
    });
    const given = rows.map(({ values }) => values[0]);
    expect(rows.map(({ values }) => values[1])).toEqual(given);
    expect(given.every((value) => value >= 12.8 && value <= 18)).toBe(true);
    expect(Math.max(...given) - Math.min(...given)).toBeGreaterThan(1);
  });

  it('says what the numbers of a port mean, and refuses an async step', async () => {
    const file = scratchFolder()('vane.py');
    const run = (keyword) => {
      const lines = [
        `import sys; sys.path.insert(0, ${JSON.stringify(`${ROOT}python`)}); import stepwell`,
        'class Vane(stepwell.Component):',
        '  def __init__(self, setup): self.x = setup.output("x", "deg", wraps_at=360)',
        `  ${keyword} step(self, step): self.x[0] = [350, 20][int(step.time)]`,
        'stepwell.serve(Vane)',
      ];
      writeFileSync(file, lines.join('\n'));
      const components = { vane: { use: { command: [PYTHON, '-B', file] } } };
      return collect({ time: { step: 1, duration: 2, reportStep: 2 }, components });
    };
    expect((await run('def')).last[0]).toBeCloseTo(5, 9);
    await expect(run('async def')).rejects.toThrow(/step must not be async/);
  });

  it('gives the same drum as TypeScript does', async () => {
    const run = (use) =>
      collect(CASE_600, { to: '01-01', set: { 'components.drum': { use, mass: 900 } } });
    const [python, typescript] = [
      await run(program('water_drum.py')),
      await run('examples/water-drum.ts'),
    ];
    expect(python.columns).toContain('drum.waterTemperature');
    expect(python.rows).toEqual(typescript.rows);
  });

  it.each([
    [{ mas: 1 }, /InputError: .*components.drum.mas: unknown key. Did you mean "mass"\?/],
    [{ mass: 'heavy' }, /must be a number, not "heavy"/],
    [{ mass: 0, film: 0 }, /drum failed at .*ZeroDivisionError.*water_drum.py:\d+/],
  ])('explains %j', async (parameters, message) => {
    const set = { 'components.drum': { use: program('water_drum.py'), ...parameters } };
    expect(await failure(CASE_600, { to: '01-01', set })).toMatch(message);
  });

  it('saves named state, and takes up what the first release saved', async () => {
    const file = scratchFolder()('tank.py');
    const lines = [
      `import sys; sys.path.insert(0, ${JSON.stringify(`${ROOT}python`)})`,
      'import stepwell',
      'class Tank(stepwell.Component):',
      '    name, remembers_start = "tank", True',
      '    parameters = {"names": ["water"]}',
      '    def __init__(self, setup):',
      '        names = setup.parameters["names"]',
      '        self.lists = {it: setup.state(it, "degC", optional=it == "new") for it in names}',
      '    def migrate_state(self, state, major_version):',
      '        self.lists["water"][0] = state',
      'stepwell.serve(Tank)',
    ];
    writeFileSync(file, lines.join('\n'));
    const remote = await connectHost(await host(file));
    onTestFinished(() => remote.close());
    const tank = async (...names) => {
      const request = { implementation: '', role: 'tank', ticksPerSecond: 1, files: {} };
      const instance = await remote.instantiate({ ...request, parameters: { names } });
      await instance.connect({});
      return instance;
    };
    const [first, later, other] = [
      await tank('water'),
      await tank('new', 'water'),
      await tank('oil'),
    ];
    expect(first.description.traits.remembersStart).toBe(true);
    const fresh = await later.saveState();
    await first.loadState(Buffer.from('[[1, "tank", "1"], 55.0]'));
    const saved = await first.saveState();
    await later.loadState(saved);
    expect(compareStates(fresh, await later.saveState())).toEqual([
      { name: 'water', kind: 'state', unit: 'degC', difference: 55 },
    ]);
    await expect(other.loadState(saved)).rejects.toThrow('differ in "oil"');
  });

  it('answers bad requests with failures, and applies a resent one once', async () => {
    const socket = new Dealer({ linger: 0 });
    onTestFinished(() => socket.close());
    socket.connect(await host('water_drum.py'));
    const ask = async (request) => {
      await socket.send(Buffer.isBuffer(request) ? request : requestCodec.encode(request));
      return replyCodec.decode((await socket.receive())[0]);
    };
    const instantiate = { implementation: '', role: 'drum', ticksPerSecond: 1, files: {} };
    expect((await ask(Buffer.from([255]))).failure.message).toMatch(/cannot be read/);
    expect((await ask({ number: 1, hello: { protocolVersion: 9 } })).failure.message).toMatch(
      /version/,
    );
    await ask({ number: 1, hello: { protocolVersion: 1 } });
    expect((await ask({ number: 5, instantiate })).failure.message).toMatch(/out of order/);
    const handles = [];
    for (const number of [2, 2, 3])
      handles.push((await ask({ number, instantiate })).instantiated.instance);
    expect(handles).toEqual([0, 0, 1]);
  });
});
