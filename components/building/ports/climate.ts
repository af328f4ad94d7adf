/** The weather's monthly means, as what lies in the ground sees them. */
import { input, SECONDS_PER_DAY, type PortSpec } from '../../../src/component/index.ts';

export const SECONDS_PER_YEAR = 365.2425 * SECONDS_PER_DAY;
/** ω, rad/s. Clocks start on a 1 January, so ω·clock is the angle of the year. */
export const YEARLY = (2 * Math.PI) / SECONDS_PER_YEAR;

const MONTHS = 12;

export function monthlyTemperatureInput(): PortSpec<Float64Array> {
  return input('degC', { labels: Array.from({ length: MONTHS }, (_, i) => String(i + 1)) });
}

/** mean + cosine·cos(ω·clock) + sine·sin(ω·clock) */
export interface YearlyWave {
  readonly mean: number;
  readonly cosine: number;
  readonly sine: number;
}

/** The first harmonic of twelve monthly means. */
export function waveOf(monthly: ArrayLike<number>): YearlyWave {
  const half = Math.PI / MONTHS;
  // A month's mean flattens the wave a little.
  const scale = (2 / MONTHS) * (half / Math.sin(half));
  let [mean, cosine, sine] = [0, 0, 0];
  for (let i = 0; i < MONTHS; i++) {
    mean += monthly[i] / MONTHS;
    cosine += scale * monthly[i] * Math.cos((2 * i + 1) * half);
    sine += scale * monthly[i] * Math.sin((2 * i + 1) * half);
  }
  return { mean, cosine, sine };
}

/** At a depth z in uniform soil, the wave has shrunk by e^(−z/δ) and lags by z/δ, with δ = √(2α/ω). */
export function waveAtDepth(wave: YearlyWave, depth: number, diffusivity: number): YearlyWave {
  const lag = depth / Math.sqrt((2 * diffusivity) / YEARLY);
  const [along, across] = [Math.exp(-lag) * Math.cos(lag), Math.exp(-lag) * Math.sin(lag)];
  return {
    mean: wave.mean,
    cosine: along * wave.cosine - across * wave.sine,
    sine: along * wave.sine + across * wave.cosine,
  };
}

export function waveAt({ mean, cosine, sine }: YearlyWave, clock: number): number {
  return mean + cosine * Math.cos(YEARLY * clock) + sine * Math.sin(YEARLY * clock);
}

/** Over so many seconds from `clock`. */
export function waveMean(wave: YearlyWave, clock: number, seconds: number): number {
  const half = (YEARLY * seconds) / 2;
  return wave.mean + ((waveAt(wave, clock + seconds / 2) - wave.mean) * Math.sin(half)) / half;
}
