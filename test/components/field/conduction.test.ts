import { describe, expect, it } from 'vitest';
import conduction from '../../../components/field/conduction/component.ts';
import { simulate } from '../../../src/index.ts';
import { drawField } from '../../../src/report/run/field.ts';
import { mount } from '../bench-top.ts';
import { heated, room } from '../heated-room.ts';

const BRICK = { thickness: 0.2, conductivity: 0.8, density: 1800, specificHeat: 900 };
const BUILDING = {
  materials: { brick: BRICK, steel: { conductivity: 50 } },
  constructions: { wall: { layers: ['brick'] } },
  zones: { room: { volume: 50 } },
};
const box = (is, x, y = [0, 1], z = undefined) => ({ is, x, y, z });
const WALL = {
  length: 2,
  environments: { out: { air: 'outdoors' }, in: { air: 'room' } },
  boxes: [box('out', [-1, 0]), box('brick', [0, 0.2]), box('in', [0.2, 1])],
  flanks: [],
};
const FLANKS = [{ construction: 'wall', between: ['out', 'in'], length: 1 }];
const FIXED = { out: { temperature: 0, resistance: 0 }, in: { temperature: 20, resistance: 0 } };
const U = 1 / (0.04 + 0.25 + 0.13);

const withDetail = (detail, building = BUILDING) =>
  mount(conduction, building, { parameters: { details: { a: detail } } });

