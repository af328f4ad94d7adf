import { emissivePower } from '../../physics/optics/black-body.ts';
import { reversed, type Polygon } from '../../physics/geometry/geometry.ts';
import { directExchangeArea, greyExchangeFactors } from '../../physics/geometry/view-factors.ts';
import type { Faces } from '../faces.ts';
import type { FaceLayout } from '../layout.ts';

/** The polygons that make up each face of a zone, facing into it. Holes count against it. */
type Shape = readonly { readonly polygon: Polygon; readonly sign: number }[];

function shapesIn(layout: FaceLayout, zone: number): Map<number, Shape> {
  const shapes = new Map<number, Shape>();
  for (const { host, face, openings } of layout.sidesOf(zone)) {
    const inward = (polygon: Polygon): Polygon =>
      host.zone === zone ? reversed(polygon) : polygon;
    const holes = openings.map((opening) => inward(layout.wallOf(opening).polygon!));
    openings.forEach((opening, i) => shapes.set(opening, [{ polygon: holes[i], sign: 1 }]));
    if (face === undefined) continue;
    shapes.set(face, [
      { polygon: inward(host.polygon), sign: 1 },
      ...holes.map((polygon) => ({ polygon, sign: -1 })),
    ]);
  }
  return shapes;
}

const sumOf = (terms: readonly number[]): number => terms.reduce((sum, term) => sum + term, 0);

/** Between two faces, as the geometric mean of F₁₂ and F₂₁. */
function mutualView(first: Shape, second: Shape): number {
  const areaOf = (shape: Shape): number => sumOf(shape.map((it) => it.sign * it.polygon.area));
  const terms = first.flatMap((a) =>
    second.map((b) => a.sign * b.sign * directExchangeArea(a.polygon, b.polygon)),
  );
  return Math.max(0, sumOf(terms)) / Math.sqrt(Math.max(1e-12, areaOf(first) * areaOf(second)));
}

/**
 * Faces without a place, which are internal mass and frames, are seen by all in proportion to area.
 * Views that add up to more than one, as in a concave room, are scaled down on both sides. What a
 * face does not see of others, as in an open room, it sees of itself.
 */
function viewFactorsIn(layout: FaceLayout, zone: number): number[][] {
  const faces = layout.facesIn(zone);
  const shapes = shapesIn(layout, zone);
  const areas = faces.map((face) => layout.areaOf[face]);
  const total = sumOf(areas);
  const placed = sumOf(areas.filter((_, i) => shapes.has(faces[i]))) / total;
  const exchange = faces.map(() => faces.map(() => 0));
  faces.forEach((face, i) => {
    for (let j = 0; j < i; j++) {
      const [first, second] = [shapes.get(face), shapes.get(faces[j])];
      const both = areas[i] * areas[j];
      exchange[i][j] = exchange[j][i] =
        first && second ? placed * Math.sqrt(both) * mutualView(first, second) : both / total;
    }
  });
  const excess = exchange.map((row, i) => Math.max(1, sumOf(row) / areas[i]));
  return exchange.map((row, i) => {
    const factors = row.map((it, j) => it / areas[i] / Math.max(excess[i], excess[j]));
    return factors.with(i, 1 - sumOf(factors));
  });
}

/**
 * Long-wave exchange by view factors (Peavy 1981). The radiant network still carries the exchange
 * through the step, and each face gains the difference between the two at the start of it. These
 * differences add up to zero in each zone, and a steady state is exact.
 */
export class ViewFactorExchange {
  private readonly layout: FaceLayout;
  private readonly faces: Faces;
  /** By zone: 𝓕, row after row. */
  private readonly factors: readonly Float64Array[];
  private readonly powers: Float64Array;

  constructor(layout: FaceLayout, faces: Faces) {
    this.layout = layout;
    this.faces = faces;
    this.powers = new Float64Array(layout.roomFaces.length);
    this.factors = Array.from({ length: layout.zoneCount }, (_, zone) => {
      const emittances = layout.facesIn(zone).map((face) => layout.finishOf(face).emittance);
      return Float64Array.from(greyExchangeFactors(viewFactorsIn(layout, zone), emittances).flat());
    });
  }

  /** Adds to `ambient`. Call it after the inside films have been updated. */
  update(): void {
    const { powers } = this;
    const { roomFaces, firstRoomFace, zoneCount } = this.layout;
    const { temperature, ambient, toRadiant } = this.faces;
    for (let i = 0; i < powers.length; i++) powers[i] = emissivePower(temperature[roomFaces[i]]);
    for (let zone = 0; zone < zoneCount; zone++) {
      const factors = this.factors[zone];
      const first = firstRoomFace[zone];
      const end = firstRoomFace[zone + 1];
      const node = this.nodeTemperature(first, end);
      for (let i = first, at = 0; i < end; i++) {
        const face = roomFaces[i];
        let gained = 0;
        for (let j = first; j < end; j++) gained += factors[at++] * (powers[j] - powers[i]);
        ambient[face] += gained - toRadiant[face] * (node - temperature[face]);
      }
    }
  }

  private nodeTemperature(first: number, end: number): number {
    const { roomFaces, areaOf } = this.layout;
    const { temperature, toRadiant } = this.faces;
    let conductance = 0;
    let weighted = 0;
    for (let i = first; i < end; i++) {
      const face = roomFaces[i];
      conductance += areaOf[face] * toRadiant[face];
      weighted += areaOf[face] * toRadiant[face] * temperature[face];
    }
    return weighted / conductance;
  }
}
