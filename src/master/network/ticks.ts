import type { AdaptiveSettings, WarmupSettings } from '../../scenario/schema.ts';

/** A run's times, as whole numbers of ticks. */
export interface Timing {
  readonly ticksPerSecond: number;
  readonly stepTicks: number;
  readonly reportTicks: number;
  /** Whether there is a row for the start. */
  readonly reportsStart?: boolean;
  readonly durationTicks: number;
  readonly year: number;
  readonly startClock: number;
  readonly hasCalendar: boolean;
  readonly warmup: WarmupSettings | undefined;
  readonly adaptive: AdaptiveSettings | undefined;
}

export function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= 1e-12 * value;
}
