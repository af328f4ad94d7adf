/** What the wire costs, when spreading a run pays, and whether a long run leaks. */
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { lastValueFrom, tap } from 'rxjs';
import { Dealer } from 'zeromq';
import { median, ROOT } from './measure.ts';

const { run } = await import(new URL('../dist/index.js', import.meta.url).href);

const SPRING = join(ROOT, 'bench/spring.ts');
const TRIPS = 30_000;
const SOAK_STEPS = 1_000_000;
/** About the size of a request for two steps. */
const MESSAGE_BYTES = 64;
/** Returns each message, after as much of a spring's work as its first four bytes ask for. */
const ECHO = `const socket = new (require('zeromq').Router)();
  socket.bind('tcp://127.0.0.1:*').then(async () => {
    console.log(socket.lastEndpoint);
    const burnt = new Float64Array(1);
    for (;;) {
      const frames = await socket.receive();
      for (let i = frames[1].readUInt32LE(); i > 0; i--) burnt[0] = Math.cos(burnt[0]);
      await socket.send(frames);
    }
  });`;

interface Peer {
  child: ChildProcess;
  endpoint: string;
}

async function startPeer(...args: string[]): Promise<Peer> {
  const child = spawn(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'inherit'] });
  const [line] = await once(child.stdout, 'data');
  return { child, endpoint: String(/tcp:\S+/.exec(line)) };
}

async function bareMicroseconds({ endpoint }: Peer): Promise<number> {
  const socket = new Dealer({ linger: 0 });
  socket.connect(endpoint);
  const started = performance.now();
  for (let i = 0; i < TRIPS; i++) {
    await socket.send(Buffer.alloc(MESSAGE_BYTES));
    await socket.receive();
  }
  socket.close();
  return (1000 * (performance.now() - started)) / TRIPS;
}

/** The same trip to several peers at once, each with work to do. */
async function bareWaveMicroseconds(peers: Peer[], steps: number, work: number): Promise<number> {
  const sockets = peers.map(() => new Dealer({ linger: 0 }));
  sockets.forEach((socket, i) => socket.connect(peers[i].endpoint));
  const message = Buffer.alloc(MESSAGE_BYTES);
  message.writeUInt32LE(work);
  const started = performance.now();
  for (let i = 0; i < steps; i++) {
    await Promise.all(sockets.map((socket) => socket.send(message).then(() => socket.receive())));
  }
  for (const socket of sockets) socket.close();
  return (1000 * (performance.now() - started)) / steps;
}

/** Runs two springs, on these hosts or else here, and times them from the first step. */
async function oscillate(
  hosts: Peer[],
  { steps, work = 0, scheme = 'jacobi', onStep = (count: number): unknown => count },
): Promise<{ microseconds: number; roundTrips: number }> {
  const spring = (i: number, own: string, other: string, gain: number) => ({
    ...{ use: SPRING, own, other, gain, work },
    ...(hosts[i] && { at: hosts[i].endpoint }),
  });
  const scenario = {
    stepwell: 1,
    time: { step: 2 ** -16, duration: steps * 2 ** -16 },
    components: {
      mass: spring(0, 'position', 'speed', 1),
      spring: spring(1, 'speed', 'position', -1),
    },
  };
  let [count, first, last] = [0, 0, 0];
  const clock = ({ type }) => {
    if (type !== 'step') return;
    onStep(++count);
    if (count === 1) first = performance.now();
    if (count === steps) last = performance.now();
  };
  const { summary } = (await lastValueFrom(run(scenario, { scheme }).pipe(tap(clock)))) as {
    summary;
  };
  return {
    microseconds: (1000 * (last - first)) / (steps - 1),
    roundTrips: summary.run.roundTrips,
  };
}

