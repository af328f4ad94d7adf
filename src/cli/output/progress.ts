import type { SingleBar } from 'cli-progress';
import type { RunEvent } from '../../master/events.ts';
import { printable } from './terminal.ts';
import { printWarning } from './warning.ts';

const BAR_STEPS = 1000;
const PHASE_WORDS = { sizing: 'sizing', warmup: 'warming up', run: 'running' };

/** Keeps a count of the `things` that are done on standard error, if that is a terminal. */
export function showCount(done: number, count: number, things: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.clearLine(0);
  if (done < count) process.stderr.write(`${done} of ${count} ${things} done\r`);
}

/** Shows warnings on standard error, under a progress bar if that is a terminal. */
export class ProgressDisplay {
  private readonly bar: SingleBar | undefined;
  private duration = 1;
  private position = 0;
  private activity = '';

  static async create(quiet: boolean): Promise<ProgressDisplay> {
    if (quiet || !process.stderr.isTTY) return new ProgressDisplay(undefined);
    const { SingleBar, Presets } = (await import('cli-progress')).default;
    const format = '{bar} {percentage}%  {activity}';
    return new ProgressDisplay(
      new SingleBar({ format, clearOnComplete: true, linewrap: true }, Presets.shades_classic),
    );
  }

  private constructor(bar: SingleBar | undefined) {
    this.bar = bar;
  }

  show(event: RunEvent): void {
    if (event.type === 'step' && this.bar) {
      const position = Math.floor((event.time / this.duration) * BAR_STEPS);
      if (position !== this.position) this.bar.update((this.position = position));
    } else if (event.type === 'started') {
      this.duration = event.duration;
    } else if (event.type === 'phase') {
      this.activity = printable(
        PHASE_WORDS[event.kind] + (event.kind === 'sizing' ? `: ${event.name}` : ''),
      );
      this.draw();
    } else if (event.type === 'warning') {
      this.stop();
      printWarning(event.warning);
      if (this.activity) this.draw();
    }
  }

  stop(): void {
    this.bar?.stop();
  }

  private draw(): void {
    const payload = { activity: this.activity };
    if (this.bar?.isActive) this.bar.update(this.position, payload);
    else this.bar?.start(BAR_STEPS, this.position, payload);
  }
}
