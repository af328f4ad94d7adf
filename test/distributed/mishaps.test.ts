/** What goes wrong on a cluster must never end in a wrong number and a status of 0. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { lastValueFrom, tap } from 'rxjs';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { runUntil } from '../../src/api/simulation.ts';
import { simulate } from '../../src/index.ts';
import { connect } from '../../src/sweep/queue/redis.ts';
import { generateKeys } from '../../src/transport/keys.ts';
import { start, stepwell } from '../cli/command.ts';
import { collect, failure } from '../master/mocks.ts';
import { requireOrSkip } from '../outside-data.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { startRedis } from '../sweep/redis-server.ts';
import { rowsOf, TINY } from '../sweep/tiny.ts';

const TANK = `import { appendFileSync } from 'node:fs';
import { defineComponent, output, z } from 'stepwell/component';
export default defineComponent({
  name: 'tank',
  parameters: z.object({ limit: z.any().default(Infinity), touch: z.string().optional() }),
  ports: () => ({ level: output('kg', { timing: 'end' }) }),
  create({ ports: { level }, state, parameters: { limit, touch } }) {
    const mass = state('mass');
    if (touch) appendFileSync(touch, '# touched\\n');
    return {
      step: ({ seconds }) => void (level[0] = mass[0] = Math.max(Math.min(mass[0] + seconds, limit), 0)),
      endPhase: () => ({ metrics: { level: { value: mass[0], unit: 'kg' } } }),
    };
  },
});`;
const SCENARIO =
  'stepwell: 1\ntime: { duration: 10, step: 1 }\ncomponents: { tank: { use: ./tank.js } }\n';
const tanks = () => scratchFolder({ 'tank.js': TANK, 'tank.yaml': SCENARIO });
const edit = (file) => writeFileSync(file, TANK.replace('+ seconds', '+ 2 * seconds'));
const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 20 });

function pauseAt(seconds, source, options) {
  const pause = new AbortController();
  const isTime = ({ type, time }) => type === 'step' && time >= seconds && pause.abort();
  return lastValueFrom(runUntil(source, options, pause.signal).pipe(tap(isTime)));
}

describe('a folder of results', () => {
  it('has one writer, whom a closed terminal stops at a checkpoint', async () => {
    const path = tanks();
    const first = start(
      'run',
      path('tank.yaml'),
      '--set',
      'time.duration=1e9',
      '--report-step',
      '1e7s',
      '--out',
      path('o'),
    );
    await until(() => existsSync(path('o/timeseries.csv')));
    const holder = `process ${first.child.pid} on ${hostname()} is writing`;
    await expect(simulate(path('tank.yaml'), { out: path('o') })).rejects.toThrow(holder);
    await expect(simulate(path('tank.yaml'), { resume: path('o') })).rejects.toThrow(holder);
    first.child.kill('SIGHUP');
    expect((await first.ended).stderr).toMatch(/with a checkpoint \d+ s into the run/);
    expect(existsSync(path('o/writer.lock'))).toBe(false);
  });

  it('is not blocked by a writer on another machine that has gone silent', async () => {
    const path = scratchFolder({
      'tiny.yaml': TINY,
      'writer.lock': '{"host":"elsewhere","pid":1}',
    });
    utimesSync(path('writer.lock'), new Date(0), new Date(Date.now() - 60_000));
    await simulate(path('tiny.yaml'), { out: path() });
    expect(existsSync(path('summary.json'))).toBe(true);
  });
});

describe('other code', () => {
  it('after a resume is told of in the summary', async () => {
    const path = tanks();
    await pauseAt(5, path('tank.yaml'), { out: path('o') });
    edit(path('tank.js'));
    await stepwell('run', '--resume', path('o'));
    const { warnings } = JSON.parse(readFileSync(path('o/summary.json'), 'utf8'));
    expect(warnings[0].message).toContain('a change in the code of components.tank');
  });

  it('on a host is told of', async () => {
    const path = tanks();
    const { output } = start('serve', path('tank.js'), '--bind', 'tcp://127.0.0.1:*', '--quiet');
    const at = { tank: await until(() => /tcp:\S+/.exec(output.stdout)?.[0]) };
    expect((await simulate(path('tank.yaml'), { at })).warnings).toEqual([]);
    edit(path('tank.js'));
    expect((await simulate(path('tank.yaml'), { at })).warnings[0].message).toContain(
      'has loaded another file',
    );
  });
});

describe('a sweep', () => {
  const sweep = (path, ...args) =>
    stepwell('sweep', path('tank.yaml'), '--jobs', '1', '--out', path('o'), ...args);
  const levels = (path) => rowsOf(path('o')).map((row) => row['level (kg)']);

  it('tells infinities apart, and files no result under a file that has changed', async () => {
    const path = tanks();
    const limits = ['--vary', 'components.tank.limit=.inf,-.inf'];
    await sweep(path, ...limits);
    expect(levels(path)).toEqual(['10', '0']);
    const { status, stderr } = await sweep(
      path,
      ...limits,
      '--set',
      `components.tank.touch=${path('tank.yaml')}`,
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining('has changed since the sweep')]);
    expect(levels(path)).toEqual(['10', '']);
  });

  it('ends if the queue loses its cases', async (context) => {
    const { url } = await startRedis(context);
    const path = scratchFolder({ 'tiny.yaml': TINY });
    const redis = await connect(url, 'fail');
    onTestFinished(() => redis.disconnect());
    const { ended } = start(
      'sweep',
      path('tiny.yaml'),
      '--vary',
      'parameters.warmth=1',
      '--queue',
      url,
      '--out',
      path('o'),
    );
    await until(async () => (await redis.keys('bull:*:wait')).length > 0);
    await redis.flushall();
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no longer has the cases'),
    });
  });
});

describe('a Python component', () => {
  const PYTHON = ['python3', '/usr/bin/python3'].find(
    (it) => spawnSync(it, ['-c', 'import zmq, google.protobuf']).status === 0,
  );
  const PARTS = `import statistics, sys
sys.path.insert(0, ${JSON.stringify(resolve('python'))})
import stepwell
class Part(stepwell.Component):
    parameters = {"slip": ""}
    def __init__(self, setup):
        self.total, self.slip, self.state = setup.output("total", "s", timing="end"), setup.parameters["slip"], {}
        self.air = setup.exchanger("air", stepwell.Junction("heat", "heat", "W", "degC")) if self.slip == "flow" else None
    def step(self, step):
        self.state[1, "a"] = self.state.get((1, "a"), 0) + step.seconds
        self.total[0] = self.state[1, "a"]
        if self.slip == "flow": self.air.flow = [500]
        if self.slip == "total": self.total = [1]
        if self.slip == "mean": statistics.mean([])
stepwell.serve(Part)`;
  const scenarioOf = (path, own = {}, others = {}) => ({
    stepwell: 1,
    time: { duration: 10, step: 1 },
    components: {
      part: { use: { command: [PYTHON, '-B', path('parts.py'), '--its-own'] }, ...own },
      ...others,
    },
  });
  beforeEach((context) => requireOrSkip(context, PYTHON, 'needs Python with pyzmq and protobuf'));

  it('resumes with its outputs, and with keys that JSON lacks', async () => {
    const path = scratchFolder({ 'parts.py': PARTS });
    const scenario = scenarioOf(path, { step: 5 });
    await pauseAt(6, scenario, { out: path('o') });
    await simulate(scenario, { resume: path('o'), checkpointEvery: 0 });
    const rows = readFileSync(path('o/timeseries.csv'), 'utf8').trim().split('\n').slice(1);
    expect(rows.map((row) => Number(row.split(',')[1]))).toEqual([
      5, 5, 5, 5, 5, 10, 10, 10, 10, 10,
    ]);
  });

  it('may assign to a junction’s list, and hears of its own line or of a list that it replaced', async () => {
    const path = scratchFolder({ 'parts.py': PARTS });
    const air = { use: 'test/air', capacity: 1000, start: 0 };
    expect((await collect(scenarioOf(path, { slip: 'flow' }, { air }))).last[0]).toBeCloseTo(5, 9);
    expect(await failure(scenarioOf(path, { slip: 'total' }))).toContain('self.total was replaced');
    expect(await failure(scenarioOf(path, { slip: 'mean' }))).toContain('parts.py:14');
    const use = { command: [PYTHON], folder: path('parts.py') };
    expect(await failure(scenarioOf(path, { use }))).toContain('which is no folder');
  });

  it('serves with keys, and admits only those that it was given', async () => {
    const [host, master, stranger] = [generateKeys(), generateKeys(), generateKeys()];
    const path = scratchFolder({
      'parts.py': PARTS,
      host: host.pem,
      master: master.pem,
      stranger: stranger.pem,
      allowed: `${master.publicKey} # me\n`,
    });
    const child = spawn(PYTHON, [
      '-B',
      path('parts.py'),
      '--key',
      path('host'),
      '--allow',
      path('allowed'),
    ]);
    onTestFinished(() => void child.kill('SIGKILL'));
    const [at] = /tcp:\S+/.exec((await once(child.stdout, 'data'))[0]);
    expect(at).toContain(host.publicKey);
    const scenario = scenarioOf(path, { at });
    expect((await collect(scenario, { key: path('master') })).last).toEqual([10]);
    expect(await failure(scenario, { key: path('stranger') })).toContain('does not admit');
  });
});
