/** One line of the validation table: it passes if `low <= result <= high`. */
export interface Check {
  name: string;
  result: number;
  low: number;
  high: number;
  unit: string;
  /** The published value, where the reference is not just a range. */
  reference?: number;
  /** A known miss. Its range is that in which it is neither mended nor worse. */
  isShortfall?: boolean;
}

/**
 * What a `*.suite.ts` file exports by default. `shared` is the folder of outside data. Where there
 * is none, a suite is skipped from its first use of it, so checks that need no such data come first.
 */
export type Suite = (shared: string) => AsyncIterable<Check> | Iterable<Check>;

export function within(name: string, result: number, low: number, high: number, unit = ''): Check {
  return { name, result, low, high, unit };
}

/** Passes if |result − reference| ≤ absolute + relative·|reference|. */
export function near(
  name: string,
  result: number,
  reference: number,
  { absolute = 0, relative = 0, unit = '' },
): Check {
  const allowed = absolute + relative * Math.abs(reference);
  return { name, result, reference, low: reference - allowed, high: reference + allowed, unit };
}
