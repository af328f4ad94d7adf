import { lastValueFrom, of, switchMap, takeUntil, tap, timer, type Observable } from 'rxjs';
import type { Summary } from '../master/summary.ts';
import { hasFinished } from '../results/folder.ts';
import { runOptionsOf } from './flags.ts';
import { INTERRUPTED, interruptions } from './interruption.ts';
import type { ScenarioFlags } from './options.ts';
import { Progress } from './progress.ts';
import { runUntil } from './simulation.ts';
import { formatNumber, formatTable, print, printError } from './terminal.ts';

/** A group of metrics with more members than this, such as those of many zones, is only counted. */
const LARGEST_GROUP_SHOWN = 16;
/** How long Ctrl-C waits for the step under way, to end on a checkpoint. */
const PAUSE_SECONDS = 5;

export interface RunFlags extends ScenarioFlags {
  readonly out?: string;
  readonly resume?: string;
  readonly checkpointEvery?: string;
  readonly quiet?: boolean;
}

function metricRows({ metrics }: Summary): string[][] {
  const names = Object.keys(metrics);
  const groupOf = (name: string): string => name.split('.')[0];
  return [...new Set(names.map(groupOf))].flatMap((group) => {
    const own = names.filter((name) => groupOf(name) === group);
    if (own.length > LARGEST_GROUP_SHOWN)
      return [[`${group}.*`, String(own.length), 'figures in summary.json']];
    return own.map((name) => [name, formatNumber(metrics[name].value), metrics[name].unit]);
  });
}

function formatSummary(
  summary: Summary,
  file: string | undefined,
  out: string | undefined,
): string {
  const { steps, stepSeconds, scheme, iterationsMean, unconvergedSteps, wallSeconds } = summary.run;
  const defects = Object.entries(summary.balances).map(
    ([name, { relativeDefect }]) => `${name} ${relativeDefect.toExponential(1)}`,
  );
  const pace = [
    `${steps} steps of ${stepSeconds} s under ${scheme}`,
    `${iterationsMean.toFixed(2)} passes a step`,
    ...(unconvergedSteps > 0 ? [`${unconvergedSteps} unconverged`] : []),
    `${wallSeconds.toFixed(2)} s`,
  ];
  const footer = [
    `${pace.join(', ')}.`,
    ...(defects.length > 0 ? [`Relative balance defects: ${defects.join(', ')}.`] : []),
    ...summary.notes,
    out === undefined ? 'Add --out DIR to keep the results.' : `Results are in ${out}.`,
  ];
  const parts = [summary.title ?? file, formatTable(metricRows(summary), [1]), footer.join('\n')];
  return parts.filter(Boolean).join('\n\n');
}

/** Emits when the run must end. If it has a folder, a first Ctrl-C only asks it to pause. */
function stops(pause: AbortController, folder: string | undefined): Observable<unknown> {
  return interruptions.pipe(
    switchMap((interruption, earlier) => {
      if (folder === undefined || earlier > 0) return of(interruption);
      pause.abort();
      return timer(1000 * PAUSE_SECONDS);
    }),
  );
}

export async function runAction(file: string | undefined, flags: RunFlags): Promise<void> {
  const { resume, out: folder = resume } = flags;
  // A job that is queued again after it has finished should not fail.
  if (resume !== undefined && hasFinished(resume))
    return printError(`The run in ${resume} has finished already.`);
  const progress = await Progress.create(flags.quiet ?? false);
  const pause = new AbortController();
  let hasRows = false;
  const events = runUntil(file, runOptionsOf(flags), pause.signal).pipe(
    tap({ next: (event) => progress.show(event), finalize: () => progress.stop() }),
    tap(({ type }) => (hasRows ||= type === 'started' && folder !== undefined)),
    takeUntil(stops(pause, folder)),
  );
  const last = await lastValueFrom(events, { defaultValue: undefined });
  if (last?.type !== 'finished') {
    const outlook = ` The rows so far are in ${folder}. To go on: stepwell run --resume ${folder}`;
    printError(`Stopped.${hasRows ? outlook : ''}`);
    process.exitCode = INTERRUPTED;
  } else if (!flags.quiet) {
    print(formatSummary(last.summary, file, folder));
  }
}
