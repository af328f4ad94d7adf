import { cellsOfChange } from './changes.ts';
import { ranked, type Comparison, type Overlay } from './compare.ts';
import { differenceUnit } from './difference.ts';
import type { LifeCycle } from './life-cycle.ts';
import { formatUnit } from '../report/format.ts';
import { html, type Content } from '../report/html.ts';
import { folded, list, page, section, table, tiles, type Heading } from '../report/page.ts';
import { seriesSection } from '../report/series-section.ts';

const MOST_CHARTS = 24;
const SHARE = { name: 'Share', unit: '%' };
/** Further rows are folded away. */
const MOST_ROWS = 12;

type Entry = Comparison['metrics' | 'series'][number];

function verdict({ relative, withinTolerance }: Entry): Content[] {
  return [100 * relative, withinTolerance === false && html`<span class="bad">beyond</span>`];
}

function overlays({ series, runs }: Comparison, overlay: Overlay): Content {
  const differing = ranked(series);
  const groups = differing
    .slice(0, MOST_CHARTS)
    .flatMap(({ name }) => overlay.series.filter((own) => own.name === name))
    .map(({ name, unit, first, second }) => ({
      name,
      unit,
      lines: [first, second].map((values, i) => ({ label: runs[i].folder, values })),
    }));
  const remark =
    differing.length > MOST_CHARTS ? `These are the ${MOST_CHARTS} that differ most.` : '';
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

/** The first rows, with the rest folded away. */
function shortTable(headings: readonly (Heading | string)[], rows: readonly Content[][]): Content {
  const rest = rows.slice(MOST_ROWS);
  return [
    rows.length > 0 && table(headings, rows.slice(0, MOST_ROWS)),
    rest.length > 0 && folded(`${rest.length} more`, table(headings, rest)),
  ];
}

/** Those that differ, the largest first, and then those that do not. */
function differences<Own extends Entry>(
  title: string,
  headings: readonly string[],
  entries: readonly Own[],
  cellsOf: (entry: Own) => Content[],
): Content {
  const differing = new Set(ranked(entries));
  const equal = entries.filter((entry) => !differing.has(entry));
  const rowOf = (entry: Own): Content[] => [entry.name, ...cellsOf(entry), ...verdict(entry)];
  const all = [...headings, SHARE, ''];
  return (
    entries.length > 0 &&
    section(
      title,
      differing.size === 0 ? 'None differs.' : '',
      shortTable(all, [...differing].map(rowOf)),
      equal.length > 0 &&
        folded(`${equal.length} that do not differ`, table(all, equal.map(rowOf))),
    )
  );
}

function changesSection({ changes, runs }: Comparison): Content {
  return (
    changes !== null &&
    section(
      'Changed in the scenario',
      changes.length === 0 ? 'Nothing.' : '',
      shortTable(['Key', ...runs.map(({ folder }) => folder)], changes.map(cellsOfChange)),
    )
  );
}

function unmatchedOf({ runs }: Comparison): Content {
  const lists = runs
    .filter(({ unmatched }) => unmatched.length > 0)
    .map(({ folder, unmatched }) =>
      folded(`${unmatched.length} only in ${folder}`, html`<p>${unmatched.join(', ')}</p>`),
    );
  return lists.length > 0 && section('Not compared', '', lists);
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
  return page(
    `${second} against ${first}`,
    `Differences are the second run less the first, the largest share first.${outcome}`,
    [
      lifeCycle && lifeCycleTiles(lifeCycle),
      list('notes', notes),
      differences('Figures', ['Metric', first, second, 'Difference', 'Unit'], metrics, (own) => [
        own.first,
        own.second,
        own.difference,
        formatUnit(own.unit),
      ]),
      changesSection(comparison),
      differences(
        'Differences of the series',
        ['Series', 'Mean', 'Root mean square', 'Largest', 'Unit', 'At'],
        series,
        (own) => [
          own.mean,
          own.rms,
          own.largest,
          formatUnit(differenceUnit(own.unit)),
          own.largest > 0 && String(own.time),
        ],
      ),
      overlays(comparison, overlay),
      unmatchedOf(comparison),
    ],
  );
}
