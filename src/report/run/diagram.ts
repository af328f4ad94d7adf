/** The components in a row, with links to later ones above them and to earlier ones below. */
import type { LinkSummary, Summary } from '../../master/accounts/summary.ts';
import { legend } from '../charts.ts';
import { colourOf } from '../format.ts';
import { html, type Html } from '../html.ts';

const [LEAST_WIDTH, LEAST_SLOT, BOX_HEIGHT, RISE] = [980, 104, 46, 17];

interface Arc {
  readonly from: string;
  readonly to: string;
  readonly links: LinkSummary[];
}

function arcsOf(links: readonly LinkSummary[]): Arc[] {
  const arcs = new Map<string, Arc>();
  // A junction is drawn once, from the exchanger to the store.
  for (const link of links.filter(({ kind }) => kind !== 'potential')) {
    const [from, to] = [link.from, link.to].map((address) => address.split('.')[0]);
    const arc = arcs.get(`${from} ${to}`) ?? { from, to, links: [] };
    arc.links.push(link);
    if (from !== to) arcs.set(`${from} ${to}`, arc);
  }
  return [...arcs.values()];
}

export function drawDiagram({ components, links }: Summary): Html {
  const roles = components.map(({ role }) => role);
  const slot = Math.max(LEAST_SLOT, LEAST_WIDTH / roles.length);
  const boxWidth = Math.min(slot - 8, 150);
  const arcs = arcsOf(links).map((arc) => ({
    ...arc,
    span: roles.indexOf(arc.to) - roles.indexOf(arc.from),
  }));
  const heightOf = (span: number): number => 12 + RISE * Math.abs(span);
  const top =
    8 + Math.max(0, ...arcs.filter(({ span }) => span > 0).map(({ span }) => heightOf(span)));
  const below =
    8 + Math.max(0, ...arcs.filter(({ span }) => span < 0).map(({ span }) => heightOf(span)));
  const centreOf = (role: string): number => (roles.indexOf(role) + 0.5) * slot;

  const drawArc = ({ from, to, links: own, span }: (typeof arcs)[number]): Html => {
    // Longer arcs start nearer the middle of a box, so that they nest.
    const inset = Math.sign(span) * (boxWidth / 2) * (0.9 - (0.85 * Math.abs(span)) / roles.length);
    const [start, end] = [centreOf(from) + inset, centreOf(to) - inset];
    const [y, outwards] = span > 0 ? [top, -1] : [top + BOX_HEIGHT, 1];
    const bend = y + (outwards * heightOf(span) * 4) / 3;
    const colour = colourOf(Number(own.some(({ kind }) => kind === 'flow')));
    return html`<g class="arc">
      <title>${own.map((link) => `${link.from} → ${link.to}`).join('\n')}</title>
      <path
        d="M${start} ${y}C${start} ${bend} ${end} ${bend} ${end} ${y + 6 * outwards}"
        stroke="${colour}"
        fill="none"
      />
      <path d="M${end} ${y}l-4 ${8 * outwards}h8z" fill="${colour}" />
    </g>`;
  };
  const drawBox = ({ role, use }: Summary['components'][number]): Html =>
    html`<rect
        class="box"
        x="${centreOf(role) - boxWidth / 2}"
        y="${top}"
        width="${boxWidth}"
        height="${BOX_HEIGHT}"
        rx="6"
      />
      <text class="role" x="${centreOf(role)}" y="${top + 20}" text-anchor="middle">${role}</text>
      <text x="${centreOf(role)}" y="${top + 36}" text-anchor="middle"
        >${use.split('/').at(-1)}</text
      >`;
  return html`<figure class="wide">
    <svg
      viewBox="0 0 ${slot * roles.length} ${top + BOX_HEIGHT + below}"
      role="img"
      aria-label="The components and their links"
    >
      ${arcs.map(drawArc)}${components.map(drawBox)}
    </svg>
    ${legend(['signals', 'junction'])}
  </figure>`;
}