describe('field/conduction', () => {
  it('gives a plain wall its U-value, and its surface the temperature behind the film', async () => {
    const wall = await withDetail({ ...WALL, probes: { middle: [0.1, 0.5] } });
    wall.input('zoneHeat')[0] = 20;
    wall.advance(1e12);
    expect(wall.output('zoneHeat')[0]).toBeCloseTo(-2 * 20 * U, 4);
    expect(wall.output('coldestFace')[0]).toBeCloseTo(20 * (1 - 0.13 * U), 7);
    expect(wall.output('probeTemperature')[0]).toBeCloseTo(20 * U * (0.04 + 0.125), 7);
    expect(wall.metric('bridge.a.in.f')).toBeCloseTo(1 - 0.13 * U, 9);
  });

  it('takes up heat as an endless solid does, and keeps its ledger', async () => {
    const wall = await withDetail({
      ...WALL,
      environments: { out: { air: 'outdoors' }, in: { air: 'room', resistance: 0 } },
      mesh: { finest: 0.002, growth: 1.1 },
    });
    wall.input('zoneHeat')[0] = 10;
    let taken = 0;
    for (let i = 0; i < 12; i++) {
      wall.advance(600);
      const [[flow], [gained, lost, stored]] = [wall.output('zoneHeat'), wall.output('heatLedger')];
      expect((gained + lost - flow) / stored).toBeCloseTo(1, 9);
      taken -= 600 * flow;
    }
    expect(taken / (2 * 10 * 2 * Math.sqrt((0.8 * 1800 * 900 * 7200) / Math.PI))).toBeCloseTo(
      1,
      1.7,
    );
  });

  it('adds nothing, at any time, where its flanks are all of it', async () => {
    const wall = await withDetail({ ...WALL, flanks: FLANKS });
    wall.input('zoneHeat')[0] = 20;
    wall.advance(3600);
    expect(wall.output('zoneHeat')[0]).toBeCloseTo(0, 5);
    expect(wall.metric('bridge.a.psi')).toBeCloseTo(0, 9);
  });

  it('warns of flanks that take away far more than the detail has', async () => {
    const details = { a: { ...WALL, flanks: [{ ...FLANKS[0], length: 10 }] } };
    const { building, ...rest } = heated(
      { room: room(0) },
      { bridges: { use: 'field/conduction', details } },
    );
    const { warnings } = await simulate({
      stepwell: 1,
      ...rest,
      building: {
        ...building,
        materials: { ...building.materials, ...BUILDING.materials },
        constructions: { ...building.constructions, ...BUILDING.constructions },
      },
    });
    expect(JSON.stringify(warnings)).toContain(`psi is ${(-9 * U).toFixed(2)} W/m K`);
  });

  it('finds the shape factor of a corner: 0.559 of the conductivity', async () => {
    const corner = await withDetail({
      environments: FIXED,
      boxes: [
        box('out', [-1, 2], [-1, 2]),
        box('brick', [0, 2], [0, 2]),
        box('in', [0.2, 2], [0.2, 2]),
      ],
      mesh: { finest: 0.001, growth: 1.2 },
    });
    expect(corner.metric('bridge.a.psi') / 0.8 - (2 * 1.8) / 0.2).toBeCloseTo(0.559, 1.8);
  });

  it('gives the same in three dimensions, by iteration, as a section does', async () => {
    const section = [...WALL.boxes, box('steel', [0, 0.15], [0.4, 0.45])];
    const solid = [
      ...section.map((it) => ({ ...it, z: [0, 2] })),
      box('brick', [0, 0.2], [0, 0.4], [0.5, 1]),
    ];
    const [psi, chi] = await Promise.all(
      [section, solid].map((boxes) =>
        withDetail({ environments: FIXED, boxes, mesh: { finest: 0.01, growth: 1.4 } }),
      ),
    );
    expect(chi.metric('bridge.a.chi')).toBeCloseTo(2 * psi.metric('bridge.a.psi'), 6);
  });

  it('adds a known psi to the load of every copy of a zone', async () => {
    const loadWith = async (details) => {
      const roles = { bridges: details && { use: 'field/conduction', details } };
      const { metrics, balances } = await simulate({
        stepwell: 1,
        ...heated({ room: room(0, { multiplier: 3 }) }, roles),
      });
      expect(balances.heat.relativeDefect).toBeLessThan(1e-6);
      return metrics['load.heating'].value;
    };
    const extra =
      (await loadWith({ sill: { psi: 0.5, length: 10, zone: 'room' } })) -
      (await loadWith(undefined));
    expect(extra).toBeCloseTo((3 * 5 * 20 * 24) / 1000, 2);
  });

  it('raises the outdoors to the sol-air temperature', async () => {
    const zones = {
      room: { box: { size: [4, 4, 3], walls: 'wall', roof: 'wall', floor: 'wall' } },
    };
    const environments = { ...WALL.environments, out: { air: 'outdoors', sunOn: 'room/south' } };
    const wall = await withDetail({ ...WALL, environments }, { ...BUILDING, zones });
    wall.input('incidentSun')[0] = 500;
    wall.advance(1e12);
    expect(wall.output('zoneHeat')[0]).toBeCloseTo(2 * U * 500 * 0.7 * 0.04, 4);
  });

  it('is drawn in bands, with its names as text', async () => {
    const boxes = WALL.boxes.with(2, box('<b>', [0.2, 1]));
    const wall = await withDetail({ environments: { out: FIXED.out, '<b>': FIXED.in }, boxes });
    const { markup } = drawField(wall.instance.endPhase().tables['field.a']);
    expect(markup.match(/ to \d+ °C/g)).toHaveLength(10);
    expect(markup).toContain('&#60;b&#62;');
    expect(markup).not.toMatch(/<b>|NaN/);
  });

  it.each([
    [
      { boxes: WALL.boxes.with(1, box('brick', [0, 0.19])) },
      /hole at x: \[0.19, 0.2\], y: \[0, 1\], between boxes\[1\] and boxes\[2\]/,
    ],
    [
      { boxes: [...WALL.boxes, box('steel', [2, 3], [2, 3])] },
      /boxes\[3\]: this "steel" touches no environment/,
    ],
    [{ boxes: WALL.boxes.with(1, box('brik', [0, 0.2])) }, /is: "brik" is no material.*"brick"/],
    [{ boxes: WALL.boxes.slice(1) }, /environments.out: touches no solid/],
    [{ probes: { p: [0.5, 0.5] } }, /probes.p: must be 2 coordinates in a solid/],
    [{ length: undefined }, /length: is missing/],
    [
      {
        boxes: [
          ...WALL.boxes.map((it) => ({ ...it, z: [0, 1] })),
          box('steel', [0, 0.1], [0.4, 0.5], [0.4, 0.5]),
        ],
        mesh: { finest: 1e-5, growth: 1.01 },
      },
      /mesh: a mesh of \d+ × \d+ × \d+ = [\d,]+ cells needs [\d.]+ GB.*mesh.finest/,
    ],
  ])('refuses mistake %#', async (keys, message) => {
    await expect(withDetail({ ...WALL, ...keys })).rejects.toThrow(message);
  });
});
