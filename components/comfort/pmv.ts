/** Thermal sensation in a steady, moderate climate (Fanger 1970; ISO 7730:2005). */

/** W/m² of skin in 1 met, and m²·K/W in 1 clo. */
export const MET = 58.15;
export const CLO = 0.155;

export interface Exposure {
  /** °C */
  air: number;
  meanRadiant: number;
  /** Relative to the body, m/s. */
  airSpeed: number;
  /** Pa */
  vapourPressure: number;
  /** W/m² of skin, with no external work. */
  metabolism: number;
  /** m²·K/W */
  clothing: number;
}

/** σ times the emittance of a clothed body and the share of its area that radiates, W/(m²·K⁴). */
const RADIATION = 3.96e-8;
/** The standard's own zero of the Celsius scale. */
const KELVIN = 273;

/** Radiation and convection from the clothing, W/m² of skin, by Newton's method on its temperature. */
function dryLoss({ air, meanRadiant, airSpeed, metabolism, clothing }: Exposure): number {
  const areaFactor = clothing <= 0.078 ? 1 + 1.29 * clothing : 1.05 + 0.645 * clothing;
  const skin = 35.7 - 0.028 * metabolism;
  const forced = 12.1 * Math.sqrt(airSpeed);
  const received = (meanRadiant + KELVIN) ** 4;
  let surface = (skin + air) / 2;
  let loss = 0;
  for (let round = 0, change = Infinity; round < 50 && Math.abs(change) > 1e-4; round++) {
    const kelvin = surface + KELVIN;
    const cube = kelvin * kelvin * kelvin;
    const natural = 2.38 * Math.sqrt(Math.sqrt(Math.abs(surface - air)));
    loss =
      areaFactor *
      (RADIATION * (cube * kelvin - received) + Math.max(natural, forced) * (surface - air));
    const slope =
      areaFactor * (4 * RADIATION * cube + (natural > forced ? 1.25 * natural : forced));
    change = (skin - clothing * loss - surface) / (1 + clothing * slope);
    surface += change;
    loss += slope * change;
  }
  return loss;
}

/**
 * The predicted mean vote, from −3 (cold) to +3 (hot): (0.303·e^(−0.036·M) + 0.028)·L, where L is
 * the heat that a body at comfortable skin temperature and sweat rate fails to lose. It holds for
 * votes within ±2, 10 to 30 °C, 0.8 to 4 met, up to 2 clo and up to 1 m/s.
 */
export function predictedMeanVote(exposure: Exposure): number {
  const { air, vapourPressure, metabolism } = exposure;
  const diffusion = 3.05e-3 * (5733 - 6.99 * metabolism - vapourPressure);
  const sweat = Math.max(0, 0.42 * (metabolism - MET));
  const breath = metabolism * (1.7e-5 * (5867 - vapourPressure) + 0.0014 * (34 - air));
  const load = metabolism - diffusion - sweat - breath - dryLoss(exposure);
  return (0.303 * Math.exp(-0.036 * metabolism) + 0.028) * load;
}

/** The predicted percentage of dissatisfied, 5 to 100. */
export function percentDissatisfied(vote: number): number {
  const square = vote * vote;
  return 100 - 95 * Math.exp(-square * (0.03353 * square + 0.2179));
}

/** °C. The air counts for more as it moves faster (ISO 7726; ASHRAE 55). */
export function operativeTemperature({ air, meanRadiant, airSpeed }: Exposure): number {
  const airShare = airSpeed < 0.2 ? 0.5 : airSpeed < 0.6 ? 0.6 : 0.7;
  return airShare * air + (1 - airShare) * meanRadiant;
}
