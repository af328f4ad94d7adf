import uPlot from 'uplot';
import { colourOf, formatFigure, formatUnit } from '../format.ts';
import type { SeriesGroup } from '../series-data.ts';
import { append } from './element.ts';

const HEIGHT = 220;
const AXIS: uPlot.Axis = {
  stroke: '#5b6672',
  grid: { stroke: '#e8ecf0', width: 1 },
  ticks: { show: false },
};

/** For each spacing of ticks, their format. A typical year has no year to show. */
const DATE_TICKS = [
  [28 * 86_400, '{MMM}', null, null, null, null, null, null, 1],
  [86_400, '{D} {MMM}', null, null, null, null, null, null, 1],
  [60, '{HH}:{mm}', null, null, '\n{D} {MMM}', null, null, null, 1],
  [0.001, '{HH}:{mm}:{ss}', null, null, '\n{D} {MMM}', null, null, null, 1],
];

/** Clocks are local standard time already, so they are read as if they were UTC. */
function dateOf(clock: number): Date {
  return uPlot.tzDate(new Date(clock * 1000), 'Etc/UTC');
}

/** Charts on one page zoom together. */
export function addLineChart(
  holder: HTMLElement,
  { name, unit, lines }: SeriesGroup<Float32Array>,
  times: readonly number[],
  hasCalendar: boolean,
): uPlot {
  const figure = append(holder, 'figure');
  append(append(figure, 'figcaption', `${name} `), 'small', formatUnit(unit));
  const value = (_: uPlot, shown: number | null): string =>
    shown === null ? '' : formatFigure(shown);
  const options: uPlot.Options = {
    width: holder.clientWidth,
    height: HEIGHT,
    tzDate: dateOf,
    scales: { x: { time: hasCalendar } },
    cursor: { sync: { key: 'page' }, y: false },
    axes: [
      hasCalendar ? { ...AXIS, values: DATE_TICKS } : AXIS,
      { ...AXIS, size: 64, values: (_, ticks) => ticks.map(formatFigure) },
    ],
    series: [
      hasCalendar ? { label: 'time', value: '{D} {MMM} {HH}:{mm}' } : { label: 'time, s', value },
      ...lines.map(({ label }, i) => ({
        label: label || name,
        stroke: colourOf(i),
        width: 1,
        points: { show: times.length === 1 },
        value,
      })),
    ],
  };
  const chart = new uPlot(options, [[...times], ...lines.map(({ values }) => values)], figure);
  addEventListener('resize', () => chart.setSize({ width: holder.clientWidth, height: HEIGHT }));
  return chart;
}
