import { compareResults } from '../../compare/compare.ts';
import { compareLifeCycle } from '../../compare/life-cycle.ts';
import { readResults } from '../../compare/read-results.ts';
import { comparePage } from '../../compare/page.ts';
import { economicFiguresOf, type LifeCycleFlags } from '../options/life-cycle.ts';
import { formatComparison, formatLifeCycle } from '../output/comparison.ts';
import { OutputFolder } from '../output/folder.ts';
import { print } from '../output/terminal.ts';

const BEYOND_TOLERANCE = 1;

export interface CompareFlags extends LifeCycleFlags {
  readonly tolerance?: readonly string[];
  readonly out?: string;
  readonly quiet?: boolean;
}

export function compareAction(first: string, second: string, flags: CompareFlags): void {
  const { tolerance = [], out, quiet } = flags;
  const figures = economicFiguresOf(flags);
  const [one, other] = [first, second].map(readResults);
  const { comparison, overlay } = compareResults(one, other, tolerance);
  const lifeCycle = figures && compareLifeCycle(one, other, figures);
  if (out !== undefined) {
    const folder = new OutputFolder(out, ['compare.json', 'report.html']);
    folder.writeJson('compare.json', { ...comparison, lifeCycle });
    folder.write('report.html', comparePage(comparison, overlay, lifeCycle));
  }
  if (!quiet) print(formatComparison(comparison));
  if (!quiet && lifeCycle) print(`\n${formatLifeCycle(lifeCycle)}`);
  if (comparison.withinTolerance === false) process.exitCode = BEYOND_TOLERANCE;
}
