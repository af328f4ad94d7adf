import { describe, expect, test } from 'vitest';
import {
  GlazingConvection,
  naturalConvectionFactor,
} from '../../../components/envelope/films/convection.ts';
import { GasGap, gapNusselt } from '../../../components/envelope/windows/gas-gap.ts';
import { GAS_PROPERTIES } from '../../../components/envelope/windows/gases.ts';
import { radiantFactors } from '../../../components/envelope/films/radiant-network.ts';

describe('convection', () => {
  test('has the textbook factors for walls, and for free and trapped air', () => {
    expect([0, 1, -1].map((up) => naturalConvectionFactor(up).toFixed(2))).toEqual([
      '1.31',
      '1.52',
      '0.76',
    ]);
  });

  test('on a window is near the laminar 1.42·(ΔT/H)^¼, and weaker in thin air', () => {
    const window = new GlazingConvection(1, 0);
    expect(window.coefficient(10, 20, 101_325) / (1.42 * 10 ** 0.25)).toBeCloseTo(1, 1);
    expect(window.coefficient(10, 20, 81_000) / window.coefficient(10, 20, 100_000)).toBeCloseTo(
      0.9,
    );
  });

  test('under a skylight is strong when it is cold and weak when it is warm', () => {
    const skylight = new GlazingConvection(1, -1);
    expect(skylight.coefficient(10, 20, 101_325)).toBeGreaterThan(3);
    expect(skylight.coefficient(30, 20, 101_325)).toBeLessThan(1.2);
  });
});

describe('a gas gap', () => {
  const gap = (gas, emittance, tilt = 90) =>
    new GasGap(gas, { thickness: 0.012, height: 1, tilt }, 0.84, emittance);

  // Resistances in m²·K/W by the simpler method of EN 673, for 15 K across 12 mm at 10 °C.
  test.each([
    ['air', 0.84, 0.173],
    ['air', 0.1, 0.387],
    ['argon', 0.04, 0.62],
  ])(
    'of %s beside an emittance of %s agrees with EN 673 within 5 percent',
    (gas, emittance, expected) => {
      expect(gap(GAS_PROPERTIES[gas], emittance).conductance(2.5, 17.5) * expected).toBeCloseTo(
        1,
        1,
      );
    },
  );

  test('lying flat convects upwards only', () => {
    const flat = gap(GAS_PROPERTIES.krypton, 0.04, 0);
    expect(flat.conductance(0, 20) / flat.conductance(20, 0)).toBeGreaterThan(2);
    expect(gapNusselt(1e5, 80, 180)).toBeCloseTo(1, 12);
  });

  test('has no jump between its regimes', () => {
    for (const rayleigh of [1e4, 5e4]) {
      expect(gapNusselt(rayleigh + 1, 80, 90) / gapNusselt(rayleigh, 80, 90)).toBeCloseTo(1, 1.5);
    }
    for (const tilt of [89.99, 90.01]) {
      expect(gapNusselt(2e4, 80, tilt)).toBeCloseTo(gapNusselt(2e4, 80, 90), 2);
    }
  });
});

describe('the radiant network', () => {
  test('is exact for two parallel plates', () => {
    const [first, second] = radiantFactors([5, 5], [0.9, 0.2]);
    expect(1 / first + 1 / second).toBeCloseTo(1 / 0.9 + 1 / 0.2 - 1, 6);
  });

  test('gives the faces of a black cube the view factor 1/5', () => {
    const [factor] = radiantFactors(Array(6).fill(4), Array(6).fill(1));
    expect(factor / 6).toBeCloseTo(1 / 5, 9);
  });

  test('treats a small body in a large room as grey in black surroundings', () => {
    const [room, body] = radiantFactors([1000, 1], [0.9, 0.5]);
    expect(1 / (1 / body + 1 / (1000 * room))).toBeCloseTo(0.5, 3);
  });
});
