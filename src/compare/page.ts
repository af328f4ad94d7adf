import type { Comparison, Overlay } from './compare.ts';
import { differenceUnit } from './difference.ts';
import type { LifeCycle } from './life-cycle.ts';
import { formatUnit } from '../report/format.ts';
import { html, type Content } from '../report/html.ts';
import { list, page, section, table, tiles } from '../report/page.ts';
import { seriesSection } from '../report/series-section.ts';

const MOST_CHARTS = 24;
const SHARE = { name: 'Share', unit: '%' };

function verdict({
  relative,
  withinTolerance,
}: Comparison['metrics' | 'series'][number]): Content[] {
  return [100 * relative, withinTolerance === false && html`<span class="bad">beyond</span>`];
}

function overlays({ series, runs }: Comparison, overlay: Overlay): Content {
  const shown = new Set(
    series
      .toSorted((a, b) => b.relative - a.relative)
      .slice(0, MOST_CHARTS)
      .map(({ name }) => name),
  );
  const groups = overlay.series
    .filter(({ name }) => shown.has(name))
    .map(({ name, unit, first, second }) => ({
      name,
      unit,
      lines: [first, second].map((values, i) => ({ label: runs[i].folder, values })),
    }));
  const remark =
    series.length > MOST_CHARTS ? `These are the ${MOST_CHARTS} that differ most.` : '';
  return (
    groups.length > 0 &&
    seriesSection({ times: [...overlay.times], hasCalendar: overlay.hasCalendar, groups }, remark)
  );
}

function lifeCycleTiles(figures: LifeCycle): Content {
  const { currency, yearlySaving, netPresentValue, savingsToInvestment, discountedPayback } =
    figures;
  return tiles([
    { label: 'Saving a year', value: yearlySaving, unit: currency },
    { label: 'Net present value', value: netPresentValue, unit: currency },
    { label: 'Savings to investment', value: savingsToInvestment ?? 'none' },
    { label: 'Discounted payback, years', value: discountedPayback ?? 'none' },
  ]);
}

export function comparePage(
  comparison: Comparison,
  overlay: Overlay,
  lifeCycle?: LifeCycle,
): string {
  const { runs, metrics, series, notes, tolerances, withinTolerance } = comparison;
  const [first, second] = runs.map(({ folder }) => folder);
  const outcome =
    withinTolerance === null
      ? ''
      : ` ${withinTolerance ? 'All are within' : 'Some are beyond'} ${tolerances.join(' and ')}.`;
  const unmatched = runs
    .filter((run) => run.unmatched.length > 0)
    .map((run) => `Only in ${run.folder}: ${run.unmatched.join(', ')}.`);
  return page(
    `${second} against ${first}`,
    `Differences are the second run less the first.${outcome}`,
    [
      lifeCycle && lifeCycleTiles(lifeCycle),
      list('notes', [...notes, ...unmatched]),
      section(
        'Figures',
        '',
        table(
          ['Metric', first, second, 'Difference', 'Unit', SHARE, ''],
          metrics.map((own) => [
            own.name,
            own.first,
            own.second,
            own.difference,
            formatUnit(own.unit),
            ...verdict(own),
          ]),
        ),
      ),
      section(
        'Differences of the series',
        '',
        table(
          ['Series', 'Mean', 'Root mean square', 'Largest', 'Unit', 'At', SHARE, ''],
          series.map((own) => [
            own.name,
            own.mean,
            own.rms,
            own.largest,
            formatUnit(differenceUnit(own.unit)),
            own.largest > 0 && String(own.time),
            ...verdict(own),
          ]),
        ),
      ),
      overlays(comparison, overlay),
    ],
  );
}
