import { describe, expect, it } from 'vitest';
import section from '../../../components/field/moisture/component.ts';
import { collect } from '../../master/mocks.ts';
import { mount } from '../bench-top.ts';

const MATERIALS = {
  plywood: { conductivity: 0.12, density: 600, specificHeat: 1215, moisture: 'plywood' },
  fibre: { conductivity: 0.046, density: 65, specificHeat: 712, moisture: 'glassFibre' },
  gypsum: { conductivity: 0.216, density: 720, specificHeat: 1340, moisture: 'gypsum' },
};
const SPANS = {
  out: [-1, 0],
  plywood: [0, 0.012],
  fibre: [0.012, 0.152],
  gypsum: [0.152, 0.165],
  in: [0.165, 1],
};
/** The wall of scenarios/moisture/one-wall.yaml, along either axis. */
const wallAlong = (across, along) => ({
  materials: MATERIALS,
  environments: {
    out: { temperature: 0, relativeHumidity: 0.8, vapourCoefficient: 1.2e-7 },
    in: { temperature: 20, relativeHumidity: 0.4, resistance: 1 / 8 },
  },
  boxes: Object.entries(SPANS).map(([is, span]) => ({ is, [across]: span, [along]: [0, 2] })),
  mesh: { finest: 0.0003, growth: 1.18 },
});
const sum = (values) => values.reduce((a, b) => a + b);

describe('field/hygrothermal', () => {
  it('equals the wall of the envelope where nothing varies along it', async () => {
    const { columns, last } = await collect('scenarios/moisture/one-wall.yaml', {
      set: {
        'time.duration': '5 d',
        'parameters.indoorHumidityRatio': 0.005796,
        'components.envelope.meshRefinement': 3,
      },
    });
    const water = last[columns.findIndex((name) => name.includes('waterContent'))];
    for (const axes of ['xy', 'yx']) {
      const wall = await mount(section, undefined, { parameters: wallAlong(...axes) });
      const start = sum(wall.output('sectionWater')) / 2;
      for (let hour = 0; hour < 120; hour++) wall.advance(3600);
      const end = sum(wall.output('sectionWater')) / 2;
      expect(end - start).toBeGreaterThan(0.1);
      expect((end - start) / (water - start)).toBeCloseTo(1, 2);
    }
  });

  it('finds dew on a steel stud, and keeps its ledgers while that runs off', async () => {
    const { materials, environments, boxes } = wallAlong('x', 'y');
    const stud = await mount(section, undefined, {
      parameters: {
        materials: { ...materials, steel: { conductivity: 50, density: 7800, specificHeat: 450 } },
        environments: { ...environments, in: { temperature: 20, relativeHumidity: 0.9 } },
        boxes: [...boxes, { is: 'steel', x: [0, 0.165], y: [0, 0.02] }],
        mesh: { finest: 0.01, growth: 3 },
      },
    });
    let drained = 0;
    for (let i = 0; i < 12; i++) {
      stud.advance(7200);
      const [[heat, stored], [entered, ranOff, kept]] = [
        stud.output('heatLedger'),
        stud.output('waterLedger'),
      ];
      expect(Math.abs(heat - stored)).toBeLessThan(1e-6 * Math.abs(heat));
      expect(Math.abs(entered + ranOff - kept)).toBeLessThan(1e-6 * entered);
      drained -= ranOff;
    }
    expect(stud.output('dampestFace')[1]).toBe(1);
    expect(drained).toBeGreaterThan(0);
  });
});
