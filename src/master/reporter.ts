import type { RowEvent, RunEvent } from './events.ts';

/** The last that a run's subscribers have heard. Times are in seconds of the run. */
export interface Reported {
  readonly stepTime: number;
  readonly row: RowEvent | undefined;
}

/** Passes on each of a run's events once, however often the run goes back and catches up. */
export class Reporter {
  private readonly emit: (event: RunEvent) => void;
  private readonly onDeviation: () => void;
  private readonly warnings = new Set<string>();
  private stepTime: number;
  private row: RowEvent | undefined;
  private hasStarted = false;

  /** `onDeviation` hears of a run that catches up to another row than it had. */
  constructor(
    emit: (event: RunEvent) => void,
    onDeviation: () => void,
    earlier: Reported | undefined,
  ) {
    this.emit = emit;
    this.onDeviation = onDeviation;
    this.stepTime = earlier?.stepTime ?? 0;
    this.row = earlier?.row;
  }

  get reported(): Reported {
    return { stepTime: this.stepTime, row: this.row };
  }

  readonly report = (event: RunEvent): void => {
    if (this.isNews(event)) this.emit(event);
  };

  private isNews(event: RunEvent): boolean {
    switch (event.type) {
      case 'step':
        if (event.time <= this.stepTime) return false;
        this.stepTime = event.time;
        return true;
      case 'row':
        return this.isNewRow(event);
      case 'warning': {
        const { size } = this.warnings;
        return this.warnings.add(`${event.warning.role}: ${event.warning.message}`).size > size;
      }
      case 'started':
        if (this.hasStarted) return false;
        return (this.hasStarted = true);
      default:
        return true;
    }
  }

  private isNewRow(row: RowEvent): boolean {
    const last = this.row;
    if (last === undefined || row.time > last.time) {
      this.row = row;
      return true;
    }
    if (row.time === last.time && String(row.values) !== String(last.values)) this.onDeviation();
    return false;
  }
}
