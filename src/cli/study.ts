import { firstValueFrom, from, takeUntil } from 'rxjs';
import { messageOf } from '../component/errors.ts';
import { studyPage } from '../report/study-page.ts';
import { parseDifference } from '../study/difference.ts';
import type { Outcome } from '../study/outcome.ts';
import { planStudy, type Plan } from '../study/plan.ts';
import { ProcessPool } from '../study/pool.ts';
import type { Study } from '../study/result.ts';
import { runStudy, type RunCase } from '../study/study.ts';
import { entryCommand } from './entry-command.ts';
import { inspect } from './inspect.ts';
import { INTERRUPTED, interruptions } from './interruption.ts';
import { OutputFolder } from './output-folder.ts';
import { formatWarning } from './progress.ts';
import { readOption, studyRequestOf, type StudyFlags } from './study-flags.ts';
import { formatStudy } from './study-table.ts';
import type { StudyJob } from './study-worker.ts';
import { print, printError } from './terminal.ts';

/** Counts the runs on standard error, if that is a terminal. */
function counted(runCase: RunCase): RunCase {
  if (!process.stderr.isTTY) return runCase;
  let [started, done] = [0, 0];
  const show = (): void => {
    process.stderr.clearLine(0);
    if (done < started) process.stderr.write(`${done} of ${started} runs done\r`);
  };
  return async (overrides) => {
    started++;
    show();
    const outcome = await runCase(overrides);
    done++;
    show();
    return outcome;
  };
}

/** Resolves to undefined after Ctrl-C. */
async function runOnAllCores(
  file: string,
  plan: Plan,
  { tolerance, quiet }: { tolerance: number | null; quiet?: boolean },
): Promise<Study | undefined> {
  const pool = new ProcessPool<StudyJob, Outcome>(entryCommand('study-worker', []));
  const runCase: RunCase = (options) =>
    pool
      .run({ file, options })
      .catch((error: unknown) => ({ status: 'failed', message: messageOf(error), wallSeconds: 0 }));
  const title = plan.title ?? file;
  const study = from(runStudy(plan, quiet ? runCase : counted(runCase), { title, tolerance }));
  return firstValueFrom(study.pipe(takeUntil(interruptions)), { defaultValue: undefined }).finally(
    () => pool.close(),
  );
}

export async function studyAction(file: string, flags: StudyFlags): Promise<void> {
  const { out, quiet, tolerance: limit } = flags;
  const plan = await planStudy(studyRequestOf(flags), (overrides) => inspect(file, overrides));
  const tolerance =
    limit === undefined ? null : readOption('--tolerance', () => parseDifference(limit, plan.unit));
  const folder =
    out === undefined ? undefined : new OutputFolder(out, ['study.json', 'report.html']);
  for (const warning of plan.warnings) printError(formatWarning(warning));
  const study = await runOnAllCores(file, plan, { tolerance, quiet });
  if (!study) {
    printError('Stopped.');
    process.exitCode = INTERRUPTED;
    return;
  }
  folder?.writeJson('study.json', study);
  folder?.write('report.html', studyPage(study));
  if (quiet) return;
  print(formatStudy(study));
  print(folder ? `Results are in ${out}.` : 'Add --out DIR to keep the results.');
}
