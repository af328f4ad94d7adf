/** Two axonometric views of a building's outer surfaces. */
import type { Table } from '../../component/contract.ts';
import { html, type Content, type Html } from '../html.ts';

type Point = readonly number[];

interface Face {
  readonly name: string;
  readonly kind: string;
  readonly vertices: readonly Point[];
  readonly normal: Point;
  /** Its windows and doors, which are drawn straight after it. */
  readonly openings: Face[];
}

const [WIDTH, HEIGHT, MARGIN] = [480, 320, 16];
const ELEVATION = (28 * Math.PI) / 180;
/** Clockwise from north, and off the diagonal so that a square's edges do not line up. */
const VIEWS = { 'south-east': 148, 'north-west': 328 };

const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Newell's method; the length is twice the area. */
function normalOf(vertices: readonly Point[]): Point {
  return [0, 1, 2].map((axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    return vertices.reduce((sum, a, i) => {
      const b = vertices[(i + 1) % vertices.length];
      return sum + (a[u] - b[u]) * (a[v] + b[v]);
    }, 0);
  });
}

function outerFaces({ columns, rows }: Table): Face[] {
  const [surface, kind, boundary, vertices] = ['surface', 'kind', 'boundary', 'vertices'].map(
    (name) => columns.findIndex((column) => column.name === name),
  );
  const zones = new Set(rows.map(([zone]) => zone));
  const hosts = new Map<string, Face>();
  for (const row of rows.filter((own) => !zones.has(own[boundary]))) {
    const points = String(row[vertices])
      .split(', ')
      .map((vertex) => vertex.split(' ').map(Number));
    const face = {
      name: String(row[surface]),
      kind: String(row[kind]),
      vertices: points,
      normal: normalOf(points),
      openings: [],
    };
    const host =
      ['window', 'door'].includes(face.kind) && hosts.get(face.name.replace(/\/[^/]*$/, ''));
    if (host) host.openings.push(face);
    else hosts.set(face.name, face);
  }
  return [...hosts.values()];
}

function extent(values: readonly number[]): [low: number, size: number] {
  const low = values.reduce((a, b) => Math.min(a, b));
  return [low, values.reduce((a, b) => Math.max(a, b)) - low];
}

function view(faces: readonly Face[], side: string, degrees: number): Html {
  const [sine, cosine] = [Math.sin, Math.cos].map((wave) => wave((degrees * Math.PI) / 180));
  const eye = [sine * Math.cos(ELEVATION), cosine * Math.cos(ELEVATION), Math.sin(ELEVATION)];
  const right = [-cosine, sine, 0];
  const down = [sine * Math.sin(ELEVATION), cosine * Math.sin(ELEVATION), -Math.cos(ELEVATION)];
  const all = faces.flatMap(({ vertices }) => vertices);
  const [[left, wide], [top, high]] = [right, down].map((axis) =>
    extent(all.map((point) => dot(point, axis))),
  );
  const scale = Math.min((WIDTH - 2 * MARGIN) / wide, (HEIGHT - 2 * MARGIN) / high);
  const project = (point: Point): string =>
    [
      WIDTH / 2 + scale * (dot(point, right) - left - wide / 2),
      HEIGHT / 2 + scale * (dot(point, down) - top - high / 2),
    ]
      .map((position) => position.toFixed(1))
      .join();
  const draw = ({ name, kind, vertices, normal, openings }: Face): Content => {
    const shading = Math.abs(normal[0]) > Math.hypot(normal[1], normal[2]) ? 'shaded' : '';
    return [
      html`<polygon class="${kind} ${shading}" points="${vertices.map(project).join(' ')}"
        ><title>${name}</title></polygon
      >`,
      openings.map(draw),
    ];
  };
  // Far faces go first, and nearer ones paint over them.
  const depthOf = ({ vertices }: Face): number =>
    vertices.reduce((sum, point) => sum + dot(point, eye), 0) / vertices.length;
  const visible = faces
    .filter(({ kind, normal }) => kind === 'shade' || dot(normal, eye) > 0)
    .sort((a, b) => depthOf(a) - depthOf(b));
  return html`<figure class="narrow building">
    <figcaption>From the ${side}</figcaption>
    <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The building from the ${side}">
      ${visible.map(draw)}
    </svg>
  </figure>`;
}

export function drawBuilding(table: Table): Content {
  const faces = outerFaces(table);
  return (
    faces.length > 0 && Object.entries(VIEWS).map(([side, degrees]) => view(faces, side, degrees))
  );
}
