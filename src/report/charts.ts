/** Charts that need no script, as SVG. */
import { linearAxis, logAxis, type Axis } from './axis.ts';
import { colourOf, formatFigure, formatUnit } from './format.ts';
import { html, type Content, type Html } from './html.ts';

const [HEIGHT, LEFT, TOP, BOTTOM] = [300, 64, 24, 256];
const WIDE = 980;
const NARROW = 480;
const MOST_LABELS = 24;

export interface Series<Value> {
  readonly name: string;
  readonly values: readonly Value[];
}

export function legend(names: readonly string[], colour = colourOf): Content {
  const entry = (name: string, i: number): Html =>
    html`<span><i style="background:${colour(i)}"></i>${name}</span>`;
  return names.length > 1 && html`<p class="legend">${names.map(entry)}</p>`;
}

function frame(
  title: string,
  width: number,
  vertical: Axis,
  unit: string,
  body: Content,
  names: readonly string[],
): Html {
  const gridLine = (tick: number): Html => {
    const y = vertical.at(tick);
    return html`<path class="grid" d="M${LEFT} ${y}H${width - 12}" /><text
        x="${LEFT - 8}"
        y="${y + 4}"
        text-anchor="end"
        >${formatFigure(tick)}</text
      >`;
  };
  return html`<figure class="${width === WIDE ? 'wide' : 'narrow'}">
    <figcaption>${title} <small>${formatUnit(unit)}</small></figcaption>
    <svg viewBox="0 0 ${width} ${HEIGHT}" role="img" aria-label="${title}">
      ${vertical.ticks.map(gridLine)}${body}
    </svg>
    ${legend(names)}
  </figure>`;
}

export interface Bars {
  readonly title: string;
  readonly unit: string;
  readonly categories: readonly string[];
  readonly series: readonly Series<number>[];
  /** Otherwise the series stand side by side. */
  readonly stacked: boolean;
}

export function barChart({ title, unit, categories, series, stacked }: Bars): Html {
  const slot = (WIDE - LEFT - 12) / categories.length;
  const group = Math.min(0.7 * slot, 90);
  const bars = categories.flatMap((category, i) => {
    const ends = { up: 0, down: 0 };
    return series.map(({ name, values }, k) => {
      const side = values[i] < 0 ? 'down' : 'up';
      const from = stacked ? ends[side] : 0;
      ends[side] += values[i];
      const width = stacked ? group : group / series.length;
      const x = LEFT + (i + 0.5) * slot - group / 2 + (stacked ? 0 : k * width);
      const tip = `${category}, ${name}: ${formatFigure(values[i])} ${formatUnit(unit)}`;
      return { x, width, from, to: from + values[i], tip, colour: colourOf(k) };
    });
  });
  const axis = linearAxis([0, ...bars.map(({ to }) => to)], BOTTOM, TOP);
  const stride = Math.ceil(categories.length / MOST_LABELS);
  const body = [
    bars.map(
      ({ x, width, from, to, tip, colour }) =>
        html`<path
          d="M${x} ${axis.at(from)}V${axis.at(to)}h${width}V${axis.at(from)}z"
          fill="${colour}"
          ><title>${tip}</title></path
        >`,
    ),
    categories.map(
      (category, i) =>
        i % stride === 0 &&
        html`<text x="${LEFT + (i + 0.5) * slot}" y="${BOTTOM + 20}" text-anchor="middle"
          >${category}</text
        >`,
    ),
  ];
  return frame(
    title,
    WIDE,
    axis,
    unit,
    body,
    series.map(({ name }) => name),
  );
}

export interface Plot {
  readonly title: string;
  readonly unit: string;
  readonly across: string;
  readonly series: readonly Series<readonly [x: number, y: number]>[];
  /** Both axes; points that are not positive are then left out. */
  readonly logarithmic?: boolean;
  /** Whether lines join the points of a series. */
  readonly joined?: boolean;
  /** A value to mark with a dashed line. */
  readonly limit?: number;
}

export function pointChart({
  title,
  unit,
  across,
  series,
  logarithmic,
  joined,
  limit,
}: Plot): Content {
  const shown = series.map(({ values }) =>
    values.filter(([x, y]) => !logarithmic || (x > 0 && y > 0)),
  );
  if (shown.every((points) => points.length === 0)) return false;
  const axis = logarithmic ? logAxis : linearAxis;
  const horizontal = axis(
    shown.flat().map(([x]) => x),
    LEFT,
    NARROW - 36,
  );
  const vertical = axis(
    [...shown.flat().map(([, y]) => y), ...(limit ? [limit] : [])],
    BOTTOM,
    TOP,
  );
  const place = ([x, y]: readonly number[]): number[] => [horizontal.at(x), vertical.at(y)];
  const dot = (point: readonly number[], k: number): Html => {
    const [x, y] = place(point);
    const tip = `${series[k].name}: ${point.map(formatFigure).join(', ')}`;
    return html`<circle cx="${x}" cy="${y}" r="3.5" fill="${colourOf(k)}"
      ><title>${tip}</title></circle
    >`;
  };
  const body = [
    horizontal.ticks.map(
      (tick) =>
        html`<path class="grid" d="M${horizontal.at(tick)} ${TOP}V${BOTTOM}" /><text
            x="${horizontal.at(tick)}"
            y="${BOTTOM + 18}"
            text-anchor="middle"
            >${formatFigure(tick)}</text
          >`,
    ),
    html`<text x="${(LEFT + NARROW) / 2}" y="${HEIGHT - 6}" text-anchor="middle">${across}</text>`,
    limit !== undefined &&
      html`<path class="limit" d="M${LEFT} ${vertical.at(limit)}H${NARROW - 12}" />`,
    shown.map((points, k) => [
      joined && html`<polyline points="${points.map(place).join(' ')}" stroke="${colourOf(k)}" />`,
      points.map((point) => dot(point, k)),
    ]),
  ];
  return frame(
    title,
    NARROW,
    vertical,
    unit,
    body,
    series.map(({ name }) => name),
  );
}
