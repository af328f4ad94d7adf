/** Each claim of stability in docs/coupling.md, on seeded random networks. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { defineComponent, exchanger, ledger, store } from '../../src/component/index.ts';
import { collect, failure, HEAT } from './mocks.ts';

const between = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((n) => low + ((high - low) * n) / 1000);
const size = (low, high) => between(low, high).map((power) => 10 ** power);

/** Air against a wall that never warms, at the ratio h·g/C. */
const bath = (coupling, capacity, step, ratio) => ({
  time: { step, duration: 300 * step },
  coupling,
  components: {
    air: { use: 'test/air', capacity, start: 25 },
    wall: { use: 'test/wall', capacity: 1e30, conductance: (ratio * capacity) / step, start: 20 },
  },
});

it.each([
  ['jacobi', 'none', 1],
  ['gauss-seidel', 'none', 2],
  ['gauss-seidel', 'linear', 2 / 3],
])(
  '%s with extrapolation %s is stable just while h·g/C < %f',
  async (scheme, extrapolation, limit) => {
    const property = fc.asyncProperty(
      size(3, 7),
      fc.integer({ min: 1, max: 3600 }),
      between(0.1, 0.8),
      async (capacity, step, margin) => {
        const at = (share) => bath({ scheme, extrapolation }, capacity, step, share * limit);
        expect((await collect(at(1 - margin))).last[0]).toBeCloseTo(20, 3);
        expect(await failure(at(1 + margin))).toMatch(/^InstabilityError/);
      },
    );
    await fc.assert(property, { seed: 11, numRuns: 12 });
  },
);

it('extrapolation costs dufort-frankel its stability at long steps, but not iterative', async () => {
  const property = fc.asyncProperty(size(3, 7), size(1, 3), async (capacity, ratio) => {
    const under = (scheme) => bath({ scheme, extrapolation: 'linear' }, capacity, 600, ratio);
    expect(await failure(under('dufort-frankel'))).toMatch(/^InstabilityError/);
    expect((await collect(under('iterative'))).last[0]).toBeCloseTo(20, 2);
  });
  await fc.assert(property, { seed: 12, numRuns: 10 });
});

/** Rooms, and walls of one node between any two of them, all by implicit Euler. */
function building(rooms, walls) {
  const labels = rooms.map((_, i) => String(i));
  const air = defineComponent({
    name: 'test/rooms',
    ports: () => ({ heat: store(HEAT, { labels, start: 20 }) }),
    create({ ports: { heat }, state }) {
      const y = state(rooms.length, 20);
      return {
        step: ({ seconds }) =>
          rooms.forEach((capacity, i) => {
            const inertia = capacity / seconds;
            y[i] = (inertia * y[i] + heat.source[i]) / (inertia + heat.conductance[i]);
            heat.potential[i] = y[i];
          }),
      };
    },
  });
  const partition = ({ capacity, start, faces, room, offset }, n) => {
    const sides = [room, room + 1 + (offset % (rooms.length - 1))].map(
      (i) => labels[i % labels.length],
    );
    return defineComponent({
      name: `test/partition${n}`,
      ports: () => ({
        heat: exchanger(HEAT, { labels: sides }),
        account: ledger('heat', 'W', { storage: ['wall'] }),
      }),
      create({ ports: { heat, account }, state }) {
        const node = state(1, start);
        return {
          step({ seconds }) {
            const [inertia, before] = [capacity / seconds, node[0]];
            const total = inertia + faces[0] + faces[1];
            node[0] =
              (inertia * before + faces[0] * heat.potential[0] + faces[1] * heat.potential[1]) /
              total;
            faces.forEach((film, i) => {
              heat.flow[i] = film * (node[0] - heat.potential[i]);
              heat.conductance[i] = film * (1 - film / total);
            });
            account[0] = inertia * (node[0] - before);
          },
        };
      },
    });
  };
  return [air, ...walls.map(partition)];
}

it('dufort-frankel, at any weight from 0.5, and iterative are stable and conservative at any step', async () => {
  const wall = fc.record({
    capacity: size(4, 8),
    start: between(10, 30),
    faces: fc.tuple(size(0, 4), size(0, 4)),
    room: fc.nat(4),
    offset: fc.nat(4),
  });
  const property = fc.asyncProperty(
    fc.array(size(4, 7), { minLength: 2, maxLength: 5 }),
    fc.array(wall, { minLength: 1, maxLength: 6 }),
    fc.constantFrom(10, 600, 3600, 86_400),
    fc.oneof(
      between(0.5, 2).map((weight) => ({
        scheme: 'dufort-frankel',
        weight,
        onOscillation: 'warn',
      })),
      fc.constant({ scheme: 'iterative' }),
    ),
    async (rooms, walls, step, coupling) => {
      const components = building(rooms, walls);
      const roles = Object.fromEntries(components.map(({ name }, i) => [`c${i}`, { use: name }]));
      const time = { step, duration: 400 * step };
      const { rows, summary } = await collect(
        { time, coupling, components: roles },
        { components },
      );
      const swing = (part) =>
        Math.max(...part.flatMap(({ values }) => values.map((y) => Math.abs(y - 20))));
      const { netDefect, throughput, junctions } = summary.balances.heat;
      expect(swing(rows.slice(200))).toBeLessThan(
        Math.max(10.01, 1.01 * swing(rows.slice(0, 200))),
      );
      expect(Math.abs(netDefect - junctions[0].inTransit)).toBeLessThan(1e-6 * throughput + 1);
      expect(summary.run.unconvergedSteps).toBe(0);
    },
  );
  await fc.assert(property, { seed: 13, numRuns: 80, endOnFailure: true });
});
