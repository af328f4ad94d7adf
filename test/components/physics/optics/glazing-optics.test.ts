import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GlazingOptics, splitLight } from '../../../../components/physics/optics/glazing-optics.ts';
import { barePane, paneAtAngle } from '../../../../components/physics/optics/pane-optics.ts';

const CLEAR = { transmittance: 0.834, frontReflectance: 0.075, backReflectance: 0.075 };
const LOW_E = { transmittance: 0.452, frontReflectance: 0.359, backReflectance: 0.397 };

const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
const anyPane = fc.tuple(share, share, share, fc.boolean()).map(([t, front, back, isEven]) => ({
  transmittance: t,
  frontReflectance: front * (1 - t),
  backReflectance: (isEven ? front : back) * (1 - t),
}));

test.each([CLEAR, LOW_E])('a pane has its own data at normal incidence', (pane) => {
  for (const wave of paneAtAngle(pane, 1)) {
    for (const key of Object.keys(pane)) expect(wave[key]).toBeCloseTo(pane[key], 10);
  }
});

test('panes that do not polarise pass less of an oblique beam, and as much of a square one', () => {
  const pane = { transmittance: 0.837, frontReflectance: 0.075, backReflectance: 0.075 };
  const [kept, lost] = [true, false].map((it) => new GlazingOptics([pane, pane], undefined, it));
  const single = new GlazingOptics([pane]);
  const passed = single.beamTransmittance(0.5);
  const reflected = 1 - passed - single.beamAbsorptance(0, 0.5);
  expect(lost.beamTransmittance(0.5)).toBeCloseTo(passed ** 2 / (1 - reflected ** 2), 9);
  expect(lost.beamTransmittance(0.5)).toBeLessThan(kept.beamTransmittance(0.5) - 0.02);
  expect(lost.beamTransmittance(1)).toBeCloseTo(kept.beamTransmittance(1), 9);
});

test("bare glass reflects none of the magnetic wave at Brewster's angle", () => {
  const [electric, magnetic] = barePane(0.86, 1.52, Math.cos(Math.atan(1.52)));
  expect(magnetic.frontReflectance).toBeCloseTo(0, 12);
  expect(electric.frontReflectance).toBeGreaterThan(0.2);
});

test('two panes transmit t₁·t₂/(1 − r₁·r₂), with the reflectances that face the gap', () => {
  const optics = new GlazingOptics([LOW_E, CLEAR]);
  expect(optics.beamTransmittance(1)).toBeCloseTo((0.452 * 0.834) / (1 - 0.397 * 0.075), 10);
});

test('the table follows the equations between its points', () => {
  const optics = new GlazingOptics([CLEAR, CLEAR]);
  for (const cosine of [0.11, 0.37, 0.73]) {
    const exact = splitLight([paneAtAngle(CLEAR, cosine), paneAtAngle(CLEAR, cosine)]);
    expect(optics.beamTransmittance(cosine)).toBeCloseTo(exact.transmittance, 3);
    expect(optics.beamAbsorptance(1, cosine)).toBeCloseTo(exact.absorptances[1], 3);
  }
});

test('any glazing conserves light, and transmits equally both ways', () => {
  fc.assert(
    fc.property(fc.array(anyPane, { minLength: 1, maxLength: 4 }), share, (panes, cosine) => {
      const { frontDiffuse, backDiffuse } = new GlazingOptics(panes);
      const beam = splitLight(panes.map((pane) => paneAtAngle(pane, cosine)));
      for (const { transmittance, reflectance, absorptances } of [
        frontDiffuse,
        backDiffuse,
        beam,
      ]) {
        const shares = [transmittance, reflectance, ...absorptances];
        expect(shares.reduce((sum, part) => sum + part)).toBeCloseTo(1, 9);
        expect(Math.min(...shares)).toBeGreaterThan(-1e-9);
      }
      expect(backDiffuse.transmittance).toBeCloseTo(frontDiffuse.transmittance, 9);
    }),
    { seed: 1, numRuns: 150 },
  );
});
