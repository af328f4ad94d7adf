import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FixedPower } from '../../../components/physics/numerics/fixed-power.ts';
import { densityAt, GRAVITY, solve } from './solve.ts';

const DENSITY = densityAt(20);

/** The solution for one element between a node at a pressure and the outdoors. */
function across(element, pressure, { temperature = 20, ...path } = {}) {
  return solve({
    nodes: { box: { pressure, temperature } },
    paths: { it: { from: 'box', to: 'outdoors', element, ...path } },
  });
}

const flowOf = async (...args) => (await across(...args)).flow.it;

test('the tabulated power is as good as Math.pow', () => {
  for (const exponent of [-0.6, -0.485443, -0.35, 0]) {
    const power = new FixedPower(exponent);
    const isClose = (log) => Math.abs(power.of(10 ** log) / (10 ** log) ** exponent - 1) < 3e-14;
    fc.assert(fc.property(fc.double({ min: -30, max: 30, noNaN: true }), isClose), {
      seed: 1,
      numRuns: 2000,
    });
  }
});

describe('power laws', () => {
  test('an orifice carries the upstream air', async () => {
    const orifice = { type: 'orifice', area: 0.01 };
    const hot = await flowOf(orifice, 10, { temperature: 80 });
    expect(hot).toBeCloseTo(0.006 * Math.sqrt(20 * densityAt(80)), 12);
    const back = await flowOf(orifice, -10, { temperature: 80 });
    expect(back).toBeCloseTo(-0.006 * Math.sqrt(20 * DENSITY), 12);
  });

  test('a tiny drop gives a laminar flow', async () => {
    const law = { type: 'powerLaw', coefficient: 0.01, laminar: 1e-6 };
    expect(await flowOf(law, 1e-4)).toBeCloseTo((1e-10 * DENSITY) / 1.81625e-5, 14);
  });

  test('a crack is more nearly linear the narrower it is', async () => {
    const exponentOf = async (width) => {
      const crack = { type: 'crack', length: 2, width };
      return Math.log10((await flowOf(crack, 100)) / (await flowOf(crack, 10)));
    };
    expect(await exponentOf('2 mm')).toBeCloseTo(0.5 + 0.5 / Math.E, 9);
    expect(await exponentOf('30 mm')).toBeCloseTo(0.5, 6);
  });

  test('a backdraft damper has a law for each way', async () => {
    const damper = {
      type: 'powerLaw',
      basis: 'mass',
      coefficient: 1,
      reverse: { coefficient: 0.01 },
    };
    expect([await flowOf(damper, 4), await flowOf(damper, -4)]).toEqual([
      expect.closeTo(2, 12),
      expect.closeTo(-0.02, 12),
    ]);
  });
});

test('a quadratic element meets its equation', async () => {
  expect(await flowOf({ type: 'quadratic', linear: 3, quadratic: 5 }, -26)).toBeCloseTo(-2, 12);
  const byVolume = { type: 'quadratic', linear: 0, quadratic: 4, basis: 'volume' };
  expect(await flowOf(byVolume, 36)).toBeCloseTo(3 * DENSITY, 5);
});

test('a table is followed between its points and past them', async () => {
  const points = [
    [-10, -1],
    [0, 0],
    [10, 2],
  ].map(([pressure, flow]) => ({ pressure, flow }));
  const flows = await Promise.all([-20, 5].map((it) => flowOf({ type: 'table', points }, it)));
  expect(flows).toEqual([-2, 1]);
});

describe('a duct', () => {
  const area = Math.PI * 0.01;

  test("follows Poiseuille's law when it is slow", async () => {
    const flow = await flowOf({ type: 'duct', length: 10, diameter: 0.2 }, 1e-3);
    expect(flow).toBeCloseTo((DENSITY * Math.PI * 0.1 ** 4 * 1e-3) / (8 * 1.81625e-5 * 10), 12);
  });

  test.each([0, 1e-3])("follows Colebrook's equation at a roughness of %d m", async (roughness) => {
    const flow = await flowOf(
      { type: 'duct', length: 10, diameter: 0.2, roughness, fittings: 2 },
      50,
    );
    const root = Math.sqrt(((2 * DENSITY * 50 * area ** 2) / flow ** 2 - 2) / 50);
    const reynolds = (flow * 0.2) / (1.81625e-5 * area);
    expect(1 / root).toBeCloseTo(
      1.14 - 2 * Math.log10(roughness / 0.2 + 9.3 / (reynolds * root)),
      9,
    );
  });
});

test.each([-2, -0.3, 0, 0.5, 30])('a doorway at %d Pa equals many strips', async (pressure) => {
  const doorway = { type: 'doorway', width: 1, height: 2 };
  const { pathFlow } = await across(doorway, pressure, { temperature: 40 });
  const exact = { it: 0, 'it/reverse': 0 };
  for (let y = -1 + 5e-5; y < 1; y += 1e-4) {
    const drop = pressure + GRAVITY * (DENSITY - densityAt(40)) * y;
    const density = drop > 0 ? densityAt(40) : DENSITY;
    exact[drop > 0 ? 'it' : 'it/reverse'] += 0.78e-4 * Math.sqrt(2 * density * Math.abs(drop));
  }
  expect(Object.values(pathFlow)).toEqual(Object.values(exact).map((it) => expect.closeTo(it, 5)));
});

describe('a fan', () => {
  const points = [
    [0, 400],
    [1, 300],
    [2, 0],
  ].map(([flow, rise]) => ({ flow, rise }));
  const fan = { type: 'fan', points, density: DENSITY };

  test('obeys the fan laws, and runs on past its curve', async () => {
    expect(await flowOf(fan, -300)).toBeCloseTo(DENSITY, 10);
    expect(await flowOf(fan, -75, { schedule: 0.5 })).toBeCloseTo(DENSITY / 2, 10);
    expect(await flowOf(fan, -500)).toBeCloseTo(-DENSITY, 10);
    expect(await flowOf(fan, 300)).toBeCloseTo(3 * DENSITY, 10);
  });

  test('that is off is shut, or a leak', async () => {
    expect(await flowOf(fan, -4, { schedule: 0 })).toBe(0);
    const leaky = { ...fan, off: { coefficient: 0.01 } };
    expect(await flowOf(leaky, -4, { schedule: 0 })).toBeCloseTo(-0.02 * Math.sqrt(DENSITY), 12);
  });

  test('of constant power gives the air that power', async () => {
    expect(await flowOf({ type: 'constantPower', power: 100 }, -50)).toBeCloseTo(2 * DENSITY, 12);
  });
});

test.each([
  [
    { type: 'fan', ranges: [{ upTo: 4, coefficients: [100, 5, -10] }] },
    /ranges\[0\]: .*must keep falling/,
  ],
  [{ type: 'fan' }, /needs one of points, ranges/],
  [{ type: 'quadratic', linear: 0, quadratic: 0 }, /has no resistance/],
  [
    {
      type: 'testPoints',
      points: [
        { pressure: 1, flow: 1 },
        { pressure: 2, flow: 4 },
      ],
    },
    /exponent 2.00/,
  ],
  [
    {
      type: 'table',
      points: [
        { pressure: 1, flow: 1 },
        { pressure: 2, flow: 1 },
      ],
    },
    /must both rise/,
  ],
  [{ type: 'orifise', area: 1 }, /Did you mean "orifice"/],
])('a faulty element is refused: %j', async (element, message) => {
  await expect(across(element, 1)).rejects.toThrow(message);
});
