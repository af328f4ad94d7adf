/** Reading the clock costs as much as a small step, so only one call in this many is timed. */
const TIMED_EVERY = 127;
/** Timings are tallied by powers of two, from a microsecond to an hour. */
const CLASSES = 32;
/** A timing this many classes above nine in ten of them is a pause of the whole process. */
const PAUSE_CLASSES = 4;

/** Estimates the time that a component spends in its steps, stages and commits, from a sample of them. */
export class StepTimer {
  private readonly counts = new Float64Array(CLASSES);
  private readonly seconds = new Float64Array(CLASSES);
  private untimedCalls = TIMED_EVERY;

  reset(): void {
    this.counts.fill(0);
    this.seconds.fill(0);
    this.untimedCalls = TIMED_EVERY;
  }

  /** Makes a call, and times it if its turn has come. */
  run<Argument, Result>(call: (argument: Argument) => Result, argument: Argument): Result {
    if (!this.isDue()) return call(argument);
    const started = performance.now();
    const result = call(argument);
    this.add((performance.now() - started) / 1000);
    return result;
  }

  /** Counts a call, and tells whether it is one to time. */
  isDue(): boolean {
    return --this.untimedCalls <= 0;
  }

  add(seconds: number): void {
    const size = Math.min(Math.ceil(Math.log2(1 + 1e6 * seconds)), CLASSES - 1);
    this.counts[size]++;
    this.seconds[size] += seconds;
    this.untimedCalls = TIMED_EVERY;
  }

  /** Each timing stands for the untimed calls before it too, but a pause only for itself. */
  get busySeconds(): number {
    const longest = this.usualClass() + PAUSE_CLASSES;
    return this.seconds.reduce(
      (sum, seconds, size) => sum + seconds * (size > longest ? 1 : TIMED_EVERY),
      0,
    );
  }

  private usualClass(): number {
    let left = Math.floor(0.9 * this.counts.reduce((sum, count) => sum + count));
    return this.counts.findIndex((count) => count > 0 && (left -= count) <= 0);
  }
}
