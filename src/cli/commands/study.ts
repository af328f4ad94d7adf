import { firstValueFrom, from, takeUntil } from 'rxjs';
import { messageOf } from '../../component/errors.ts';
import { studyPage } from '../../study/page.ts';
import type { Outcome } from '../../study/outcome.ts';
import { planStudy, type StudyPlan } from '../../study/plan.ts';
import type { Study, StudyTolerances } from '../../study/result.ts';
import { runStudy, type RunCase } from '../../study/study.ts';
import { entryCommand } from '../../api/entry-command.ts';
import { inspect } from '../inspect.ts';
import { INTERRUPTED, interruptions } from '../interruption.ts';
import { studyRequestOf, studyTolerancesOf, type StudyFlags } from '../options/study.ts';
import { OutputFolder } from '../output/folder.ts';
import { showCount } from '../output/progress.ts';
import { formatStudy } from '../output/study.ts';
import { print, printError } from '../output/terminal.ts';
import { printWarning } from '../output/warning.ts';
import { ProcessPool } from '../process-pool.ts';
import type { StudyJob } from '../study-process.ts';

function counted(runCase: RunCase): RunCase {
  let [started, done] = [0, 0];
  return async (overrides) => {
    showCount(done, ++started, 'runs');
    const outcome = await runCase(overrides);
    showCount(++done, started, 'runs');
    return outcome;
  };
}

/** Resolves to undefined after Ctrl-C. */
async function runOnAllCores(
  file: string,
  plan: StudyPlan,
  { quiet, ...tolerances }: StudyTolerances & { quiet?: boolean },
): Promise<Study | undefined> {
  const pool = new ProcessPool<StudyJob, Outcome>(entryCommand('study-process', []));
  const runCase: RunCase = (options) =>
    pool
      .run({ file, options })
      .catch((error: unknown) => ({ status: 'failed', message: messageOf(error), wallSeconds: 0 }));
  const title = plan.title ?? file;
  const study = from(runStudy(plan, quiet ? runCase : counted(runCase), { title, ...tolerances }));
  return firstValueFrom(study.pipe(takeUntil(interruptions)), { defaultValue: undefined }).finally(
    () => pool.close(),
  );
}

export async function studyAction(file: string, flags: StudyFlags): Promise<void> {
  const { out, quiet } = flags;
  const plan = await planStudy(studyRequestOf(flags), (overrides) => inspect(file, overrides));
  const tolerances = studyTolerancesOf(flags, plan.unit);
  const folder =
    out === undefined ? undefined : new OutputFolder(out, ['study.json', 'report.html']);
  for (const warning of plan.warnings) printWarning(warning);
  const study = await runOnAllCores(file, plan, { ...tolerances, quiet });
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
