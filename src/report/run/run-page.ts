import { dateOf } from '../../component/calendar.ts';
import { SHORT_MONTH_NAMES } from '../../component/month-day.ts';
import type { Summary } from '../../master/accounts/summary.ts';
import { formatDuration, formatFigure, formatUnit } from '../format.ts';
import type { Content } from '../html.ts';
import { folded, list, page, section, table, tiles } from '../page.ts';
import { seriesSection } from '../series-section.ts';
import { describeWarning } from '../warning.ts';
import { couplingSection, ledgerSection } from './coupling.ts';
import type { Digest } from './digest.ts';
import { headlineTiles } from './headline.ts';
import { monthlyEndUses, monthlyLoads } from './monthly.ts';
import { chartOf } from './table-charts.ts';

function describeRun({ run }: Summary, { startClock }: Digest): string {
  const dayOf = (clock: number): string =>
    `${dateOf(clock).day} ${SHORT_MONTH_NAMES[dateOf(clock).month - 1]}`;
  const period =
    startClock === undefined
      ? `${formatFigure(run.simulatedSeconds)} s`
      : `${dayOf(startClock)} to ${dayOf(startClock + run.simulatedSeconds - 1)}`;
  return `${period}, in steps of ${formatDuration(run.stepSeconds)} under ${run.scheme} coupling`;
}

function timeSeries(digest: Digest): Content {
  const { plotted, lines, times, startClock } = digest;
  const groups = [...new Set(plotted.map(({ port }) => port))].map((name) => {
    const own = plotted.filter(({ port }) => port === name);
    return {
      name,
      unit: own[0].unit,
      lines: own.map((line) => ({ label: line.label, values: digest.valuesOf(line) })),
    };
  });
  const remark =
    plotted.length < lines.length
      ? `These are ${plotted.length} of the ${lines.length} columns of timeseries.csv.`
      : '';
  const clocks = times.map((time) => time + (startClock ?? 0));
  return (
    groups.length > 0 &&
    seriesSection({ times: clocks, hasCalendar: startClock !== undefined, groups }, remark)
  );
}

function sectionIfAny(heading: string, charts: readonly Content[]): Content {
  return charts.some(Boolean) && section(heading, '', charts);
}

function appendix({ metrics, tables }: Summary): Content {
  const rows = Object.entries(metrics).map(([name, { value, unit }]) => [
    name,
    value,
    formatUnit(unit),
  ]);
  return section(
    'Tables',
    '',
    folded('All figures', table(['Metric', 'Value', 'Unit'], rows)),
    Object.values(tables).map(
      (own) => own.chart !== 'field' && folded(own.title, table(own.columns, own.rows)),
    ),
  );
}

/** The content of report.html. */
export function runPage(summary: Summary, digest: Digest): string {
  const tables = Object.values(summary.tables);
  const [drawings, fields] = ['polygons', 'field'].map((kind) =>
    tables.filter(({ chart }) => chart === kind),
  );
  const others = tables.filter((it) => !drawings.includes(it) && !fields.includes(it));
  return page(summary.title ?? 'Simulation results', describeRun(summary, digest), [
    tiles(headlineTiles(summary)),
    list('warnings', summary.warnings.map(describeWarning)),
    sectionIfAny('The building', drawings.map(chartOf)),
    sectionIfAny('Fields', fields.map(chartOf)),
    sectionIfAny('Totals', [
      monthlyLoads(digest),
      monthlyEndUses(digest, tables),
      ...others.map(chartOf),
    ]),
    timeSeries(digest),
    couplingSection(summary, digest.passes),
    ledgerSection(summary),
    appendix(summary),
    sectionIfAny('Notes', [list('notes', summary.notes)]),
  ]);
}
