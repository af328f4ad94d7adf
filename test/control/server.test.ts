import { execFile, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { InputError } from '../../src/component/errors.ts';
import { listen } from '../../src/control/http.ts';
import { Body } from '../../src/control/server/body.ts';
import { ROOT, start } from '../cli/command.ts';
import { mutationsOf } from '../mutations.ts';
import { requireOrSkip } from '../outside-data.ts';
import { openReport } from '../report/browser.ts';

const ROOM = 'scenarios/control/testcase1.yaml';
const DAY = 86_400;
let server, url, id;

async function send(method, path, body?) {
  const text = typeof body === 'object' ? JSON.stringify(body) : body;
  const reply = await fetch(url + path, { method, body: text });
  const isJson = reply.headers.get('content-type').includes('json');
  return { code: reply.status, ...(isJson ? await reply.json() : { text: await reply.text() }) };
}

const ask = (method, name, body?) => send(method, `/${name}/${id}`, body);
const payloadOf = async (...args) => (await ask(...args)).payload;
const select = async () => (await send('POST', '/testcases/testcase1/select')).testid;

/** Unlike `fetch`, it sends any header. */
async function statusWith(address, headers) {
  const [reply] = await once(request(address, { headers, agent: false }).end(), 'response');
  return reply.resume().statusCode;
}

function runPython(context, file, ...args) {
  const python = ['python3', '/usr/bin/python3'].find(
    (it) => spawnSync(it, ['-c', 'import numpy']).status === 0,
  );
  requireOrSkip(context, python, 'needs Python with numpy');
  return promisify(execFile)(python, ['-B', `test/control/${file}`, ...args], {
    cwd: ROOT,
    env: { ...process.env, PYTHONPATH: 'python' },
  });
}

beforeAll(async () => {
  const args = ['control', ROOM, '--port', '0', '--max-tests', '3', '--set', 'time.warmup=false'];
  server = spawn(process.execPath, ['dist/main.js', ...args], { cwd: ROOT });
  url = /http:\S+/.exec((await once(server.stdout, 'data'))[0])[0];
  id = await select();
});
afterAll(() => server.kill());

describe('stepwell control', () => {
  it('names its points as BOPTEST does, in kelvin', async () => {
    expect(await payloadOf('GET', 'inputs')).toMatchObject({
      oveAct_u: { Unit: 'W', Minimum: -1e4, Maximum: 1e4 },
      oveAct_activate: { Minimum: null },
    });
    expect((await payloadOf('GET', 'measurements')).TRooAir_y.Unit).toBe('K');
    const forecasts = Object.keys(await payloadOf('GET', 'forecast_points'));
    expect(forecasts).toEqual(
      expect.arrayContaining([
        'TWetBul',
        'solAlt',
        'InternalGainsLat[room]',
        'PriceGasPower',
        'PriceElectricPowerHighlyDynamic',
      ]),
    );
    await ask('PUT', 'initialize', { start_time: 0, warmup_period: DAY });
    const ahead = await payloadOf('PUT', 'forecast', {
      point_names: ['LowerSetp[room]'],
      horizon: DAY / 2,
      interval: DAY / 4,
    });
    expect(ahead).toEqual({
      time: [0, 21_600, 43_200],
      'LowerSetp[room]': [288.15, 288.15, 293.15],
    });
  });

  it('holds inputs, clips them, and gives results with the warm-up and KPIs without', async () => {
    const start = `{"start_time": "${DAY}", "warmup_period": 600, "final_time": Infinity}`;
    expect((await payloadOf('PUT', 'initialize', start)).time).toBe(DAY);
    expect(await payloadOf('PUT', 'step', 'step=300')).toEqual({ step: 300 });
    await ask('POST', 'advance', { oveAct_u: 2e4 });
    const clipped = await ask('POST', 'advance', { oveAct_activate: 'true' });
    expect([clipped.code, clipped.message]).toEqual([200, expect.stringMatching(/^WARNING/)]);
    await ask('POST', 'advance', { oveAct_u: null });
    await ask('POST', 'advance', { oveAct_activate: 0.0 });
    const point_names = ['PHeaCoo_y', 'oveAct_activate'];
    expect(
      await payloadOf('PUT', 'results', { point_names, start_time: DAY - 300, final_time: 'inf' }),
    ).toEqual({
      time: [-1, 0, 1, 2, 3, 4].map((step) => DAY + 300 * step),
      PHeaCoo_y: [0, 0, 0, 1e4, 1e4, 0],
      oveAct_activate: [0, 0, 0, 1, 1, 0],
    });
    const costOf = async () => (await payloadOf('GET', 'kpi')).cost_tot;
    expect(await costOf()).toBeCloseTo((0.2 * 10) / 6 / 30, 12);
    await ask('PUT', 'scenario', { electricity_price: 'dynamic' });
    expect(await costOf()).toBeCloseTo((0.1 * 10) / 6 / 30, 12);
  });

  it('runs a named period for a fortnight, and restores a snapshot', async () => {
    const { time_period } = await payloadOf('PUT', 'scenario', { time_period: 'test_day' });
    expect(time_period.time).toBe(13 * DAY);
    await ask('POST', 'advance', { oveAct_u: 500, oveAct_activate: 1 });
    const saved = await payloadOf('POST', 'snapshot');
    const next = await payloadOf('POST', 'advance');
    await ask('PUT', 'step', { step: 20 * DAY });
    expect((await payloadOf('POST', 'advance', { oveAct_u: 400 })).time).toBe(27 * DAY);
    expect(await payloadOf('POST', 'advance')).toEqual({});
    await ask('PUT', 'restore', saved);
    expect(await payloadOf('POST', 'advance')).toEqual(next);
  });

  it.each([
    ['POST', 'advance', { oveAkt_u: 1 }, 400, 'oveAct_u'],
    ['POST', 'advance', '{"oveAct_u": NaN}', 400, 'must be a number'],
    ['PUT', 'step', { step: -1 }, 400, 'step'],
    ['PUT', 'step', { step: 1e12 }, 400, 'too long'],
    ['PUT', 'step', {}, 400, 'Bad Request'],
    ['PUT', 'forecast', { point_names: ['TDryBul'], horizon: 1, interval: 0 }, 400, 'interval'],
    ['PUT', 'forecast', { point_names: ['TDryBul'], horizon: 1e12, interval: 1 }, 400, 'at most'],
    ['PUT', 'results', { point_names: ['x'], start_time: 0, final_time: 1 }, 400, 'point name x'],
    ['PUT', 'scenario', { solar_uncertainty: 'low' }, 400, 'must be none'],
    ['PUT', 'scenario', { electricity_price: 'cheap' }, 400, 'price plan'],
    ['PUT', 'restore', { snapshot: 'AAAA' }, 400, 'damaged'],
    ['PUT', 'submit', {}, 404, 'no PUT /submit'],
  ])('refuses %s %s with %j', async (method, name, body, code, words) => {
    expect(await ask(method, name, body)).toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });

  it('refuses what is unknown, too large or from another site', async () => {
    expect((await send('POST', '/testcases/other/select')).code).toBe(404);
    expect((await send('GET', '/kpi/other')).errors[0].msg).toBe('Invalid testid: other');
    const large = request(`${url}/step/${id}`, {
      method: 'PUT',
      headers: { 'content-length': 2e6 },
    });
    large.on('error', () => {}).flushHeaders();
    expect((await once(large, 'response'))[0].statusCode).toBe(413);
    expect(await statusWith(`${url}/version`, { origin: 'http://example.test' })).toBe(403);
    expect(await statusWith(`${url}/version`, { host: 'example.test' })).toBe(403);
  });

  it('serves a Gymnasium environment, alone and as a vector', async (context) => {
    const { stdout } = await runPython(context, 'episodes.py', url);
    const { first, again, vector, kpis } = JSON.parse(stdout);
    expect(again).toEqual(first);
    expect(vector).toEqual(first);
    expect(first.map(({ truncated }) => truncated)).toEqual([false, false, true]);
    expect(first[0].observation).toHaveLength(2 + 3);
    const total = first.reduce((sum, { reward }) => sum + reward, 0);
    expect(total).toBeCloseTo(-kpis.cost_tot - kpis.tdis_tot, 9);
    expect(kpis.ener_tot).toBeCloseTo(3 / 30, 9);
  });

  it('lets Gymnasium start a server that prints, and take a token from the address', async (context) => {
    const { stderr } = await runPython(context, 'own_server.py');
    expect(stderr).toContain('Ready');
  });

  it('limits the tests, and loses only the one whose process dies', async (context) => {
    requireOrSkip(context, process.platform !== 'win32', 'needs pgrep');
    const [other, third] = await Promise.all([select(), select()]);
    expect((await send('POST', '/testcases/testcase1/select')).code).toBe(429);
    await send('PUT', `/stop/${third}`);
    const children = () =>
      String(execFileSync('pgrep', ['-P', String(server.pid)]))
        .trim()
        .split('\n');
    await vi.waitFor(() => expect(children()).toHaveLength(2), 20_000);
    const oldest = String(execFileSync('pgrep', ['-o', '-P', String(server.pid)])).trim();
    const advancing = send('POST', `/advance/${other}`);
    expect((await advancing).code).toBe(200);
    process.kill(Number(children().find((pid) => pid !== oldest)), 'SIGKILL');
    await vi.waitFor(() => expect(children()).toHaveLength(1), 20_000);
    expect(await send('GET', `/kpi/${other}`)).toMatchObject({
      code: 500,
      message: expect.stringContaining('process'),
    });
    expect((await ask('GET', 'kpi')).code).toBe(200);
  });

  it('shows a test as it goes, and a run with --live', async (context) => {
    await ask('PUT', 'initialize', { start_time: DAY, warmup_period: 0 });
    const { page, faults } = await openReport(context, `${url}/`);
    await page.click(`a[href$="${id}"]`);
    await ask('POST', 'advance', { oveAct_u: 750, oveAct_activate: 1 });
    await page.locator('#overrides', { hasText: '750' }).waitFor();
    expect(await page.textContent('#status')).toBe('2017-01-02 00:05:00');
    await page.check('input[value="PHeaCoo"]');
    await page.locator('figure', { hasText: 'PHeaCoo' }).locator('canvas').waitFor();
    expect(await page.textContent('.shares')).toContain('envelopenot timed yet');
    expect(faults).toEqual([]);

    const { output } = start(
      'run',
      ROOM,
      '--live',
      '--step',
      '1s',
      '--to',
      '12-31',
      '--set',
      'time.warmup=false',
    );
    await page.goto(await vi.waitFor(() => /http:\S+/.exec(output.stderr)[0], 60_000));
    await page.locator('figure', { hasText: 'zones.temperature' }).waitFor();
    await page.locator('#status', { hasText: '2017-' }).waitFor();
  });
});

it('listens beyond loopback only with a token, and then asks for it', async () => {
  const answer = () => ({ status: 200, type: 'text', body: '' });
  await expect(listen({ host: 'example.test', port: 0 }, answer)).rejects.toThrow('needs a token');
  const { url, close } = await listen({ host: '127.0.0.1', port: 0, token: 'secret' }, answer);
  const statuses = await Promise.all(
    ['', 'Bearer wrong', 'Bearer secret', `Basic ${btoa('x:secret')}`].map((authorization) =>
      statusWith(url, { authorization }),
    ),
  );
  await close();
  expect(statuses).toEqual([401, 401, 200, 200]);
});

it('reads or refuses any damaged body', () => {
  const text = '{"start_time": -Infinity, "point_names": ["a", "NaN"], "x_activate": "true"}';
  expect(new Body(text).names()).toEqual(['a', 'NaN']);
  const property = fc.property(mutationsOf(text), (damaged) => {
    try {
      expect(new Body(damaged).number('start_time')).not.toBeNaN();
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
