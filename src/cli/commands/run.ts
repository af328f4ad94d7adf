import { lastValueFrom, of, switchMap, takeUntil, tap, timer, type Observable } from 'rxjs';
import { parseOption } from '../../api/option-value.ts';
import { InputError } from '../../component/errors.ts';
import type { LiveServer } from '../../control/live/run-server.ts';
import { hasFinished } from '../../results/folder.ts';
import { INTERRUPTED, interruptions } from '../interruption.ts';
import type { ScenarioFlags } from '../options/declare.ts';
import { PORT, runOptionsOf } from '../options/scenario.ts';
import { ProgressDisplay } from '../output/progress.ts';
import { formatSummary } from '../output/summary.ts';
import { print, printError } from '../output/terminal.ts';
import { runUntil } from '../../api/simulation.ts';

/** How long Ctrl-C waits for the step under way, to end on a checkpoint. */
const PAUSE_SECONDS = 5;

export interface RunFlags extends ScenarioFlags {
  readonly out?: string;
  readonly resume?: string;
  readonly checkpointEvery?: string;
  readonly live?: boolean;
  readonly port?: string;
  readonly quiet?: boolean;
}

async function livePageFor(
  title: string,
  { live, port }: RunFlags,
): Promise<LiveServer | undefined> {
  if (!live && port !== undefined)
    throw new InputError('--port is that of the page of --live. Give both.');
  if (!live) return undefined;
  const { serveLive } = await import('../../control/live/run-server.ts');
  const server = await serveLive(title, parseOption('--port', PORT, port) ?? 0);
  printError(`Follow the run at ${server.url}`);
  return server;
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
  const options = runOptionsOf(flags);
  const live = await livePageFor(file ?? resume ?? '', flags);
  const progress = await ProgressDisplay.create(flags.quiet ?? false);
  const pause = new AbortController();
  let hasRows = false;
  let saved: number | undefined;
  const events = runUntil(file, options, pause.signal, live?.watch).pipe(
    tap(live?.take),
    tap({ next: (event) => progress.show(event), finalize: () => progress.stop() }),
    tap(({ type }) => (hasRows ||= type === 'started' && folder !== undefined)),
    tap((event) => event.type === 'checkpoint' && (saved = event.time)),
    takeUntil(stops(pause, folder)),
  );
  const last = await lastValueFrom(events, { defaultValue: undefined }).finally(live?.close);
  if (last?.type !== 'finished') {
    const reach =
      saved === undefined ? 'no new checkpoint' : `a checkpoint ${saved} s into the run`;
    const outlook = ` The rows so far are in ${folder}, with ${reach}. To go on: stepwell run --resume ${folder}`;
    printError(`Stopped.${hasRows ? outlook : ''}`);
    process.exitCode = INTERRUPTED;
  } else if (!flags.quiet) {
    print(formatSummary(last.summary, file, folder));
  }
}
