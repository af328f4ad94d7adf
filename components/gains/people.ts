/**
 * The sensible part of a person's metabolic heat, W, in air at `temperature`, °C; the rest is
 * latent. A quadratic in both, fitted for 102 to 425 W at room temperatures (Walton, 1983,
 * NBSIR 83-2655). Below 0 °C the fit turns over, so it is held there.
 */
export function sensibleHeatPerPerson(metabolicRate: number, temperature: number): number {
  const m = metabolicRate;
  const t = Math.max(temperature, 0);
  const constant = 6.461927 + m * (0.946892 + m * 2.55737e-5);
  const linear = 7.139322 + m * (-0.0627909 + m * 5.89172e-5);
  const quadratic = -0.19855 + m * (9.40018e-4 - m * 1.49532e-6);
  return Math.min(Math.max(constant + t * (linear + t * quadratic), 0), m);
}
