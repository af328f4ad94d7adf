import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, read, refusal } from './samples.ts';

/** The surfaces of an L-shaped room of 20 m² and 60 m³. */
function lShape() {
  // prettier-ignore
  const plan = [[0, 0], [6, 0], [6, 2], [2, 2], [2, 6], [0, 6]];
  const at = (z) => plan.map((point) => [...point, z]);
  const [low, high] = [at(0), at(3)];
  const walls = plan.map((_, i) => [low[i], low[(i + 1) % 6], high[(i + 1) % 6], high[i]]);
  const outlines = [low.toReversed(), high, ...walls];
  return Object.fromEntries(
    outlines.map((vertices, i) => [`s${i}`, { construction: 'wall', vertices }]),
  );
}

test('a concave zone has its exact volume', () => {
  const { zones, warnings } = read({ room: { surfaces: lShape() } });
  expect(zones[0].volume).toBeCloseTo(60);
  expect(zones[0].floorArea).toBeCloseTo(20);
  expect(warnings).toEqual([]);
});

test('exactly the reversed surfaces are named, even where they cancel', () => {
  fc.assert(
    fc.property(fc.subarray(Object.keys(lShape()), { minLength: 1 }), (names) => {
      const surfaces = lShape();
      for (const name of names) surfaces[name].vertices.reverse();
      const blamed = refusal({ room: { surfaces } }).matchAll(
        /(s\d)\.vertices: the surface is rev/g,
      );
      expect([...blamed].map(([, name]) => name)).toEqual(names);
    }),
    { seed: 1 },
  );
});

test.each(Object.keys(lShape()))('without %s the zone is open, which is a warning', (name) => {
  const surfaces = lShape();
  delete surfaces[name];
  expect(read({ room: { surfaces, volume: 60 } }).warnings).toEqual([
    expect.stringMatching('Zone "room" is not closed'),
  ]);
});

test('a wall that both of its zones give is refused', () => {
  const surfaces = lShape();
  surfaces.s2.boundary = 'hall';
  const hall = box({ origin: [0, -6, 0], size: [6, 6, 3], north: { boundary: 'room' } });
  expect(refusal({ room: { surfaces }, hall })).toMatch('s2: the surface overlaps "hall/north"');
  delete surfaces.s2;
  expect(read({ room: { surfaces }, hall }).zones[0].volume).toBeCloseTo(60);
});

// prettier-ignore
test.each([
  [[[0, 0, 0], [1, 0, 0], [2, 0, 0]], 'has no area'],
  [[[0, 0, 0], [0, 0, 0], [2, 0, 0]], 'has no area'],
  [[[0, 0, 0], [2, 2, 0], [2, 0, 0], [0, 2, 0]], 'crosses itself'],
  [[[0, 0, 0], [4, 0, 0], [4, 4, 0.4], [0, 4, 0]], 'is 0.133 m out of plane'],
])('refuses the vertices %j', (vertices, message) => {
  const surfaces = { odd: { construction: 'wall', vertices } };
  expect(refusal({ room: { surfaces } })).toMatch(`odd.vertices: the polygon ${message}`);
});
