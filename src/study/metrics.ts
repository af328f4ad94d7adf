/** The error of a run's energies and peaks. */
import { differenceOf } from '../compare/difference.ts';
import type { Figures } from '../master/accounts/metrics.ts';
import { referenceOf } from './reference.ts';

type Metrics = Figures['metrics'];

const ENERGY_OR_PEAK = /^(energy|load)\.|\.peak$/;
/** A figure counts as at least this share of the largest in its unit, lest a trifle decide. */
const LEAST_SHARE = 0.05;

export interface MetricError {
  /** Relative. */
  readonly error: number;
  readonly name: string;
}

export interface MetricReference {
  /** An estimate of its own relative error. */
  readonly error: number;
  /** The largest of a run's. A metric that the run lacks counts as zero. */
  errorOf(metrics: Metrics): MetricError;
}

/** From runs at steps of h, 2h and 4h. Undefined if they have no energy or peak but zero. */
export function metricReferenceOf(runs: readonly Metrics[]): MetricReference | undefined {
  const figures = Object.entries(runs[0]).filter(([name]) => ENERGY_OR_PEAK.test(name));
  const largestIn = (unit: string): number =>
    Math.max(...figures.map(([, it]) => (it.unit === unit ? Math.abs(it.value) : 0)));
  const judged = figures
    .map(([name, { value, unit }]) => ({
      name,
      scale: Math.max(Math.abs(value), LEAST_SHARE * largestIn(unit)),
    }))
    .filter(({ scale }) => scale > 0);
  if (judged.length === 0) return undefined;
  const scaled = (metrics: Metrics): Float64Array =>
    Float64Array.from(judged, ({ name, scale }) => (metrics[name]?.value ?? 0) / scale);
  const { values, error } = referenceOf(runs.map(scaled));
  return {
    error,
    errorOf(metrics) {
      const { largest, index } = differenceOf(values, scaled(metrics));
      return { error: largest, name: judged[index].name };
    },
  };
}
