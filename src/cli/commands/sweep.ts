import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { takeUntil } from 'rxjs';
import { catalog } from '../../../components/catalog.ts';
import { InputError, RunError } from '../../component/errors.ts';
import { sweepPage } from '../../sweep/page.ts';
import { checkVacant, lockFolder } from '../../results/lock.ts';
import { pinFiles, type FilePins } from '../../scenario/files.ts';
import { digestOf } from '../../scenario/release.ts';
import { loadScenario } from '../../scenario/load.ts';
import { checkAgreement } from '../../scenario/overrides.ts';
import { listCases, overridesOf, type Case } from '../../sweep/cases.ts';
import { checkConfined } from '../../sweep/confined.ts';
import { Journal } from '../../sweep/journal.ts';
import { pack, type Parcel } from '../../sweep/parcel.ts';
import { runSweep, type Completion, type CaseRunner } from '../../sweep/sweep.ts';
import { sweepCsv, tabulate } from '../../sweep/table.ts';
import { CasePool } from '../case-pool.ts';
import { INTERRUPTED, interruptions } from '../interruption.ts';
import { runOptionsOf } from '../options/scenario.ts';
import { designOf, type SweepFlags } from '../options/sweep.ts';
import { OutputFolder } from '../output/folder.ts';
import { showCount } from '../output/progress.ts';
import { print, printError } from '../output/terminal.ts';
import { printWarning } from '../output/warning.ts';
import { FORMATS, placementFor, type RunOptions } from '../../api/simulation.ts';

const FAILURES_SHOWN = 5;

/** By case; undefined until it has finished. */
type Completions = (Completion | undefined)[];

function localRunner({ jobs }: SweepFlags, base: RunOptions, pins: FilePins): CaseRunner {
  const pool = new CasePool(jobs);
  return {
    // The next cases are packed while these run.
    capacity: 2 * pool.size,
    run: ({ case: one }) => pool.run({ file: one.scenario, options: overridesOf(one, base), pins }),
    close: () => pool.close(),
  };
}

async function queueRunner(url: string, { jobs, processes, out }: SweepFlags): Promise<CaseRunner> {
  if (jobs !== undefined || processes) {
    throw new InputError(
      '--queue leaves the processes to the workers. Remove --jobs and --processes.',
    );
  }
  const { QueueRunner } = await import('../../sweep/queue/runner.ts');
  const runner = await QueueRunner.open(
    url,
    digestOf(`${hostname()} ${resolve(out)}`),
    printWarning,
  );
  // A server may forbid the listing of its clients.
  if ((await runner.countWorkers().catch(() => undefined)) === 0) {
    printWarning('The queue has no worker yet. Start `stepwell worker` with the same --queue.');
  }
  return runner;
}

function packer({ queue }: SweepFlags, base: RunOptions): (one: Case) => Promise<Parcel> {
  const placement = placementFor({});
  return async (one) => {
    const overrides = overridesOf(one, base);
    checkAgreement(overrides);
    const scenario = await loadScenario(one.scenario, overrides, FORMATS);
    if (queue !== undefined) checkConfined(scenario, catalog);
    return pack(scenario, placement);
  };
}

function writeResults(out: string, cases: readonly Case[], completions: Completions): void {
  const table = tabulate(
    cases,
    completions.map((completion) => completion?.result),
  );
  const folder = new OutputFolder(out, ['sweep.csv', 'report.html']);
  folder.write('sweep.csv', sweepCsv(table));
  folder.write('report.html', sweepPage(table));
}

function conclude(completions: readonly Completion[], { out, quiet }: SweepFlags): void {
  const failed = completions.filter(({ result }) => result.status !== 'ok');
  const skipped = completions.filter(({ source }) => source === 'journal').length;
  if (!quiet) {
    const ran = completions.length - skipped - failed.length;
    print(
      `Of ${completions.length} cases, ${ran} ran, ${skipped} had run before and ${failed.length} failed.`,
    );
    print(`Results are in ${out}.`);
  }
  if (failed.length === 0) return;
  const lines = failed
    .slice(0, FAILURES_SHOWN)
    .map(({ index, result }) => `case ${index + 1}: ${result.messages.join(' ')}`);
  if (failed.length > FAILURES_SHOWN) lines.push('The other failures are in sweep.csv.');
  throw new RunError(lines.join('\n'));
}

export async function sweepAction(scenarios: readonly string[], flags: SweepFlags): Promise<void> {
  const base = { ...runOptionsOf(flags), out: undefined };
  const cases = listCases(designOf(scenarios, flags), base);
  await checkVacant(flags.out);
  const unlock = lockFolder(flags.out);
  await sweepCases(cases, base, flags).finally(unlock);
}

async function sweepCases(
  cases: readonly Case[],
  base: RunOptions,
  flags: SweepFlags,
): Promise<void> {
  const { out, queue, quiet } = flags;
  const pins: FilePins = new Map();
  pinFiles(pins);
  const journal = new Journal(join(out, 'finished.jsonl'));
  const runner =
    queue === undefined ? localRunner(flags, base, pins) : await queueRunner(queue, flags);
  const completions: Completions = cases.map(() => undefined);
  let done = 0;
  try {
    await runSweep(cases, { pack: packer(flags, base), runner, journal })
      .pipe(takeUntil(interruptions))
      .forEach((completion) => {
        completions[completion.index] = completion;
        done++;
        if (!quiet) showCount(done, cases.length, 'cases');
      });
  } finally {
    await runner.close();
  }
  if (completions.every((completion) => completion?.source === 'refusal')) {
    throw new InputError(completions[0]!.result.messages.join(' '));
  }
  writeResults(out, cases, completions);
  if (done === cases.length) return conclude(completions as Completion[], flags);
  printError(
    `Stopped after ${done} of ${cases.length} cases. Run the same command again to go on.`,
  );
  process.exitCode = INTERRUPTED;
}
