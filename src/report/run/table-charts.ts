/** Draws the tables whose components ask for it. */
import type { Table } from '../../component/contract.ts';
import { SHORT_MONTH_NAMES } from '../../component/month-day.ts';
import { barChart, pointChart, type Series } from '../charts.ts';
import { inWords } from '../format.ts';
import type { Content } from '../html.ts';
import { drawBuilding } from './building.ts';
import { drawField } from './field.ts';

/** The columns after the first, as series. */
function seriesOf({ columns, rows }: Table): (Series<number> & { unit: string })[] {
  return columns
    .map(({ name, unit = '' }, i) => ({
      name: inWords(name),
      unit,
      values: rows.map((row) => Number(row[i])),
    }))
    .slice(1);
}

function categoryOf(cell: string | number): string {
  const [, month] = /^\d{4}-(\d\d)$/.exec(String(cell)) ?? [];
  return month ? SHORT_MONTH_NAMES[Number(month) - 1] : inWords(String(cell));
}

function bars(table: Table): Content {
  const all = seriesOf(table);
  const unit = all.at(-1)?.unit ?? '';
  const series = all.filter(
    (own) => own.unit === unit && own.name !== 'Total' && own.values.some(Boolean),
  );
  const categories = table.rows.map(([first]) => categoryOf(first));
  return (
    series.length > 0 &&
    barChart({ title: table.title, unit, categories, series, stacked: table.chart === 'stacked' })
  );
}

function lines(table: Table): Content {
  const all = seriesOf(table);
  const [{ name, unit }] = table.columns;
  const series = all.map((own) => ({
    ...own,
    values: own.values.map((y, i) => [Number(table.rows[i][0]), y] as const),
  }));
  return pointChart({
    title: table.title,
    unit: all[0]?.unit ?? '',
    across: unit ? `${name}, ${unit}` : name,
    series,
    joined: true,
  });
}

export function chartOf(table: Table): Content {
  switch (table.chart) {
    case 'bars':
    case 'stacked':
      return bars(table);
    case 'lines':
      return lines(table);
    case 'polygons':
      return drawBuilding(table);
    case 'field':
      return drawField(table);
    default:
      return false;
  }
}
