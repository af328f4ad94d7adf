import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, read, refusal } from './samples.ts';

const window = (placement) => ({ windows: { glazing: 'single', ...placement } });
const find = ({ surfaces }, name) => surfaces.find((surface) => surface.name === name);
const rounded = (vector) => vector.map((value) => Math.round(value * 1e6) / 1e6 + 0);

test('a box gives six surfaces, a volume and a floor area', () => {
  const building = read({ room: box() });
  expect(building.zones[0]).toMatchObject({ volume: 144, floorArea: 48 });
  expect(building.surfaces).toHaveLength(6);
  expect(find(building, 'room/floor')).toMatchObject({ boundary: 'ground', sun: false });
  expect(find(building, 'room/east')).toMatchObject({ boundary: 'outdoors', sun: true, area: 18 });
});

test('openings are placed from the lower left, seen from outside', () => {
  const doors = { construction: 'thin', size: [1, 2], at: [6, 0] };
  const building = read({
    room: box({ north: { ...window({ size: [3, 1], at: [1, 1] }), doors } }),
  });
  const wall = find(building, 'room/north');
  expect(rounded(wall.windows[0].polygon.centroid)).toEqual([5.5, 6, 1.5]);
  expect(wall.area).toBeCloseTo(19);
  expect(find(building, 'room/north/door')).toMatchObject({ isDoor: true, area: 2 });
});

test('a ratio under walls glazes every outdoor wall and no other', () => {
  const walls = { construction: 'wall', ...window({ ratio: 0.25 }) };
  const { surfaces } = read({
    room: box({ walls, west: { boundary: 'adiabatic' } }),
    annex: box({ origin: [8, 0, 0], size: [2, 2, 3] }),
  });
  const glazed = surfaces.flatMap(({ windows }) => windows).map(({ polygon }) => polygon.area);
  expect(rounded(glazed)).toEqual([3, 6, 6]);
});

test('the site turns the building clockwise', () => {
  const building = read(
    { room: box({ south: window({ ratio: 0.5 }) }) },
    { site: { rotation: 90 } },
  );
  const { polygon, windows } = find(building, 'room/south');
  expect(rounded(polygon.normal)).toEqual([-1, 0, 0]);
  expect(rounded(windows[0].polygon.normal)).toEqual([-1, 0, 0]);
});

test('a shared wall takes the construction of the side that names its neighbour', () => {
  const north = { boundary: 'room', construction: 'thin' };
  const doors = { construction: 'thin', size: [1, 2] };
  const building = read({
    room: box({ south: { doors } }),
    porch: box({ origin: [0, -2, 0], size: [10, 2, 3], north }),
  });
  const shared = find(building, 'porch/north-room');
  expect(shared).toMatchObject({ zone: 1, otherZone: 0, area: 22, construction: { name: 'thin' } });
  expect(rounded(find(building, 'porch/north-room/door').polygon.normal)).toEqual([0, 1, 0]);
  expect(find(building, 'porch/north')).toMatchObject({ area: 6, construction: { name: 'wall' } });
});

test('touching boxes stay closed, and count what they share once', () => {
  const [offset, length] = [fc.integer({ min: -6, max: 8 }), fc.integer({ min: 1, max: 9 })];
  fc.assert(
    fc.property(fc.nat(2), offset, offset, length, (axis, first, second, side) => {
      const size = [8, 6, 3];
      const origin = [first, second].toSpliced(axis, 0, size[axis]);
      const contact = [0, 1, 2]
        .filter((i) => i !== axis)
        .map((i) => Math.max(0, Math.min(size[i], origin[i] + side) - Math.max(0, origin[i])));
      const building = read({ room: box(), cube: box({ origin, size: [side, side, side] }) });
      const total = building.surfaces.reduce((sum, { area }) => sum + area, 0);
      expect(total).toBeCloseTo(180 + 6 * side ** 2 - contact[0] * contact[1], 9);
      expect(rounded(building.zones.map(({ volume }) => volume))).toEqual([144, side ** 3]);
      expect(building.warnings).toEqual([]);
    }),
    { seed: 1 },
  );
});

test.each([
  [{ south: window({ size: [3, 2], at: [6, 0] }) }, '.south.windows: the window is not within'],
  [{ south: window({ ratio: 0.5, at: [1, 1] }) }, '.south.windows.at: goes only with size'],
  [
    { floor: { construction: 'wall', ...window({ ratio: 0.1 }) } },
    '.floor.windows: a window cannot',
  ],
  [{ floor: { construction: 'wall', sun: true } }, '.floor.sun: applies only outdoors'],
  [{ east: { boundary: 'hall' } }, '.east.boundary: this side shares nothing with zone "hall"'],
  [{ east: { boundary: 'outdors' } }, '.east.boundary: "outdors" is neither a boundary nor a zone'],
  [{ origin: [12, 0, 0], east: { boundary: 'hal' } }, '.east.boundary: this side shares nothing'],
  [{ partitions: 'wal' }, '.partitions: construction "wal" is not defined'],
  [{ roof: undefined }, ': the roof side has no construction'],
  [{ origin: [19, 0, 0] }, ': the box overlaps zone "hall"'],
  [
    { east: { ...window({ ratio: 0.5 }), doors: { construction: 'thin', size: [1, 2] } } },
    '.east.doors: the door overlaps "window"',
  ],
])('refuses a box with %j', (overrides, message) => {
  const zones = { hall: box({ origin: [20, 0, 0] }), room: box(overrides) };
  expect(refusal(zones)).toMatch(`building.zones.room.box${message}`);
});
