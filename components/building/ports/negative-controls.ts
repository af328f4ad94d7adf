/** What round-off may leave of a zero. */
const TOLERANCE = 1e-9;

/** Tells once of each element of an input `control` that falls below zero, and so counts as zero. */
export class NegativeControls {
  private readonly labels: readonly string[];
  private readonly values: Float64Array;
  private readonly tell: (fault: string) => void;
  private readonly told = new Set<number>();

  constructor(labels: readonly string[], values: Float64Array, tell: (fault: string) => void) {
    this.labels = labels;
    this.values = values;
    this.tell = tell;
  }

  check(): void {
    const { values, told } = this;
    for (let i = 0; i < values.length; i++) {
      if (!(values[i] < -TOLERANCE) || told.has(i)) continue;
      told.add(i);
      this.tell(`The control "${this.labels[i]}" is negative at times, which counts as 0`);
    }
  }
}
