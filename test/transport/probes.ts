/** Small components that show what reaches them, and the requests that make them. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  defineComponent,
  exchanger,
  file,
  gather,
  input,
  InputError,
  ledger,
  output,
  store,
  z,
} from '../../src/component/index.ts';

const HEAT = { name: 'heat', balance: 'heat', flowUnit: 'W', potentialUnit: 'degC' };

function block(seconds) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000 * seconds);
}

/** Integrates `rate`, and echoes its inputs and their slopes. */
const tank = defineComponent({
  name: 'probe/tank',
  version: '2.1.0',
  summary: 'Fills up.',
  parameters: z.strictObject({
    /** Written when the instance is freed. */
    farewell: z.string().optional(),
    blockSeconds: z.number().default(0),
  }),
  capabilities: { largestStep: 900 },
  ports: () => ({
    rate: input('kg/s', { default: 0, stage: 'offer' }),
    level: output('kg', { start: 5, timing: 'end' }),
    echo: output('1', { labels: ['rate', 'slope'] }),
    offer: output('kg/s', { stage: 'offer' }),
  }),
  create({ ports, parameters, state, totals, slopes, warn }) {
    const level = state(1);
    const committed = totals(1);
    return {
      stages: { offer: () => void (ports.offer[0] = 2 * ports.rate[0]) },
      beginPhase: () => void (ports.level[0] = level[0]),
      step({ seconds }) {
        if (parameters.blockSeconds > 0) block(parameters.blockSeconds);
        if (ports.rate[0] === 13) throw new Error('unlucky rate');
        if (ports.rate[0] < 0) warn('draining');
        ports.level[0] = level[0] += ports.rate[0] * seconds;
        ports.echo.set([ports.rate[0], slopes('rate')[0]]);
        if (seconds > 900) return 'retrySmaller';
        return level[0] > 1e6 ? 'terminate' : 'ok';
      },
      commit: () => void (committed[0] += ports.rate[0]),
      nextEvent: (time) => (time < 100 ? 100 : Infinity),
      endPhase: () => ({ metrics: { committed: { value: committed[0], unit: 'kg/s' } } }),
      close: () => parameters.farewell && writeFileSync(parameters.farewell, 'closed'),
    };
  },
});

export const SIZING_PERIODS = [
  { name: 'winter', month: 1, day: 21, dayType: 'winterDesignDay' },
  { name: 'summer', month: 7, day: 21 },
];

export const PORTS = {
  flows: gather('kg/s', { from: 'flow', lag: false }),
  free: output('W', {
    labels: ['a', ''],
    attributes: [{ to: '', from: 'a', filter: 0 }, {}],
    dependsOn: [],
    tolerance: 0,
    record: false,
    description: '',
  }),
  walls: exchanger(HEAT, { labels: ['a'], default: -0, noConductance: true }),
  air: store(HEAT, { labels: ['b'], start: 20 }),
  account: ledger('heat', 'W', { inflows: ['sun'], storage: ['mass'] }),
};

export const TABLES = {
  bills: {
    title: 'Bills',
    columns: [{ name: 'month' }, { name: 'cost', unit: '' }],
    rows: [['Jan', 0], ['', NaN], []],
  },
};

/** Has every kind of port, and hands back what it was given. */
const mirror = defineComponent({
  name: 'probe/mirror',
  parameters: z.strictObject({ data: file().optional() }),
  prepare({ parameters, readFile, warn }) {
    warn('prepared');
    const bytes = parameters.data === undefined ? [] : [...readFile(parameters.data)];
    if (bytes[0] === 0) throw new InputError('starts with zero.', { file: 'a.bin', line: 1 });
    return bytes;
  },
  ports: () => PORTS,
  traits: () => ({ needsSizing: true, sizingPeriods: SIZING_PERIODS, year: 2017 }),
  create: ({ ports, sources, prepared, building, role }) => ({
    step: () => void ports.free.set(ports.flows),
    endPhase: (phase) => ({
      values: { ...phase.values, file: prepared },
      tables: TABLES,
      notes: [role, JSON.stringify(building ?? 'none'), JSON.stringify(sources('flows'))],
    }),
  }),
});

/** Says where it runs. */
const witness = defineComponent({
  name: 'probe/witness',
  ports: () => ({ pid: output('1', { start: process.pid }) }),
  create: () => ({ step: () => process.exit(7) }),
});

export const catalog = Object.fromEntries(
  [tank, mirror, witness].map((definition) => [
    definition.name,
    async () => ({ default: definition }),
  ]),
);

export const PHASE = {
  kind: 'run',
  name: 'run',
  restart: true,
  startTick: 0,
  duration: 3600,
  startClock: 0,
  stepSeconds: 10,
  adaptive: false,
  values: {},
};

export function requestFor(name, changes = {}) {
  return {
    implementation: `probe/${name}`,
    role: name,
    parameters: undefined,
    building: undefined,
    ticksPerSecond: 1,
    files: {},
    ...changes,
  };
}

/** An instance in its run phase, with its arrays and a way to step it alone. */
export async function start(host, name, changes = {}) {
  const instance = await host.instantiate(requestFor(name, changes));
  const buffers = await instance.connect({});
  await instance.beginPhase(PHASE);
  const step = async (tick = 0, ticks = 10, stage = undefined) =>
    host.step([{ instance, stage, tick, ticks }], 1);
  return { instance, ...buffers, step };
}

export const ANY_PORT = 'tcp://127.0.0.1:*';

/** The command that runs a TypeScript file of this folder. */
export function commandFor(name) {
  const path = fileURLToPath(new URL(name, import.meta.url));
  return { executable: process.execPath, args: ['--import', 'tsx', path] };
}
