import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import type { Pane } from './pane.ts';

export const simpleGlazingSchema = z.strictObject({
  uValue: quantity('W/m2 K', { above: 0, max: 7, plausible: { min: 0.4 } }).describe(
    'Of the whole window, with its films and frame.',
  ),
  solarHeatGain: quantity('1', { above: 0, max: 0.99 }).describe(
    'The solar heat gain coefficient of the whole window.',
  ),
  visibleTransmittance: quantity('1', { min: 0, max: 0.99 })
    .optional()
    .describe('For daylight. The solar transmittance that the rating implies if left out.'),
  edition: z
    .literal([2009, 2020])
    .default(2020)
    .describe('Of the curves by which it reflects oblique sun. Those of 2009 absorb less.'),
});

export type Rating = Readonly<z.output<typeof simpleGlazingSchema>>;

/** Between these U-values, W/(m² K), a window is neither clearly single nor clearly multiple. */
const MULTIPLE_BELOW = 3.4;
const SINGLE_ABOVE = 4.5;

function polynomial(x: number, ...coefficients: number[]): number {
  return coefficients.reduceRight((sum, term) => sum * x + term, 0);
}

function blend(uValue: number, multiple: number, single: number): number {
  const share = (uValue - MULTIPLE_BELOW) / (SINGLE_ABOVE - MULTIPLE_BELOW);
  return multiple + (single - multiple) * Math.min(1, Math.max(0, share));
}

/** Without the films of the winter rating, m² K/W. */
function resistanceOf(uValue: number): number {
  const inside =
    uValue < 5.85 ? 0.359073 * Math.log(uValue) + 6.949915 : 1.788041 * uValue - 2.886625;
  const outside = 0.025342 * uValue + 29.163853;
  return Math.max(0.001, 1 / uValue - 1 / inside - 1 / outside);
}

function transmittanceOf({ uValue, solarHeatGain: gain }: Rating): number {
  return blend(
    uValue,
    gain <= 0.15 ? 0.4104 * gain : polynomial(gain, -0.084958, 0.963954, 0.085775),
    gain < 0.7206 ? polynomial(gain, 0, 0.20332, 0.939998) : 1.30415 * gain - 0.30515,
  );
}

/** The share of the absorbed sun that flows inward, under the films of the summer rating. */
function inwardShare(uValue: number, resistance: number, absorbedGain: number): number {
  const inside = blend(
    uValue,
    1 / polynomial(absorbedGain, 6.766575, 19.737055, -90.639733, 199.8208128),
    1 / polynomial(absorbedGain, 7.426151, 9.945872, -21.943415, 29.436546),
  );
  const outside = blend(
    uValue,
    1 / (5.763355 * absorbedGain + 20.541528),
    1 / (2.225824 * absorbedGain + 20.57708),
  );
  return (outside + resistance / 2) / (outside + resistance + inside);
}

/**
 * The one pane that has a window's rated U-value and solar heat gain coefficient (Arasteh, Kohler
 * and Griffith 2009, LBNL-2804E). It stands for the whole window, frame included.
 */
export function equivalentPane(rating: Rating, path: DataPath): Pane {
  const resistance = resistanceOf(rating.uValue);
  const solarTransmittance = transmittanceOf(rating);
  const absorbedGain = rating.solarHeatGain - solarTransmittance;
  const absorptance = absorbedGain / inwardShare(rating.uValue, resistance, absorbedGain);
  const reflectance = 1 - solarTransmittance - absorptance;
  if (reflectance < -0.05) {
    throw new InputError('no glass of this uValue gains so much sun. Check both values.', { path });
  }
  const thickness = 1 / resistance > 7 ? 0.002 : 0.05914 - 0.00714 / resistance;
  const visible = rating.visibleTransmittance ?? solarTransmittance;
  const visibleReflectance = (...terms: number[]): number =>
    Math.min(1 - visible, polynomial(visible, ...terms));
  return {
    thickness,
    conductivity: thickness / resistance,
    solarTransmittance,
    frontReflectance: Math.max(0, reflectance),
    backReflectance: Math.max(0, reflectance),
    frontEmittance: 0.84,
    backEmittance: 0.84,
    visible: {
      transmittance: visible,
      frontReflectance: visibleReflectance(0.2399, -0.4169, 0.4277, -0.0622),
      backReflectance: visibleReflectance(0.4545, -1.2299, 1.6531, -0.7409),
    },
  };
}
