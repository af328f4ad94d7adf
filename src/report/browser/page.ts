/** The script of every page. It draws the time series, if the page carries any or is live. */
import 'uplot/dist/uPlot.min.css';
import type { SeriesData } from '../series-data.ts';
import { addHeatMap } from './heat-map.ts';
import { addLineChart } from './line-chart.ts';
import { followRun } from './live.ts';
import './page.css';

function decode(base64: string): Float32Array {
  return new Float32Array(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)).buffer);
}

const holder = document.getElementById('series');
const json = document.getElementById('series-data')?.textContent;
if (holder && json) {
  const { times, hasCalendar, groups: encoded } = JSON.parse(json) as SeriesData;
  const groups = encoded.map((group) => ({
    ...group,
    lines: group.lines.map(({ label, values }) => ({ label, values: decode(values) })),
  }));
  for (const group of groups) addLineChart(holder, group, times, hasCalendar);
  if (hasCalendar) addHeatMap(holder, groups, times);
}

const live = document.getElementById('live');
if (live?.dataset.source) void followRun(live, live.dataset.source);