async function* countRoundTrips(a: Peer, b: Peer) {
  const cases = [
    ['one host, one wave', [a, a], 'jacobi', 1],
    ['two hosts, one wave', [a, b], 'jacobi', 2],
    ['one host, two waves', [a, a], 'gauss-seidel', 2],
  ] as const;
  for (const [name, hosts, scheme, expected] of cases) {
    const short = await oscillate([...hosts], { steps: 100, scheme });
    const long = await oscillate([...hosts], { steps: 200, scheme });
    const value = (long.roundTrips - short.roundTrips) / 100;
    yield { name: `Round trips a step: ${name}`, value, unit: '', atMost: expected };
  }
}

async function* compareWithBareLoop(host: Peer, echo: Peer) {
  const pairs = [];
  for (let i = 0; i < 5; i++) {
    const bare = await bareMicroseconds(echo);
    pairs.push({ bare, ours: (await oscillate([host, host], { steps: TRIPS })).microseconds });
  }
  yield {
    name: 'A bare zeromq round trip',
    value: median(pairs.map(({ bare }) => bare)),
    unit: 'µs',
  };
  yield {
    name: 'A step of two trivial remote components',
    value: median(pairs.map(({ ours }) => ours)),
    unit: 'µs',
  };
  const value = 100 * median(pairs.map(({ bare, ours }) => bare / ours));
  yield { name: '  their rate against the bare loop', value, unit: '%', atLeast: 80 };
}

async function medianMicroseconds(...args: Parameters<typeof oscillate>): Promise<number> {
  const all = [];
  for (let i = 0; i < 3; i++) all.push((await oscillate(...args)).microseconds);
  return median(all);
}

/** The model of docs/distributed.md: a wave takes its slowest host's work, plus the wire's time. */
async function* checkCostModel(hosts: Peer[], echoes: Peer[]) {
  const wire = (await oscillate(hosts, { steps: TRIPS })).microseconds;
  yield { name: 'A wave of trivial components on two hosts', value: wire, unit: 'µs' };
  for (const work of [2e3, 2e4, 2e5]) {
    const steps = Math.min(1e8 / work, 20_000);
    const together = await medianMicroseconds([], { steps, work });
    const apart = await medianMicroseconds(hosts, { steps, work });
    yield {
      name: `Two components of ${(together / 2).toFixed(0)} µs: two hosts against one process`,
      value: together / apart,
      unit: 'x',
      atLeast: work === 2e5 ? 1.6 : undefined,
      remark: `the cost model gives ${(together / (together / 2 + wire)).toFixed(2)}`,
    };
    const bare = await bareWaveMicroseconds(echoes, 3 * steps, work);
    yield { name: '  a bare zeromq loop with the same work', value: together / bare, unit: 'x' };
  }
}

async function* soak(host: Peer) {
  const megabytes = (pid = process.pid) =>
    Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
  const samples: number[][] = [];
  const onStep = (count: number) =>
    count % (SOAK_STEPS / 4) === 0 && samples.push([megabytes(), megabytes(host.child.pid)]);
  await oscillate([host, host], { steps: SOAK_STEPS, onStep });
  for (const [i, side] of ['master', 'host'].entries()) {
    yield {
      name: `Growth of the ${side} over a million remote steps`,
      value: samples[3][i] - samples[0][i],
      unit: 'MB',
      atMost: 10,
      remark: `from ${samples[0][i].toFixed(0)} MB after the first quarter`,
    };
  }
}

export default async function* () {
  const startHost = () =>
    startPeer('dist/main.js', 'serve', SPRING, '--quiet', '--bind', 'tcp://127.0.0.1:*');
  const startEcho = () => startPeer('-e', ECHO);
  const peers = await Promise.all([startHost(), startHost(), startEcho(), startEcho()]);
  const [a, b, ...echoes] = peers;
  try {
    yield* countRoundTrips(a, b);
    yield* compareWithBareLoop(a, echoes[0]);
    yield* checkCostModel([a, b], echoes);
    yield* soak(a);
  } finally {
    for (const { child } of peers) child.kill();
  }
}
