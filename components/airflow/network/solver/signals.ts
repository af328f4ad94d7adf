import type { ScheduleMeans } from '../../../building/calendar/schedule-means.ts';
import type { LinkSignal } from '../layout.ts';

/** Works out the present value of each of a list of signals. */
export class LinkSignals {
  readonly values: Float64Array;
  private readonly scheduled: Float64Array;
  private readonly controlled: Float64Array;
  /** For each signal that varies: its index, then those of its schedule and its control, or −1. */
  private readonly varying: Int32Array;

  constructor(
    signals: readonly LinkSignal[],
    means: ScheduleMeans,
    controls: { readonly labels: readonly string[]; readonly values: Float64Array },
  ) {
    const places = new Map(controls.labels.map((label, i) => [label, i]));
    this.values = new Float64Array(signals.length).fill(1);
    this.scheduled = means.values;
    this.controlled = controls.values;
    this.varying = Int32Array.from(
      signals.flatMap(({ schedule, control }, i) =>
        schedule || control !== undefined
          ? [i, schedule ? means.indexOf(schedule) : -1, places.get(control as string) ?? -1]
          : [],
      ),
    );
  }

  /** A control below zero counts as zero. */
  update(): void {
    const { values, varying, scheduled, controlled } = this;
    for (let k = 0; k < varying.length; k += 3) {
      const schedule = varying[k + 1];
      const control = varying[k + 2];
      values[varying[k]] =
        (schedule < 0 ? 1 : scheduled[schedule]) *
        (control < 0 ? 1 : Math.max(controlled[control], 0));
    }
  }
}
