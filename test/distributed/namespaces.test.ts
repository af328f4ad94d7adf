import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { generateKeys } from '../../src/transport/keys.ts';
import { requireOrSkip } from '../outside-data.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { launch, launchHost, PATIENCE, STEPWELL } from './processes.ts';

const OFFICE =
  'run scenarios/office.yaml --from 07-10 --to 07-10 --step 1h --set time.warmup=false'.split(' ');
const ROLES = [
  ['envelope', 'gains'],
  ['airflow', 'contaminants', 'zones'],
  ['hvac', 'plant'],
];
const PROBE = 'ip link add name a type veth peer name b && nft add table inet probe';
const CUT =
  'add table inet cut; add chain inet cut in { type filter hook input priority 0; policy drop; }';

/** A network namespace that lasts as long as the `cat` in it, and so no longer than this process. */
async function namespace(test, maker) {
  const { child } = launch(test, [...maker, 'sh', '-c', 'echo; exec cat']);
  await once(child.stdout, 'data');
  const enter = [
    'nsenter',
    '--target',
    String(child.pid),
    '--user',
    '--net',
    '--preserve-credentials',
  ];
  const execute = (...command) => execFileSync(enter[0], [...enter.slice(1), ...command]);
  return { pid: child.pid, enter, execute };
}

/** A host in a namespace of its own, with a cable to the master's. */
async function machine(test, hub, path, i) {
  const own = await namespace(test, [...hub.enter, 'unshare', '--net']);
  const raise = (device, end) =>
    `ip address add 10.0.${i}.${end}/24 dev ${device} && ip link set ${device} up`;
  hub.execute(
    'sh',
    '-c',
    `ip link add name to${i} type veth peer name cable netns ${own.pid} && ${raise(`to${i}`, 1)}`,
  );
  own.execute('sh', '-c', raise('cable', 2));
  writeFileSync(path(`${i}.key`), generateKeys().pem);
  const flags = [
    '--bind',
    `tcp://10.0.${i}.2:5601`,
    '--key',
    path(`${i}.key`),
    '--allow',
    path('master.pub'),
  ];
  return { ...own, ...(await launchHost(test, [...own.enter, ...STEPWELL, 'serve', ...flags])) };
}

/** Freezes one host after another for seeded times, until the master ends. */
async function delayAtRandom(hosts, { child: master }) {
  const delays = fc.sample(fc.noBias(fc.tuple(fc.nat(hosts.length - 1), fc.nat(30))), {
    seed: 7,
    numRuns: 400,
  });
  for (const [i, milliseconds] of delays) {
    if (master.exitCode !== null) return;
    hosts[i].child.kill('SIGSTOP');
    await sleep(milliseconds);
    hosts[i].child.kill('SIGCONT');
    await sleep(10);
  }
}

it(
  'runs the office in three namespaces, encrypted, to the same bytes',
  { timeout: 900_000 },
  async (test) => {
    const canIsolate =
      spawnSync('unshare', ['--map-root-user', '--net', 'sh', '-c', PROBE]).status === 0;
    requireOrSkip(test, canIsolate, 'needs network namespaces, iproute2 and nftables');
    const path = scratchFolder();
    await launch(test, [...STEPWELL, 'keygen', path('master')]).ended;
    const hub = await namespace(test, ['unshare', '--map-root-user', '--net']);
    const hosts = await Promise.all(ROLES.map((_, i) => machine(test, hub, path, i)));
    const at = ROLES.flatMap((roles, i) =>
      roles.flatMap((role) => ['--at', `${role}=${hosts[i].endpoint}`]),
    );
    const spread = (name) =>
      launch(test, [
        ...hub.enter,
        ...STEPWELL,
        ...OFFICE,
        ...at,
        '--key',
        path('master.key'),
        '--out',
        path(name),
      ]);
    const resultsOf = async (name, { ended }) => {
      const { status, stderr } = await ended;
      expect(status, stderr).toBe(0);
      const read = (file) => readFileSync(path(`${name}/${file}`), 'utf8');
      return { rows: read('timeseries.csv'), ...JSON.parse(read('summary.json')) };
    };
    const { rows, metrics } = await resultsOf(
      'here',
      launch(test, [...STEPWELL, ...OFFICE, '--out', path('here')]),
    );

    const calm = await resultsOf('calm', spread('calm'));
    expect(calm).toMatchObject({ rows, metrics });
    expect(new Set(calm.components.map(({ host }) => host)).size).toBe(1 + hosts.length);

    const master = spread('troubled');
    const delays = delayAtRandom(hosts, master);
    const events = () =>
      hosts[2].output.stderr
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line));
    const plants = () =>
      events().filter(({ event, role }) => event === 'instantiate' && role === 'plant');
    await vi.waitUntil(() => plants().length >= 2, { ...PATIENCE, interval: 20 });
    hosts[2].execute('nft', CUT);
    await vi.waitUntil(() => master.output.stderr.includes('Recovering'), PATIENCE);
    hosts[2].execute('nft', 'delete table inet cut');
    await delays;
    const troubled = await resultsOf('troubled', master);
    expect(troubled).toMatchObject({ rows, metrics });
    expect(troubled.run.recoveries).toBeGreaterThanOrEqual(1);
  },
);
