import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, timeStepwell, type BenchContext } from './measure.ts';

const HOUSE = join(ROOT, 'scenarios/house.yaml');
const ON_FIELD = { construction: 'foundation', ground: { method: 'field' } };

/** A deck that enters the house's wall. Each is of another thickness, so that all are solved. */
const bridge = (i: number) => ({
  length: 3,
  environments: { out: { air: 'outdoors' }, in: { air: ['living', 'bedroom', 'landing'][i % 3] } },
  boxes: [
    { is: 'out', x: [-1, 0], y: [-1, 1] },
    { is: 'brick', x: [0, 0.1], y: [-1, 1] },
    { is: 'mineralWool', x: [0.1, 0.22], y: [-1, 1] },
    { is: 'plasterboard', x: [0.22, 0.233], y: [-1, 1] },
    { is: 'in', x: [0.233, 1.2], y: [-1, 1] },
    { is: 'concrete', x: [0.1, 1.2], y: [0, 0.1 + 0.01 * i] },
  ],
  flanks: [{ construction: 'wall', between: ['out', 'in'], length: 2 }],
});

const WITH_FIELDS = {
  extends: HOUSE,
  building: { zones: { basement: { box: { walls: ON_FIELD, floor: ON_FIELD } } } },
  components: {
    foundation: { use: 'field/foundation' },
    bridges: {
      use: 'field/conduction',
      details: Object.fromEntries(Array.from({ length: 10 }, (_, i) => [`deck${i}`, bridge(i)])),
    },
  },
};

const ONE_STEP = { stepwell: 1, time: { duration: '1 h', step: '1 h' } };

const boreholes = (side: number) => ({
  ...ONE_STEP,
  components: {
    plant: { use: 'plant/loops', loops: { source: { type: 'heatPump', designLoad: '100 kW' } } },
    ground: {
      use: 'ground/boreholes',
      loop: 'source',
      flow: 0.01,
      grid: [side, side],
      length: 150,
      groundTemperature: 10,
    },
  },
});

const cube = (from: number, to: number, z = [0, 2]) => ({ x: [from, to], y: [from, to], z });

/** An insulated corner, with a slab and a steel post through it. */
const CORNER = {
  ...ONE_STEP,
  components: {
    corner: {
      use: 'field/conduction',
      materials: {
        wool: { conductivity: 0.04 },
        concrete: { conductivity: 2 },
        steel: { conductivity: 50 },
      },
      details: {
        corner: {
          environments: { out: { temperature: 0 }, in: { temperature: 20 } },
          boxes: [
            { is: 'out', ...cube(-1, 1.3) },
            { is: 'wool', ...cube(0, 1.3) },
            { is: 'concrete', ...cube(0.1, 1.3) },
            { is: 'in', ...cube(0.3, 1.3) },
            { is: 'concrete', ...cube(0, 1.3, [0.9, 1.1]) },
            { is: 'steel', ...cube(0, 0.1) },
          ],
          mesh: { finest: 0.002, growth: 1.25 },
        },
      },
    },
  },
};

export default function* ({ scratch }: BenchContext) {
  const out = join(scratch, 'out');
  const time = (scenario: object, args: string[] = [], runs = 3) => {
    const file = join(scratch, 'scenario.yaml');
    writeFileSync(file, JSON.stringify(scenario));
    return timeStepwell(['run', file, '--out', out, ...args], runs);
  };
  const [plain, fields] = [{ extends: HOUSE }, WITH_FIELDS].map((scenario) => ({
    day: time(scenario, ['--to', '01-01']).seconds,
    year: time(scenario).seconds,
  }));
  const setUp = fields.day - plain.day;
  yield { name: 'A foundation and ten bridges: set-up', value: setUp, unit: 's', atMost: 2 };
  yield {
    name: "  added to the house's year besides",
    value: 100 * ((fields.year - setUp) / plain.year - 1),
    unit: '%',
    atMost: 20,
    remark: `${plain.year.toFixed(2)} s without them`,
  };
  yield {
    name: '10 × 10 boreholes: a run of one step',
    value: time(boreholes(10)).seconds,
    unit: 's',
    atMost: 2,
  };

  const { seconds, megabytes } = time(CORNER, [], 1);
  const { tables } = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  const { columns, rows } = tables['corner.bridges'];
  const cells = rows[0][columns.findIndex(({ name }) => name === 'cells')];
  yield { name: 'A field in three dimensions', value: cells, unit: 'cells', atLeast: 200_000 };
  yield { name: '  time', value: seconds, unit: 's', atMost: 10 };
  yield { name: '  memory', value: megabytes, unit: 'MB', atMost: 500 };
}
