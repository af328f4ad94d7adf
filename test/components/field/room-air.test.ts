import { describe, expect, it } from 'vitest';
import roomFlow from '../../../components/field/air/room-flow.ts';
import { collect } from '../../master/mocks.ts';
import { mount } from '../bench-top.ts';

/** Of air at 20 °C, W/(m·K). */
const CONDUCTIVITY = (1.204 * 1006 * 1.51e-5) / 0.71;

async function solved(parameters) {
  const room = await mount(roomFlow, undefined, { parameters });
  room.advance(60);
  return room;
}

describe('field/room-flow', () => {
  it("gives de Vahl Davis's Nusselt number at a Rayleigh number of 1e4", async () => {
    const side = Math.cbrt((1e4 * 1.51e-5 ** 2) / 0.71 / (9.81 * 0.00341 * 10));
    const cavity = await solved({ size: [side, side], cells: [16, 16], left: 25, right: 15 });
    expect(cavity.metric('roomFlow.heat.left') / (10 * CONDUCTIVITY) / 2.243).toBeCloseTo(1, 1.4);
    expect(cavity.output('heatLedger').reduce((a, b) => a + b)).toBeCloseTo(0, 6);
    expect(cavity.instance.report.warnings).toEqual([]);
  });

  it('only conducts under a warm ceiling, and warns beyond the laminar range', async () => {
    const room = await solved({ size: [0.4, 0.2], cells: [8, 8], floor: 15, ceiling: 25 });
    expect(room.metric('roomFlow.heat.ceiling') / (20 * CONDUCTIVITY)).toBeCloseTo(1, 3);
    expect(room.instance.report.warnings.join()).toMatch(/Rayleigh number is above 1e\+6/);
  });

  it('overturns over a warm floor', async () => {
    const side = Math.cbrt((1e4 * 1.51e-5 ** 2) / 0.71 / (9.81 * 0.00341 * 10));
    const cavity = await solved({ size: [side, side], cells: [16, 16], floor: 25, ceiling: 15 });
    // The usual benchmark for a square that is heated from below.
    expect(cavity.metric('roomFlow.heat.floor') / (10 * CONDUCTIVITY) / 2.158).toBeCloseTo(1, 1.2);
  });

  it('develops a parabola in a channel, which carries off heat and a contaminant', async () => {
    const channel = await solved({
      size: [0.2, 0.01],
      cells: [20, 16],
      floor: 21,
      air: { expansion: 0 },
      inlets: { in: { side: 'left', span: [0, 0.01], velocity: 0.05, temperature: 20 } },
      outlets: { out: { side: 'right', span: [0, 0.01] } },
      sources: { smoke: { x: [0.09, 0.11], y: [0, 0.01], rate: 5e-7 } },
    });
    expect(channel.metric('roomFlow.horizontal') / 0.075).toBeCloseTo(1, 1.3);
    expect(channel.metric('roomFlow.heat.floor') / (1.204 * 1006 * 5e-4)).toBeCloseTo(0.9, 0.7);
    expect(channel.output('heatLedger').reduce((a, b) => a + b)).toBeCloseTo(0, 6);
    // Half of the channel lies downstream of the source.
    expect(channel.metric('roomFlow.concentration') / 1e-3).toBeCloseTo(0.5, 1);
  });

  it.each([
    [{}, /nothing sets its temperature/],
    [
      { left: 20, sources: { a: { x: [0, 1], y: [0, 1], rate: 1 } } },
      /no steady state in a closed room/,
    ],
    [{ left: 20, cells: [900, 900] }, /cells: a mesh of 900 × 900/],
  ])('refuses %j', async (keys, message) => {
    await expect(solved({ size: [1, 1], ...keys })).rejects.toThrow(message);
  });
});

describe('an attic of stacked air', () => {
  it('has a lower layer between the outdoor air and its floor, which radiation from the deck warms', async () => {
    const convection = { inside: 2 };
    const walls = { construction: 'board', boundary: 'adiabatic', convection };
    const floor = { construction: 'board', otherSide: { temperature: 30 }, convection };
    const box = { size: [10, 10, 2], walls, roof: 'board', floor };
    const { columns, last, summary } = await collect({
      time: { from: '07-01', to: '07-01', step: '30 min', warmup: false },
      coupling: { tolerance: { temperature: 1e-7 } },
      building: {
        constructions: { board: { layers: [{ resistance: 1 }] } },
        zones: { attic: { airLayers: [0.5], equipment: { power: 3000, radiant: 0 }, box } },
      },
      components: {
        weather: { use: 'weather/design-day', temperature: 30, dewPoint: -30, windSpeed: 0 },
        gains: { use: 'gains/scheduled' },
        envelope: { use: 'envelope/finite-volume' },
        zones: { use: 'zones/well-mixed' },
        vents: { use: 'field/attic', zone: 'attic', inletArea: 0.3 },
      },
      record: [
        'zones.temperature',
        'envelope.layerTemperature',
        'envelope.insideSurfaceTemperature',
        'vents.pathFlow',
      ],
    });
    const value = (part) => last[columns.findIndex((name) => name.includes(part))];
    const [lower, under, wall, deck] = [
      'layerTemperature',
      'attic/floor',
      'attic/north',
      'attic/roof',
    ].map(value);
    const rising = value('attic/eaves');
    expect(rising / (1.164 * 0.3 * Math.sqrt((9.81 * 0.6 * (deck - 30)) / 303.15))).toBeCloseTo(
      1,
      2,
    );
    expect(value('attic/ridge')).toBeCloseTo(1.25 * rising, 6);
    expect(
      (200 * (under - lower) + 40 * (wall - lower)) / (rising * 1006 * (lower - 30)),
    ).toBeCloseTo(1, 2);
    expect(under).toBeGreaterThan(lower);
    expect(value('zones.temperature')).toBeGreaterThan(lower + 3);
    expect(summary.balances.heat.relativeDefect).toBeLessThan(1e-6);
  });
});
