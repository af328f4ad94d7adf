import type { SweepColumn, SweepTable } from './table.ts';
import { pointChart } from '../report/charts.ts';
import { formatUnit } from '../report/format.ts';
import { html, type Content } from '../report/html.ts';
import { folded, list, page, section, table, tiles } from '../report/page.ts';

/** Bounds that keep the page of a large sweep quick to open. sweep.csv has everything. */
const MOST_FIGURES = 12;
const MOST_INPUTS = 8;
const MOST_POINTS = 1000;
const MOST_SERIES = 8;
const MOST_MESSAGES = 50;

/** Figures that differ by no more than this share are the same. */
const ROUND_OFF = 1e-9;

/** The figures that users look for first. */
const HEADLINE = /^(load|energy|cost|unmet)\.[^.]+$/;
const DIAGNOSTIC = /^(balances|run)\./;

function varies({ cells }: SweepColumn): boolean {
  const [first, ...others] = cells.filter((cell) => typeof cell === 'number');
  return others.some((value) => Math.abs(value - first) > ROUND_OFF * Math.abs(first));
}

function isNumeric({ cells }: SweepColumn): boolean {
  return cells.every((cell) => typeof cell !== 'string');
}

/** The figures that differ between cases, or all of them if none does. */
function leadingFigures({ figures }: SweepTable): SweepColumn[] {
  const metrics = figures.filter(({ name }) => !DIAGNOSTIC.test(name));
  const moving = metrics.filter(varies);
  return (moving.length > 0 ? moving : metrics)
    .toSorted((a, b) => Number(HEADLINE.test(b.name)) - Number(HEADLINE.test(a.name)))
    .slice(0, MOST_FIGURES);
}

/**
 * Names the series of each row by all the other inputs, or else by those that are text, or else by
 * none: the first that makes a few series of several points. Only the first kind can be joined.
 */
function group(
  rows: readonly number[],
  others: readonly SweepColumn[],
): { names: string[]; joined: boolean } {
  const most = Math.min(MOST_SERIES, rows.length / 2);
  for (const columns of [others, others.filter((column) => !isNumeric(column))]) {
    const names = rows.map((row) =>
      columns.map(({ cells, unit }) => `${cells[row] ?? ''} ${formatUnit(unit)}`.trim()).join(', '),
    );
    if (new Set(names).size <= most) return { names, joined: columns === others };
  }
  return { names: rows.map(() => ''), joined: false };
}

function plot(figure: SweepColumn, input: SweepColumn, varied: readonly SweepColumn[]): Content {
  const rows = [...input.cells.keys()]
    .filter((row) => input.cells[row] !== undefined && figure.cells[row] !== undefined)
    .filter((_, i, all) => i % Math.ceil(all.length / MOST_POINTS) === 0);
  const others = varied.filter((column) => column !== input && column.name !== 'name');
  const { names, joined } = group(rows, others);
  const series = [...new Set(names)].map((name) => ({
    name: name || figure.name,
    values: rows
      .filter((_, i) => names[i] === name)
      .map((row) => [Number(input.cells[row]), Number(figure.cells[row])] as const)
      .sort(([a], [b]) => a - b),
  }));
  const across = [input.name, formatUnit(input.unit)].filter(Boolean).join(', ');
  return pointChart({ title: figure.name, unit: figure.unit, across, series, joined });
}

function plots(figures: readonly SweepColumn[], varied: readonly SweepColumn[]): Content {
  const inputs = varied.filter(isNumeric).slice(0, MOST_INPUTS);
  if (inputs.length === 0 || figures.length === 0) return false;
  const plotsOf = (figure: SweepColumn): Content =>
    inputs.map((input) => plot(figure, input, varied));
  const [first, second, ...rest] = figures;
  return section(
    'Effects',
    `Each point is a case, up to ${MOST_POINTS} in a plot. Lines join those that differ in nothing else.`,
    plotsOf(first),
    second && plotsOf(second),
    rest.map((figure) => folded(figure.name, plotsOf(figure))),
  );
}

function spread(figures: readonly SweepColumn[]): Content {
  const rows = figures.map(({ name, unit, cells }) => {
    const values = cells.filter((cell) => typeof cell === 'number').sort((a, b) => a - b);
    const last = values.length - 1;
    if (last < 0) return [name, formatUnit(unit), '', '', ''];
    const median = (values[Math.floor(last / 2)] + values[Math.ceil(last / 2)]) / 2;
    return [name, formatUnit(unit), values[0], median, values[last]];
  });
  return (
    rows.length > 0 &&
    section('Spread', '', table(['Figure', 'Unit', 'Least', 'Median', 'Most'], rows))
  );
}

/** Each message once, and the causes of failures first. */
function remarks({ messages, statuses }: SweepTable): Content {
  const isOk = (row: number): number => Number(statuses[row] === 'ok');
  const seen = new Map<string, { first: number; more: number }>();
  for (const row of [...messages.keys()].sort((a, b) => isOk(a) - isOk(b))) {
    for (const message of messages[row]) {
      const known = seen.get(message);
      if (known) known.more++;
      else seen.set(message, { first: row + 1, more: 0 });
    }
  }
  const lines = [...seen].map(
    ([message, { first, more }]) =>
      `Case ${first}${more > 0 ? ` and ${more} more` : ''}: ${message}`,
  );
  const rest = lines.length > MOST_MESSAGES ? ['The other messages are in sweep.csv.'] : [];
  return list('warnings', [...lines.slice(0, MOST_MESSAGES), ...rest]);
}

export function sweepPage(sweep: SweepTable): string {
  const { inputs, statuses } = sweep;
  const varied = inputs.filter(({ cells }) => new Set(cells).size > 1);
  const figures = leadingFigures(sweep);
  const scenarios = new Set(inputs.find(({ name }) => name === 'scenario')?.cells);
  const count = (...wanted: string[]): number =>
    statuses.filter((it) => wanted.includes(it)).length;
  const rows = statuses.map((status, row) => [
    String(row + 1),
    ...varied.map(({ cells }) => cells[row]),
    html`<span class="${status === 'ok' ? '' : 'bad'}">${status}</span>`,
    ...figures.map(({ cells }) => cells[row]),
  ]);
  const title = scenarios.size === 1 ? [...scenarios].join() : `${scenarios.size} scenarios`;
  return page(title, 'A sweep', [
    tiles([
      { label: 'Cases', value: statuses.length },
      { label: 'Finished', value: count('ok') },
      { label: 'Unstable or failed', value: count('unstable', 'failed') },
    ]),
    remarks(sweep),
    plots(figures, varied),
    spread(figures),
    section(
      'Cases',
      'sweep.csv has every figure.',
      table(['Case', ...varied, 'Status', ...figures], rows),
    ),
  ]);
}
