/** A cut through a field, drawn twice: its materials, and its values in bands. */
import type { Table } from '../../component/contract.ts';
import { legend } from '../charts.ts';
import { colourAt } from '../colour-ramp.ts';
import { formatFigure, formatUnit } from '../format.ts';
import { html, type Content, type Html } from '../html.ts';

/** A row of cells of one fill. An environment has no values. */
interface Strip {
  readonly fill: string;
  readonly bottom: number;
  readonly top: number;
  readonly across: readonly number[];
  readonly below: readonly number[];
  readonly above: readonly number[];
}

type Corner = readonly [x: number, y: number, value: number];

const [WIDTH, TALLEST, MARGIN, FOOT] = [480, 380, 8, 30];
const MATERIALS = [
  '#b9b2a6',
  '#e9c46a',
  '#b5654a',
  '#7d9a78',
  '#6b7b8c',
  '#d9a6c2',
  '#8a6446',
  '#9ec5d6',
];
const AIRS = ['#eef4f9', '#fbf3ea', '#f0f7ee', '#f6f0f7'];
const FEWEST_BANDS = 8;
/** A value this share of a band beyond a level opens no band of its own. */
const ROUNDING = 1e-3;

const numbersIn = (cell: string | number): number[] =>
  String(cell).split(' ').filter(Boolean).map(Number);

function stripsOf({ rows }: Table): Strip[] {
  return rows.map(([fill, bottom, top, ...lists]) => {
    const [across, below, above] = lists.map(numbersIn);
    return { fill: String(fill), bottom: Number(bottom), top: Number(top), across, below, above };
  });
}

