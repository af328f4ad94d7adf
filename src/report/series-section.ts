import { Html, html } from './html.ts';
import { section } from './page.ts';
import type { SeriesData, SeriesGroup } from './series-data.ts';

export type PlottedSeries = Omit<SeriesData, 'groups'> & {
  readonly groups: readonly SeriesGroup<ArrayLike<number>>[];
};

function encode(values: ArrayLike<number>): string {
  return Buffer.from(new Float32Array(values).buffer).toString('base64');
}

/** Zoomable charts, which the page's script draws. */
export function seriesSection(series: PlottedSeries, remark = ''): Html {
  const groups = series.groups.map((group) => ({
    ...group,
    lines: group.lines.map(({ label, values }) => ({ label, values: encode(values) })),
  }));
  // No text of a user's may close the element.
  const json = new Html(JSON.stringify({ ...series, groups }).replaceAll('<', '\\u003c'));
  return section(
    'Time series',
    `Drag to zoom, and double-click to go back. Click a name to hide its line. ${remark}`,
    html`<div id="series"></div>`,
    // prettier-ignore
    html`<script type="application/json" id="series-data">${json}</script>`,
  );
}
