import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { formatFigure, formatUnit } from './format.ts';
import { Html, html, type Content } from './html.ts';

/** The page loads nothing, so it works offline and tells nobody that it was opened. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/** scripts/build.js compiles these from browser/. */
function asset(extension: 'js' | 'css'): Html {
  const path = createRequire(import.meta.url).resolve(`#package/dist/browser/page.${extension}`);
  return new Html(readFileSync(path, 'utf8'));
}

/** One self-contained file. A live one may ask its own server for data. */
export function page(
  title: string,
  subtitle: string,
  body: Content,
  { isLive = false } = {},
): string {
  const policy = isLive ? `${POLICY}; connect-src 'self'` : POLICY;
  // prettier-ignore
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${asset('css')}</style>
</head>
<body>
<header><p class="brand">Stepwell</p><h1>${title}</h1><p>${subtitle}</p></header>
<main>${body}</main>
<script>${asset('js')}</script>
</body>
</html>
`.markup;
}

export function section(heading: string, lead: string, ...body: readonly Content[]): Html {
  return html`<section>
    <h2>${heading}</h2>
    ${lead && html`<p class="lead">${lead}</p>`}${body}
  </section>`;
}

export function folded(heading: string, body: Content): Html {
  return html`<details>
    <summary>${heading}</summary>
    ${body}
  </details>`;
}

export function list(kind: 'notes' | 'warnings', items: readonly Content[]): Content {
  return (
    items.length > 0 &&
    html`<ul class="${kind}">
      ${items.map((item) => html`<li>${item}</li>`)}
    </ul>`
  );
}

export interface Tile {
  readonly label: string;
  readonly value: number | string;
  readonly unit?: string;
}

export function tiles(all: readonly Tile[]): Html {
  const tile = ({ label, value, unit = '' }: Tile): Html =>
    html`<div>
      <dt>${label}</dt>
      <dd>
        ${typeof value === 'number' ? formatFigure(value) : value}
        <small>${formatUnit(unit)}</small>
      </dd>
    </div>`;
  return html`<dl class="tiles">${all.map(tile)}</dl>`;
}

export interface Heading {
  readonly name: string;
  readonly unit?: string;
}

const MOST_ROWS = 2000;

/** Columns that hold numbers are aligned to the right. */
export function table(
  headings: readonly (Heading | string)[],
  rows: readonly (readonly Content[])[],
): Html {
  const align = headings.map((_, i) =>
    rows.some((row) => typeof row[i] === 'number') ? 'number' : 'text',
  );
  const heading = (given: Heading | string, i: number): Html => {
    const { name, unit = '' } = typeof given === 'string' ? { name: given } : given;
    return html`<th class="${align[i]}">${name} <small>${formatUnit(unit)}</small></th>`;
  };
  const cell = (value: Content, i: number): Html =>
    html`<td class="${align[i]}">${typeof value === 'number' ? formatFigure(value) : value}</td>`;
  const body = rows.slice(0, MOST_ROWS).map(
    (row) =>
      html`<tr>
        ${row.map(cell)}
      </tr>`,
  );
  const more =
    rows.length > MOST_ROWS &&
    html`<caption>
      The first ${MOST_ROWS} of ${rows.length} rows
    </caption>`;
  return html`<div class="scroll">
    <table>
      ${more}
      <thead>
        <tr>
          ${headings.map(heading)}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>
  </div>`;
}