function rangeOf(values: readonly number[]): [low: number, high: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The largest of 1, 2 and 5 times a power of ten that is no more than `most`. */
function roundDown(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
}

const rampAt = (share: number): string => `rgb(${colourAt(share).map(Math.round).join()})`;

/** The part of a polygon whose values lie on one side of a level. */
function clip(corners: readonly Corner[], level: number, side: number): Corner[] {
  return corners.flatMap((from, i) => {
    const to = corners[(i + 1) % corners.length];
    const [here, there] = [side * (from[2] - level), side * (to[2] - level)];
    const share = here / (here - there);
    const crossing: Corner = [
      from[0] + share * (to[0] - from[0]),
      from[1] + share * (to[1] - from[1]),
      level,
    ];
    return [...(here >= 0 ? [from] : []), ...(here * there < 0 ? [crossing] : [])];
  });
}

function cornersOf(
  { across, bottom, top, below, above }: Strip,
  first: number,
  last: number,
): Corner[] {
  return [
    [across[first], bottom, below[first]],
    [across[last], bottom, below[last]],
    [across[last], top, above[last]],
    [across[first], top, above[first]],
  ];
}

/** The parts of a strip between two levels. Neighbours that lie wholly there make one. */
function bandIn(strip: Strip, low: number, high: number): Corner[][] {
  const isWithin = (i: number): boolean =>
    [strip.below[i], strip.above[i]].every((it) => it >= low && it <= high);
  const parts: Corner[][] = [];
  for (let first = 0, last = 1; last < strip.across.length; first = last++) {
    while (isWithin(first) && isWithin(last) && isWithin(last + 1)) last++;
    parts.push(clip(clip(cornersOf(strip, first, last), low, 1), high, -1));
  }
  return parts.filter(({ length }) => length > 2);
}

class Frame {
  private readonly left: number;
  private readonly top: number;
  private readonly scale: number;
  private readonly height: number;

  constructor(strips: readonly Strip[]) {
    const [left, right] = rangeOf(strips.flatMap(({ across }) => across));
    const [bottom, top] = rangeOf(strips.flatMap((it) => [it.bottom, it.top]));
    this.left = left;
    this.top = top;
    this.scale = Math.min((WIDTH - 2 * MARGIN) / (right - left), TALLEST / (top - bottom));
    this.height = this.scale * (top - bottom) + MARGIN + FOOT;
  }

  /** The stroke closes the seams between parts. */
  area(parts: readonly (readonly Corner[])[], colour: string, title: string): Content {
    const outline = (corners: readonly Corner[]): string =>
      `M${corners.map(([x, y]) => this.place(x, y)).join(' ')}Z`;
    return (
      parts.length > 0 &&
      html`<path
        d="${parts.map(outline).join('')}"
        fill="${colour}"
        stroke="${colour}"
        stroke-width="0.5"
        ><title>${title}</title></path
      >`
    );
  }

  figure(caption: string, body: Content, key: Content): Html {
    const metres = roundDown(WIDTH / 4 / this.scale);
    const [end, line] = [MARGIN + metres * this.scale, this.height - FOOT / 2];
    return html`<figure class="narrow">
      <figcaption>${caption}</figcaption>
      <svg viewBox="0 0 ${WIDTH} ${this.height.toFixed(0)}" role="img" aria-label="${caption}">
        ${body}
        <path d="M${MARGIN} ${line}H${end}" stroke="currentColor" stroke-width="2" />
        <text x="${end + 6}" y="${line + 4}">${formatFigure(metres)} m</text>
      </svg>
      ${key}
    </figure>`;
  }

  private place(x: number, y: number): string {
    return [x - this.left, this.top - y]
      .map((it) => Number((MARGIN + this.scale * it).toFixed(1)))
      .join();
  }
}

export function drawField(table: Table): Content {
  const strips = stripsOf(table);
  const solids = strips.filter(({ below }) => below.length > 0);
  if (solids.length === 0) return false;
  const frame = new Frame(strips);
  const namesOf = (some: readonly Strip[]): string[] => [...new Set(some.map(({ fill }) => fill))];
  const materials = namesOf(solids);
  const names = [...new Set([...materials, ...namesOf(strips)])];
  const colourOf = (i: number): string =>
    i < materials.length
      ? MATERIALS[i % MATERIALS.length]
      : AIRS[(i - materials.length) % AIRS.length];
  const fills = names.map((name, i) => {
    const parts = strips
      .filter(({ fill }) => fill === name)
      .map((it) => cornersOf(it, 0, it.across.length - 1));
    return frame.area(parts, colourOf(i), name);
  });

  const [low, high] = rangeOf(solids.flatMap(({ below, above }) => [...below, ...above]));
  const step = roundDown((high - low || Math.abs(high) || 1) / FEWEST_BANDS);
  const first = Math.floor(low / step + ROUNDING);
  const length = Math.max(Math.ceil(high / step - ROUNDING) - first, 1);
  const { name, unit = '' } = table.columns[4];
  const bands = Array.from({ length }, (_, i) => {
    const [from, to] = [(first + i) * step, (first + i + 1) * step];
    return {
      from,
      to,
      colour: rampAt((i + 0.5) / length),
      label: `${formatFigure(from)} to ${formatFigure(to)}`,
    };
  });
  const contours = bands.map(({ from, to, colour, label }, i) =>
    frame.area(
      solids.flatMap((strip) =>
        bandIn(strip, i > 0 ? from : from - step, i < length - 1 ? to : to + step),
      ),
      colour,
      `${label} ${formatUnit(unit)}`,
    ),
  );
  const width = (WIDTH - 6 * MARGIN) / length;
  const scale = html`<svg viewBox="0 0 ${WIDTH} 32" aria-hidden="true">
    ${bands.map(({ colour }, i) => html`<rect x="${3 * MARGIN + i * width}" width="${width}" height="12" fill="${colour}" />`)}
    ${[...bands.map(({ from }) => from), bands[length - 1].to].map(
      (level, i) =>
        (length <= 10 || i % 2 === 0) &&
        html`<text x="${3 * MARGIN + i * width}" y="27" text-anchor="middle"
          >${formatFigure(level)}</text
        >`,
    )}
  </svg>`;
  return html`<div>
    <h3>${table.title}</h3>
    ${frame.figure('Materials', fills, legend(names, colourOf))}
    ${frame.figure(`${name[0].toUpperCase()}${name.slice(1)}, ${formatUnit(unit)}`, [fills.slice(materials.length), contours], scale)}
  </div>`;
}
