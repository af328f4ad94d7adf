import { describe, expect, it } from 'vitest';
import soilGas from '../../../components/field/soil-gas/component.ts';
import { porousMaterialOf, soilGasSchema } from '../../../components/field/soil-gas/schema.ts';
import { simulate } from '../../../src/index.ts';
import { mount } from '../bench-top.ts';

const DECAY = Math.LN2 / 330_350;
const [D, BETA, G] = [1e-6, 0.4, 0.03];
/** 20 m of soil, through which 1 Pa drives 1e-6 m/s. */
const COLUMN = {
  materials: { soil: { permeability: 3.6e-10, storage: BETA, diffusivity: D, generation: G } },
  details: {
    column: {
      length: 2,
      environments: { room: { air: 'room' }, below: { air: 'outdoors' } },
      boxes: [
        { is: 'below', x: [0, 1], y: [-21, -20] },
        { is: 'soil', x: [0, 1], y: [-20, 0] },
        { is: 'room', x: [0, 1], y: [0, 1] },
      ],
      mesh: { growth: 1.1 },
    },
  },
};
const fluxAt = (u) => (((u + Math.sqrt(u * u + 4 * D * DECAY * BETA)) / 2) * G) / (DECAY * BETA);

describe('field/soil-gas', () => {
  it.each([-1.7, 0, 0.3])('gives the entry of a deep column at %f Pa', async (pressure) => {
    const soil = await mount(soilGas, undefined, { parameters: COLUMN });
    soil.input('pressure')[0] = pressure;
    soil.advance(600);
    expect(soil.output('radonEntry')[0] / (2 * fluxAt(-1e-6 * pressure))).toBeCloseTo(1, 1.8);
    const [entering, leaving] = soil.output('ductFlow');
    expect(1e6 * (entering - leaving)).toBeCloseTo(-2 * 1.204 * pressure, 2);
    expect(soil.output('radonLedger').reduce((a, b) => a + b)).toBeCloseTo(0, 9);
  });

  it('lets no radon into a room that has as much as the deep soil', async () => {
    const soil = await mount(soilGas, undefined, { parameters: COLUMN });
    soil.input('concentration')[0] = ((G / (DECAY * BETA)) * 1.757e-19) / 1.204;
    soil.advance(600);
    expect(soil.output('radonEntry')[0] / fluxAt(0)).toBeCloseTo(0, 2);
  });

  it('comes to the same in time, over days', async () => {
    const soil = await mount(soilGas, undefined, {
      parameters: { ...COLUMN, solution: 'transient' },
    });
    soil.input('pressure')[0] = -2;
    soil.advance(3600);
    const [rooms, outdoors, decay, radium, stored] = soil.output('radonLedger');
    expect((rooms + outdoors + decay + radium) / stored).toBeCloseTo(1, 7);
    expect(-rooms).toBeLessThan(0.7 * 2 * fluxAt(2e-6));
    for (let day = 0; day < 20; day++) soil.advance(86_400);
    expect(soil.output('radonEntry')[0] / (2 * fluxAt(2e-6))).toBeCloseTo(1, 1.8);
  });

  it('works out a soil from its pores and radium', () => {
    const given = {
      permeability: 1e-11,
      porosity: 0.4,
      saturation: 0.25,
      radium: 40,
      adsorption: 1e-3,
    };
    const soil = porousMaterialOf(
      soilGasSchema.parse({ materials: { given } }).materials.get('given'),
      [],
      2.1e-6,
    );
    expect(soil.storage).toBeCloseTo(0.326 + 0.07966, 4);
    expect(1e6 * soil.diffusivity).toBeCloseTo(0.7852, 3);
    expect(soil.generation).toBeCloseTo(0.0336, 9);
  });

  it('is drawn in by an exhaust fan, which carries it out again', async () => {
    const leak = { type: 'powerLaw', basis: 'volume', coefficient: 0.01, exponent: 1 };
    const { metrics, balances } = await simulate({
      stepwell: 1,
      time: { from: '01-01', to: '01-01', step: '1 h' },
      components: {
        airflow: {
          use: 'airflow/network',
          nodes: { room: { temperature: 20 } },
          paths: {
            leak: { from: 'outdoors', to: 'room', element: leak },
            fan: {
              from: 'room',
              to: 'outdoors',
              element: { type: 'constantFlow', volumeFlow: 0.02 },
            },
          },
        },
        soil: { use: 'field/soil-gas', ...COLUMN },
        contaminants: {
          use: 'contaminants/multizone',
          zones: { room: { volume: 10 } },
          species: { radon: {} },
        },
      },
    });
    const radon = Object.entries(metrics).find(([key]) => /radon.*mean/.test(key))[1].value;
    expect(radon / ((2 * fluxAt(2e-6)) / 0.02)).toBeCloseTo(1, 1.4);
    for (const { relativeDefect } of Object.values(balances))
      expect(relativeDefect).toBeLessThan(1e-6);
  });
});
