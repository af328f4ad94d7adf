import { describe, expect, it } from 'vitest';
import { readBuilding } from '../../../components/building/description/building.ts';
import { stretchesOf } from '../../../components/field/foundation/layout.ts';
import { simulate } from '../../../src/index.ts';

const SOIL = { conductivity: 1.9, heatCapacity: 1490 * 1800 };
const EARTH = { thickness: 0.1, conductivity: 1.9, density: 1490, specificHeat: 1800 };
const SEALED = { construction: 'light', boundary: 'adiabatic' };

const slab = (size, origin = [0, 0, 0], ground = {}, walls = SEALED) => ({
  box: {
    origin,
    size,
    walls,
    roof: SEALED,
    floor: { construction: 'earth', ground: { method: 'field', wallThickness: 0.24, ...ground } },
  },
  thermostat: { heating: 30, cooling: 30 },
});

/** The steady loss of rooms at 30 °C, in IEA BESTEST's soil and films, W. */
async function lossOf(zones, foundation = {}) {
  const constructions = { earth: { layers: [EARTH] }, light: { layers: [{ resistance: 1 }] } };
  const mesh = { finest: 0.03, growth: 1.5 };
  const { metrics, balances } = await simulate({
    stepwell: 1,
    time: { from: '01-01', to: '01-01', step: '1 h' },
    coupling: { tolerance: { temperature: 1e-7 } },
    building: { site: { soil: SOIL }, constructions, zones },
    components: {
      weather: { use: 'weather/design-day', temperature: 10, dewPoint: 0 },
      envelope: {
        use: 'envelope/finite-volume',
        surfaceCoefficients: { inside: 7.95, outside: 11.95 },
      },
      zones: { use: 'zones/well-mixed', initialTemperature: 30 },
      hvac: { use: 'hvac/ideal' },
      ...(foundation && {
        foundation: {
          use: 'field/foundation',
          insideResistance: 1 / 7.95,
          outsideResistance: 1 / 11.95,
          mesh,
          ...foundation,
        },
      }),
    },
  });
  expect(balances.heat.relativeDefect).toBeLessThan(1e-6);
  expect(metrics['load.heating'].value / metrics['foundation.loss'].value).toBeCloseTo(1, 1.8);
  return (metrics['foundation.loss'].value * 1000) / 24;
}

describe('field/foundation', () => {
  it('loses what case GC65b does, whole or as a core and a rim', async () => {
    const whole = await lossOf({ room: slab([12, 12, 3]) });
    expect(whole / 2000).toBeCloseTo(1, 1.2);
    const parts = await lossOf({
      core: slab([6, 6, 3], [3, 3, 0]),
      south: slab([9, 3, 3]),
      east: slab([3, 9, 3], [9, 0, 0]),
      north: slab([9, 3, 3], [3, 9, 0]),
      west: slab([3, 9, 3], [0, 3, 0]),
    });
    expect(parts / whole).toBeCloseTo(1, 1.8);
  });

  it('conducts straight down to a water table under a wide floor', async () => {
    const loss = await lossOf(
      { room: slab([1000, 1000, 3]) },
      { soilDepth: 2, deepTemperature: 5 },
    );
    expect(loss / 1e6 / (25 / (2 / 1.9 + 1 / 7.95))).toBeCloseTo(1, 1.4);
  });

  it('is near ISO 13370 for a basement', async () => {
    // The standard's U-values, where floor and walls count as this much soil with their films.
    const [lining, thickness] = [1.9 * (0.1 / 1.9 + 1 / 7.95 + 1 / 11.95), 0.1];
    const floor =
      (3.8 / (6 * Math.PI + lining + thickness + 1)) *
      Math.log((6 * Math.PI) / (lining + thickness + 1) + 1);
    const wall =
      (3.8 / (2 * Math.PI)) * (1 + (0.5 * lining) / (lining + 2)) * Math.log(2 / lining + 1);
    const walls = { construction: 'earth', ground: { method: 'field' } };
    const basement = await lossOf(
      { room: slab([12, 12, 2], [0, 0, -2], {}, walls) },
      { soilDepth: 60, reach: 60 },
    );
    expect(basement / (20 * (144 * floor + 96 * wall))).toBeCloseTo(1, 0.6);
  });

  it('draws a wall in two strips as it does the whole wall', () => {
    const earth = { construction: 'earth', ground: { method: 'field' } };
    const strip = (low, high) => ({
      ...earth,
      vertices: [
        [0, 0, low],
        [10, 0, low],
        [10, 0, high],
        [0, 0, high],
      ],
    });
    const floor = {
      ...earth,
      vertices: [
        [0, 0, -2],
        [0, 8, -2],
        [10, 8, -2],
        [10, 0, -2],
      ],
    };
    const drawn = (walls) => {
      const building = readBuilding({
        constructions: { earth: { layers: [EARTH] } },
        zones: { room: { volume: 160, surfaces: { floor, ...walls } } },
      });
      return stretchesOf(building, building.surfaces);
    };
    const [wall, rest] = drawn({ wall: strip(-2, 0) });
    const parts = drawn({ lower: strip(-2, -0.5), upper: strip(-0.5, 0) });
    expect(parts.map(({ length }) => length)).toEqual([7.5, 2.5, 26]);
    expect(parts.map(({ section }) => section)).toEqual([wall.section, wall.section, rest.section]);
  });

  it('is near ISO 13370 for what edge insulation saves', async () => {
    const edgeInsulation = { resistance: 2, depth: 0.6 };
    const bare = await lossOf({ room: slab([12, 12, 3]) });
    const insulated = await lossOf({ room: slab([12, 12, 3], undefined, { edgeInsulation }) });
    const psi = (1.9 / Math.PI) * (Math.log(1.2 / 0.64 + 1) - Math.log(1.2 / (0.64 + 3.8) + 1));
    expect((bare - insulated) / (20 * 48 * psi)).toBeCloseTo(1, 0.3);
  });

  it('names the component that a floor on a field needs, and soil that is too shallow', async () => {
    await expect(lossOf({ room: slab([6, 6, 3]) }, null)).rejects.toThrow(/field\/foundation/);
    await expect(lossOf({ room: slab([6, 6, 3], [0, 0, -3]) }, { soilDepth: 2 })).rejects.toThrow(
      /soilDepth: must lie below room\/floor/,
    );
  });
});
