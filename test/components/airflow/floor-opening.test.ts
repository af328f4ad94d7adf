import { expect, test } from 'vitest';
import { densityAt, GRAVITY, solve } from './solve.ts';

const leak = { from: 'outdoors', to: 'below', element: { type: 'orifice', area: 1e-4 }, height: 3 };

/** What sinks and what rises through an opening, kg/s. */
async function exchange(
  below,
  above,
  { area = 1, thickness = 0.25, upper = 'to', more = {} } = {},
) {
  const ends = upper === 'to' ? { from: 'below', to: 'above' } : { from: 'above', to: 'below' };
  const element = { type: 'floorOpening', area, thickness, upper };
  const { pathFlow } = await solve({
    nodes: { below: { temperature: below }, above: { temperature: above } },
    paths: { leak, stair: { ...ends, element, height: 3 }, ...more },
  });
  return [pathFlow.stair, pathFlow['stair/reverse']];
}

test.each([0.0833, 0.25, 0.667])(
  "trades what Brown's correlation gives, in a floor %s times as thick as the opening is wide",
  async (ratio) => {
    // Nu = 0.0546·Pr·Gr^0.55·(L/t)^0.33, on the thickness t (equation 21 of Walton, 1983).
    const [side, viscosity, density] = [0.3, 1.51e-5, densityAt(20)];
    const [area, thickness] = [side ** 2, ratio * side];
    const grashof = (GRAVITY * (30 / 293.15) * thickness ** 3) / viscosity ** 2;
    const brown =
      (0.0546 * grashof ** 0.55 * ratio ** -0.33 * density * viscosity * area) / thickness;
    for (const upper of ['from', 'to']) {
      for (const flow of await exchange(35, 5, { area, thickness, upper })) {
        expect(Math.abs(flow / brown - 1)).toBeLessThan(0.1);
      }
    }
  },
);

test('a floor without thickness trades as much as the thinnest that was measured', async () => {
  const [thin] = await exchange(22, 20, { thickness: 0.0833 });
  expect((await exchange(22, 20, { thickness: 0 }))[0]).toBeCloseTo(thin, 9);
});

test('nothing is traded under warmer air, or against a strong draught', async () => {
  for (const upper of ['from', 'to']) {
    expect(Math.max(...(await exchange(20, 22, { upper })))).toBeLessThan(1e-8);
  }
  const fan = { from: 'above', to: 'outdoors', element: { type: 'constantFlow', massFlow: 0.2 } };
  expect(await exchange(22, 20, { more: { fan } })).toEqual([expect.closeTo(0.2, 6), 0]);
});

test("an opening in a building's floor takes its thickness, and knows which zone is above", async () => {
  const box = { size: [4, 4, 3], walls: 'slab', roof: 'slab', floor: 'slab' };
  const layers = [{ thickness: 0.25, conductivity: 1, density: 2000, specificHeat: 900 }];
  const flowOf = async (below, above, zones) => {
    const stair = { in: 'above/floor-below', area: 1, dischargeCoefficient: 0.78 };
    const building = {
      constructions: { slab: { layers } },
      zones,
      leakage: { blowerDoor: { airChanges: 1e-4 }, openings: { stair } },
    };
    const nodes = { below: { temperature: below, pressure: 0 }, above: { temperature: above } };
    return (await solve({ nodes }, {}, { building })).pathFlow.stair;
  };
  const [below, above] = [{ box }, { box: { ...box, origin: [0, 0, 3] } }];
  const [drawn] = await exchange(22, 20);
  for (const zones of [
    { below, above },
    { above, below },
  ]) {
    expect(await flowOf(22, 20, zones)).toBeCloseTo(drawn, 5);
    expect(await flowOf(20, 22, zones)).toBeLessThan(1e-6);
  }
});
