import { SECONDS_PER_DAY } from '../../../src/component/index.ts';
import type { Period } from './contam-period.ts';
import type { ContamText, Words } from './contam-text.ts';

const LEAP_DAY = /^(0?2\/|feb)29\s/i;

/** The dated rows of a weather, species or values file. As in ContamX, some untidiness passes. */
export class DatedRows {
  private readonly text: ContamText;
  private readonly period: Period;
  private readonly warn: (message: string) => void;
  /** Numbers of lines. */
  private readonly leapDays: number[] = [];
  private readonly tooLong: number[] = [];

  constructor(text: ContamText, period: Period, warn: (message: string) => void) {
    this.text = text;
    this.period = period;
    this.warn = warn;
  }

  /** Reads the next row that is not of 29 February. */
  next<Row>(what: string, read: (row: Words) => Row): Row {
    this.passLeapDays();
    const words = this.text.record(what);
    const row = read(words);
    if (words.left > 0) this.tooLong.push(words.line);
    return row;
  }

  /** Reads the rest of the file. `moment` is in seconds since the period began. */
  rest<Row>(read: (row: Words, moment: number) => Row): { rows: Row[]; end: number } {
    const { text, period } = this;
    const rows: Row[] = [];
    let end = 0;
    while (end === 0 || this.passLeapDays() !== '') {
      rows.push(
        this.next('its rows get past the first midnight', (row) =>
          read(row, (end = period.moment(row, end))),
        ),
      );
    }
    this.tell(this.tooLong, 'as in ContamX, surplus values at the end of a row are left out');
    this.tell(this.leapDays, "CONTAM's calendar has no 29 February, so its rows are left out");
    if (end < period.days * SECONDS_PER_DAY) {
      this.warn(
        `${text.file}:${text.line}: the file ends before 24:00:00 of its last day. A run must end by this row.`,
      );
    }
    return { rows, end };
  }

  /** Returns the line that follows them. */
  private passLeapDays(): string {
    while (LEAP_DAY.test(this.text.peek())) this.leapDays.push(this.text.record('').line);
    return this.text.peek();
  }

  private tell(lines: readonly number[], fault: string): void {
    if (lines.length === 0) return;
    this.warn(
      `${this.text.file}:${lines[0]}: ${fault} (${lines.length} in all, from this one on).`,
    );
  }
}
