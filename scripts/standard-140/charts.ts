/** Small SVG charts of our results beside those of the reference programs. */

const OURS = '#c2410c';
const THEIRS = '#64748b';
const LIMITS = '#d1fae5';
const RULE = '#e2e8f0';
const WIDTH = 900;
const LEGEND_HEIGHT = 34;

export interface Strip {
  label: string;
  ours: number;
  theirs: number[];
  limits?: [number, number];
  decimals: number;
}

export interface Curves {
  title: string;
  /** One value for each hour. */
  ours: number[];
  theirs: number[][];
}

function tag(name: string, attributes: Record<string, string | number>, content = ''): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? +value.toFixed(1) : value}"`,
  );
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

const text = (x: number, y: number, content: string, style = {}) =>
  tag('text', { x, y, ...style }, content);
const rule = (left: number, right: number, y: number) =>
  tag('line', { x1: left, x2: right, y1: y, y2: y, stroke: RULE });
const theirMark = (x: number, y: number) =>
  tag('circle', { cx: x, cy: y, r: 3.5, fill: THEIRS, opacity: 0.6 });
const ourMark = (x: number, y: number) =>
  tag('rect', { x: x - 1.5, y: y - 7, width: 3, height: 14, fill: OURS });
const band = (left: number, right: number, y: number) =>
  tag('rect', { x: left, y: y - 7, width: right - left, height: 14, fill: LIMITS });

const AT_END = { 'text-anchor': 'end' };
const HEADING = { 'font-weight': 'bold' };
const SMALL = { fill: THEIRS, 'font-size': 10 };

/** Maps the range of some values onto a stretch of the page. */
function scaleOf(values: number[], from: number, to: number) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return (value: number) => from + (to - from) * (high > low ? (value - low) / (high - low) : 0.5);
}

function page(height: number, parts: string[], hasLimits = false): string {
  const legend = [
    ourMark(16, 14) + text(26, 18, 'Stepwell'),
    theirMark(106, 14) + text(116, 18, 'Reference programs'),
    hasLimits ? band(256, 280, 14) + text(288, 18, 'Acceptance limits') : '',
  ];
  const content = [tag('rect', { width: WIDTH, height, fill: 'white' }), ...legend, ...parts];
  const frame = { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${WIDTH} ${height}` };
  return `${tag('svg', { ...frame, 'font-family': 'sans-serif', 'font-size': 12 }, `\n${content.join('\n')}\n`)}\n`;
}

/** A label, our figure, and then the marks between the ends of the limits or of the programs. */
function strip({ label, ours, theirs, limits, decimals }: Strip, left: number, y: number): string {
  const [start, end] = [left + 205, left + 390];
  const ends = limits ?? [Math.min(...theirs), Math.max(...theirs)];
  const x = scaleOf([ours, ...theirs, ...ends], start, end);
  return [
    text(left, y + 4, label),
    text(left + 150, y + 4, ours.toFixed(decimals), { ...AT_END, fill: OURS }),
    text(start - 9, y + 4, ends[0].toFixed(decimals), { ...AT_END, ...SMALL }),
    text(end + 9, y + 4, ends[1].toFixed(decimals), SMALL),
    limits ? band(x(limits[0]), x(limits[1]), y) : rule(start, end, y),
    ...theirs.map((value) => theirMark(x(value), y)),
    ourMark(x(ours), y),
  ].join('');
}

/** Two columns of strips, by their headings. Each strip has its own scale. */
export function stripChart(columns: Record<string, Strip[]>): string {
  const rowAt = (row: number) => LEGEND_HEIGHT + 30 + 18 * row;
  const parts = Object.entries(columns).flatMap(([heading, strips], column) => {
    const left = 12 + (column * WIDTH) / 2;
    return [
      text(left, LEGEND_HEIGHT + 12, heading, HEADING),
      ...strips.map((it, row) => strip(it, left, rowAt(row))),
    ];
  });
  const lists = Object.values(columns);
  const height = rowAt(Math.max(...lists.map((strips) => strips.length)));
  return page(
    height,
    parts,
    lists.flat().some((it) => it.limits),
  );
}

function panel({ title, ours, theirs }: Curves, left: number, top: number): string {
  const values = [ours, ...theirs].flat();
  const x = scaleOf([0, 24], left + 36, left + 205);
  const y = scaleOf(values, top + 122, top + 24);
  const line = (hourly: number[], stroke: string, width: number) => {
    const points = hourly.map((value, i) => `${x(i + 0.5).toFixed(1)},${y(value).toFixed(1)}`);
    return tag('polyline', {
      points: points.join(' '),
      fill: 'none',
      stroke,
      'stroke-width': width,
    });
  };
  const level = (value: number) =>
    rule(x(0), x(24), y(value)) +
    text(x(0) - 4, y(value) + 3, value.toFixed(1), { ...AT_END, ...SMALL });
  return [
    text(x(0), top + 12, title, HEADING),
    level(Math.min(...values)),
    level(Math.max(...values)),
    ...[0, 6, 12, 18, 24].map((hour) =>
      text(x(hour), top + 136, `${hour}`, { 'text-anchor': 'middle', ...SMALL }),
    ),
    ...theirs.map((hourly) => line(hourly, THEIRS, 0.6)),
    line(ours, OURS, 1.8),
  ].join('');
}

/** Days side by side, four in a row. */
export function dayChart(days: Curves[]): string {
  const topOf = (row: number) => LEGEND_HEIGHT + 152 * row;
  const panels = days.map((day, i) => panel(day, 4 + (i % 4) * 222, topOf(Math.floor(i / 4))));
  return page(topOf(Math.ceil(days.length / 4)), panels);
}
