/** The content of study.json. */

export const STUDY_VERSION = 1;

type Status = 'ok' | 'unstable' | 'failed';

/** One setting that a study tries. */
export interface StudySetting {
  readonly scheme: string;
  readonly stepSeconds: number;
  /** The value that each further axis takes here, by role for an implementation, else by path. */
  readonly variant: Readonly<Record<string, string>>;
}

/** Where a run differs most from the reference. */
export interface ErrorPlace {
  /** `role.port[label]` */
  readonly column: string;
  /** From the start to the end of the interval. */
  readonly seconds: number;
  /** The same in ISO 8601 local standard time; absent without a calendar. */
  readonly time?: string;
}

/** The figures are null unless the status is `ok`. */
export interface StudyRun extends StudySetting {
  readonly status: Status;
  /** Why the run did not finish. */
  readonly message?: string;
  /** The largest difference from the reference, in the study's unit. */
  readonly error: number | null;
  /** Null too if there is no difference. */
  readonly errorAt: ErrorPlace | null;
  readonly rmsError: number | null;
  /** The mean size of the differences. */
  readonly meanError: number | null;
  /** The largest relative error of the energies and peaks, and whose it is; null if there are none. */
  readonly metricError: number | null;
  readonly worstMetric: string | null;
  /** Observed against the next shorter step; null where the reference's own error could hide it. */
  readonly order: number | null;
  readonly steps: number | null;
  readonly iterationsMean: number | null;
  readonly unconvergedSteps: number | null;
  /** The steps and stages that all components took, in all phases, repeats included. */
  readonly calls: number | null;
  readonly roundTrips: number | null;
  /** The largest of the balances' relative defects. */
  readonly relativeDefect: number | null;
  /** Up to its end or its failure. */
  readonly wallSeconds: number;
}

interface StudyReference {
  readonly scheme: string;
  /** The shortest of its three steps; the others are twice and four times as long. */
  readonly stepSeconds: number;
  /** The order with which it was extrapolated to a step of zero, or null if it was not. */
  readonly order: number | null;
  /** Estimates of its own errors. */
  readonly error: number;
  readonly meanError: number;
  readonly metricError: number | null;
}

export type StudyTolerances = Pick<Study, 'tolerance' | 'metricTolerance'>;

export interface Study {
  readonly stepwell: number;
  readonly title: string;
  /** The first recorded port, on which errors are measured, and their unit. */
  readonly port: string;
  readonly unit: string;
  /** The time between two values that are compared. */
  readonly intervalSeconds: number;
  readonly reference: StudyReference;
  readonly runs: readonly StudyRun[];
  /** For `error`, and for `metricError`. */
  readonly tolerance: number | null;
  readonly metricTolerance: number | null;
  /** The cheapest run that meets the tolerance. */
  readonly recommended: StudyRun | null;
  readonly wallSeconds: number;
}
