/** What the building domains need of the contract, proved in process and over the wire. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  decodeText,
  defineComponent,
  file,
  gather,
  input,
  InputError,
  output,
  z,
} from '../../src/component/index.ts';
import { serve } from '../../src/transport/serving/server.ts';
import { collect, failure, mocks } from './mocks.ts';

const fan = defineComponent({
  name: 'test/fan',
  parameters: z.strictObject({ unit: z.string(), flows: z.record(z.string(), z.number()) }),
  ports: ({ parameters: { unit, flows } }) => ({
    flow: output(unit, {
      labels: Object.keys(flows),
      attributes: Object.keys(flows).map((to) => ({ to })),
    }),
  }),
  create: ({ parameters, ports }) => ({
    step: () => ports.flow.set(Object.values(parameters.flows)),
  }),
});

const hall = defineComponent({
  name: 'test/hall',
  ports: () => ({ flow: gather('kg/s'), inflow: output('kg/s') }),
  create: ({ ports, sources }) => ({
    step() {
      const isMine = (i) => sources('flow')[i].attributes.to === 'hall';
      ports.inflow[0] = ports.flow.reduce((sum, flow, i) => sum + (isMine(i) ? flow : 0), 0);
    },
  }),
});

const seller = defineComponent({
  name: 'test/seller',
  ports: () => ({
    price: output('1', { stage: 'offer' }),
    bought: input('1'),
    income: output('1'),
  }),
  create: ({ ports: { price, bought, income } }) => ({
    stages: { offer: ({ time }) => void (price[0] = time + 1) },
    step: () => void (income[0] = price[0] * bought[0]),
  }),
});

const climate = defineComponent({
  name: 'test/climate',
  ports: () => ({ load: output('W') }),
  traits: () => ({
    sizingPeriods: [
      { name: 'cold', month: 1, day: 21 },
      { name: 'mild', month: 4, day: 21 },
    ],
  }),
  create: ({ ports }) => ({
    beginPhase: ({ name }) => void (ports.load[0] = { cold: 900, mild: 300 }[name] ?? 450),
    step() {},
  }),
});

const boiler = defineComponent({
  name: 'test/boiler',
  ports: () => ({ load: input('W', { default: 0 }), share: output('1') }),
  traits: () => ({ needsSizing: true }),
  create({ ports: { load, share } }) {
    let size = 0;
    return {
      beginPhase: ({ values }) => void (size = values.size?.[0] ?? 1),
      step: () => void (share[0] = load[0] / size),
      endPhase: ({ kind }) =>
        kind === 'sizing' ? { values: { size: [Math.max(size, load[0])] } } : {},
    };
  },
});

const timer = defineComponent({
  name: 'test/timer',
  parameters: z.strictObject({
    on: z.number(),
    longest: z.number().default(1e9),
    end: z.number().default(1e9),
  }),
  ports: () => ({ isOn: output('1'), elapsed: output('s') }),
  create({ parameters: { on, longest, end }, ports, state, warn }) {
    const elapsed = state(1);
    return {
      nextEvent: (time) => (time < on ? on : Infinity),
      step({ time, seconds }) {
        ports.elapsed[0] = elapsed[0] += seconds;
        ports.isOn[0] = Number(time >= on);
        if (seconds > longest) warn('This step is discarded.');
        return seconds > longest ? 'retrySmaller' : time + seconds >= end ? 'terminate' : 'ok';
      },
    };
  },
});

const table = defineComponent({
  name: 'test/table',
  parameters: z.strictObject({ sheets: z.array(z.strictObject({ file: file() })) }),
  prepare: ({ parameters, readFile }) =>
    parameters.sheets.map((sheet, i) => {
      const value = Number(decodeText(readFile(sheet.file)));
      if (Number.isNaN(value))
        throw new InputError('holds no number.', { path: ['parameters', 'sheets', i] });
      return value;
    }),
  ports: () => ({ sum: output('1') }),
  create: ({ prepared, ports }) => ({
    step: () => void (ports.sum[0] = prepared.reduce((a, b) => a + b)),
  }),
});

const bomb = defineComponent({
  name: 'test/bomb',
  ports: () => ({}),
  create: () => ({
    step({ time }) {
      if (time >= 2) throw new Error('the fuse ran out');
    },
  }),
});

const components = [fan, hall, seller, climate, boiler, timer, table, bomb];
const folder = mkdtempSync(join(tmpdir(), 'stepwell-'));
let server;

beforeAll(async () => {
  const entries = [...mocks, ...components].map((own) => [
    own.name,
    async () => ({ default: own }),
  ]);
  server = await serve(Object.fromEntries(entries), { bind: 'tcp://127.0.0.1:*' });
});
afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

describe.each(['in process', 'over the wire'])('%s', (where) => {
  const options = (roles) => ({
    components,
    at:
      where === 'in process'
        ? {}
        : Object.fromEntries(roles.map((role) => [role, server.endpoint])),
  });
  const run = (scenario) => collect(scenario, options(Object.keys(scenario.components)));
  const fail = (scenario) => failure(scenario, options(Object.keys(scenario.components)));

  it('gathers like-named outputs with their attributes and units', async () => {
    const { last } = await run({
      time: { step: 1, duration: 1 },
      components: {
        supply: { use: 'test/fan', unit: 'kg/s', flows: { hall: 2, attic: 50 } },
        hall: { use: 'test/hall' },
        leaks: { use: 'test/fan', unit: 'kg/h', flows: { hall: 1800 } },
      },
      record: ['hall.inflow'],
    });
    expect(last).toEqual([2.5]);
  });

  it.each(['gauss-seidel', 'dufort-frankel', 'iterative'])(
    'runs a stage without lag under %s',
    async (scheme) => {
      const { rows, summary } = await run({
        time: { step: 1, duration: 3 },
        coupling: { scheme },
        components: {
          seller: { use: 'test/seller' },
          buyer: { use: 'test/affine', from: 'price', to: 'bought', gain: 10 },
        },
        record: ['seller.income'],
      });
      expect(rows.map(({ values }) => values[0])).toEqual([10, 40, 90]);
      expect(summary.run.iterationsMax).toBe(1);
    },
  );

  it('hands the values of the sizing periods to the run', async () => {
    const { last, ofType } = await run({
      time: { from: '06-01', to: '06-01', step: '6 h' },
      components: { boiler: { use: 'test/boiler' }, climate: { use: 'test/climate' } },
      record: ['boiler.share'],
    });
    const phases = new Set(ofType('phase').map(({ name }) => name));
    expect([...phases]).toEqual(['cold', 'mild', 'warmup', 'run']);
    expect(last).toEqual([0.5]);
  });

  it('refuses to size without a sizing period', async () => {
    expect(await fail({ components: { boiler: { use: 'test/boiler' } } })).toMatch(
      /InputError.*design days/,
    );
  });

  it('lands on a next event, then returns to the grid', async () => {
    const { ofType, rows } = await run({
      time: { step: 10, duration: 30 },
      components: { timer: { use: 'test/timer', on: 12.5 } },
    });
    expect(ofType('step').map(({ time }) => time)).toEqual([10, 12.5, 20, 30]);
    expect(rows.map(({ values }) => values[0])).toEqual([0, 0.75, 1]);
  });

  it('halves a refused step and discards its state and warnings', async () => {
    const { ofType, summary } = await run({
      time: { step: 8, duration: 8 },
      components: { timer: { use: 'test/timer', on: 0, longest: 4 } },
    });
    expect(ofType('step').map(({ time }) => time)).toEqual([4, 8]);
    expect(ofType('row')[0].values[1]).toBe((4 + 8) / 2);
    expect(summary.warnings).toEqual([]);
  });

  it('forgets the outputs of a refused step, even once a stage has answered', async () => {
    const { rows } = await run({
      time: { step: 8, duration: 8 },
      coupling: { scheme: 'jacobi' },
      components: {
        seller: { use: 'test/seller' },
        books: { use: 'test/affine', from: 'income', to: 'booked' },
        timer: { use: 'test/timer', on: 0, longest: 4 },
      },
      connections: [{ value: 10, to: 'seller.bought' }],
      record: ['books.booked'],
    });
    expect(rows[0].values).toEqual([(0 + 10) / 2]);
  });

  it('ends early when a component asks, and says so', async () => {
    const { summary } = await run({
      time: { step: 1, duration: 10 },
      components: { timer: { use: 'test/timer', on: 0, end: 3 } },
    });
    expect(summary.run.steps).toBe(3);
    expect(summary.warnings).toMatchObject([{ role: 'timer', time: '3 s' }]);
  });

  it("ships marked files, and turns a component's data path into a line", async () => {
    const scenario = join(folder, 'files.yaml');
    const text =
      'stepwell: 1\ntime: { step: 1, duration: 1 }\ncomponents:\n  table:\n    use: test/table\n    sheets:\n';
    writeFileSync(scenario, `${text}      - file: a.txt\n      - file: b.txt\n`);
    writeFileSync(join(folder, 'a.txt'), '40');
    writeFileSync(join(folder, 'b.txt'), '2');
    expect((await collect(scenario, options(['table']))).last).toEqual([42]);
    writeFileSync(join(folder, 'b.txt'), 'two');
    expect(await failure(scenario, options(['table']))).toMatch(
      /files\.yaml:8: .*sheets\[1\]: holds no number/,
    );
    rmSync(join(folder, 'b.txt'));
    expect(await failure(scenario, options(['table']))).toMatch(
      /files\.yaml:8: .*cannot read .*b\.txt/,
    );
  });

  it('names a component that throws, and the time', async () => {
    expect(
      await fail({ time: { step: 1, duration: 5 }, components: { bomb: { use: 'test/bomb' } } }),
    ).toBe('RunError: bomb failed at 3 s: the fuse ran out');
  });
});

it('costs one round trip per host and wave', async () => {
  const trips = async (scheme, duration) => {
    const wall = { use: 'test/wall', capacity: 1e6, conductance: 1, start: 0, at: server.endpoint };
    const air = { use: 'test/air', capacity: 1e5, start: 20, at: server.endpoint };
    const scenario = {
      time: { step: 1, duration },
      coupling: { scheme },
      components: { air, a: wall, b: wall },
    };
    return (await collect(scenario)).summary.run.roundTrips;
  };
  expect((await trips('jacobi', 20)) - (await trips('jacobi', 10))).toBe(10);
  expect((await trips('dufort-frankel', 20)) - (await trips('dufort-frankel', 10))).toBe(20);
});
