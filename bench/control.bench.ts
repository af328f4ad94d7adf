/** What a controller waits for, on the office. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { median, ROOT } from './measure.ts';

const { open } = await import(new URL('../dist/index.js', import.meta.url).href);

const OFFICE = 'scenarios/office.yaml';
const ADVANCES = 3000;
const EPISODES = 1000;
const DAY = 86_400;

async function milliseconds(count: number, work: (turn: number) => Promise<unknown>) {
  const times = [];
  for (let turn = 0; turn < count; turn++) {
    const started = performance.now();
    await work(turn);
    times.push(performance.now() - started);
  }
  return median(times);
}

async function advancesPerSecond(): Promise<number> {
  const args = ['dist/main.js', 'control', OFFICE, '--port', '0'];
  const server = spawn(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'ignore'] });
  const agent = new Agent({ keepAlive: true });
  try {
    const url = String(/http:\S+/.exec((await once(server.stdout, 'data'))[0]));
    const post = async (path: string, body = {}) => {
      const sent = request(url + path, { method: 'POST', agent }).end(JSON.stringify(body));
      const [reply] = await once(sent, 'response');
      if (reply.statusCode !== 200) throw new Error(await text(reply));
      return JSON.parse(await text(reply));
    };
    const { testid } = await post('/testcases/office/select');
    const input = 'hvac_oveHeatingSetPointCore1';
    const started = performance.now();
    for (let i = 0; i < ADVANCES; i++)
      await post(`/advance/${testid}`, { [`${input}_u`]: 292 + (i % 3), [`${input}_activate`]: 1 });
    return (1000 * ADVANCES) / (performance.now() - started);
  } finally {
    agent.destroy();
    server.kill();
  }
}

export default async function* () {
  const value = await advancesPerSecond();
  yield { name: 'Advances of 10 min over loopback', value, unit: '1/s', atLeast: 500 };
  const session = await open(`${ROOT}/${OFFICE}`);
  const snapshot = await milliseconds(200, async () => session.restore(await session.snapshot()));
  yield { name: 'A snapshot and a restore', value: snapshot, unit: 'ms', atMost: 5 };
  const reset = await milliseconds(20, (turn) => session.reset({ start: (1 + 17 * turn) * DAY }));
  yield { name: "A reset with a day's warm-up", value: reset, unit: 'ms', atMost: 200 };
  const megabytes: number[] = [];
  await milliseconds(EPISODES, async (turn) => {
    await session.reset({ start: (turn % 360) * DAY, warmup: 0 });
    await session.step('2 h');
    megabytes.push(process.memoryUsage.rss() / 2 ** 20);
  });
  const growth =
    Math.max(...megabytes.slice(-EPISODES / 4)) / Math.max(...megabytes.slice(0, EPISODES / 4));
  yield {
    name: `Memory at the end of ${EPISODES} episodes, over their start`,
    value: growth,
    unit: 'x',
    atMost: 1.1,
  };
  await session.close();
}
