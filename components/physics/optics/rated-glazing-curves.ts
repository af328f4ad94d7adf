/**
 * How the optics of a window that is known only by its rating change with the angle: the curves of
 * typical glazings, chosen by U-value and solar heat gain (Arasteh, Kohler and Griffith 2009).
 */
import type { AngularCurves } from './pane-optics.ts';

type Curves = Required<AngularCurves>;

function curves(transmitted: number[], unabsorbed: number[], reflected: number[]): Curves {
  return { transmitted: [0, ...transmitted], unabsorbed: [1, ...unabsorbed], reflected };
}

/** A is single clear glass, B to D single tinted or coated, E double clear, and J triple coated. */
const A = curves(
  [3.36, -3.85, 1.49, 0.01],
  [-0.7, 2.57, -3.2, 1.33],
  [13.335, -50.081, 79.244, -57.819, 16.322],
);
const B = curves(
  [2.83, -2.42, 0.04, 0.55],
  [-1.87, 6.5, -7.86, 3.23],
  [16.112, -70.973, 134.77, -119.34, 40.478],
);
const C = curves(
  [2.45, -1.58, -0.64, 0.77],
  [-2.52, 8.4, -9.86, 3.99],
  [18.839, -88.748, 178, -164.51, 57.49],
);
const D = curves(
  [2.85, -2.58, 0.4, 0.35],
  [-1.85, 6.4, -7.64, 3.11],
  [3.0743, -9.7561, 18.627, -16.666, 5.7139],
);
const E = curves(
  [1.51, 2.49, -5.87, 2.88],
  [-1.57, 5.6, -6.82, 2.8],
  [7.8138, -20.971, 21.199, -6.4976, -0.54884],
);
const F = curves(
  [1.21, 3.14, -6.37, 3.03],
  [-3.15, 10.98, -13.14, 5.32],
  [2.8711, -8.1534, 14.656, -12.671, 4.2902],
);
const G = curves(
  [1.09, 3.54, -6.84, 3.23],
  [-3.25, 11.32, -13.54, 5.49],
  [10.624, -41.792, 74.893, -64.436, 21.74],
);
const H = curves(
  [0.98, 3.83, -7.13, 3.33],
  [-3.39, 11.7, -13.94, 5.64],
  [2.8793, -8.2034, 14.777, -12.8, 4.3405],
);
const I = curves(
  [0.79, 3.93, -6.86, 3.15],
  [-4.06, 13.55, -15.74, 6.27],
  [14.26, -64.373, 127.56, -117.75, 41.357],
);
const J = curves(
  [0.08, 6.02, -8.84, 3.74],
  [-4.35, 14.27, -16.32, 6.39],
  [2.6928, -7.501, 13.969, -12.658, 4.4901],
);

function mix(from: Curves, to: Curves, share = 0.5): Curves {
  const each = (key: keyof Curves): number[] =>
    from[key].map((term, i) => term + share * (to[key][i] - term));
  return {
    transmitted: each('transmitted'),
    unabsorbed: each('unabsorbed'),
    reflected: each('reflected'),
  };
}

/** Linear between rising `places`, and level beyond them. */
function along(x: number, places: number[], values: Curves[]): Curves {
  const above = places.findIndex((place) => place > x);
  if (above <= 0) return values.at(above)!;
  const share = (x - places[above - 1]) / (places[above] - places[above - 1]);
  return mix(values[above - 1], values[above], share);
}

/**
 * The reflectance curves of 2009 take no account of the transmittance, and leave the glass little
 * to absorb of oblique sun. EnergyPlus recast them in 2020.
 */
export function ratedGlazingCurves(
  uValue: number,
  solarHeatGain: number,
  edition: 2009 | 2020,
): AngularCurves {
  const tinted = mix(mix(B, C), D);
  const coated = mix(mix(F, H), mix(G, I));
  const triple = along(solarHeatGain, [0.35, 0.45], [J, E]);
  const double = along(solarHeatGain, [0.25, 0.3, 0.5, 0.55], [mix(F, H), coated, coated, E]);
  const single = along(solarHeatGain, [0.3, 0.45, 0.6, 0.65], [D, tinted, tinted, A]);
  const all = along(uValue, [1.4195, 1.7034, 3.4068, 4.5424], [triple, double, double, single]);
  return edition === 2009 ? all : { ...all, reflected: undefined };
}
