/** A section through the edge of a building, where x runs outward from the wall's inside and y = 0 is the ground. */
import { SECONDS_PER_HOUR, type DataPath } from '../../../src/component/index.ts';
import type { Soil } from '../../building/description/site.ts';
import { SECONDS_PER_YEAR } from '../../building/ports/climate.ts';
import type { Solid, SolidLayer } from '../materials.ts';
import { Diffusion } from '../solver/diffusion.ts';
import { gridOf, type Drawing, type Fineness } from '../solver/grading.ts';
import { environmentFill, SEALED, type Box, type Span } from '../solver/grid.ts';
import { Mesh } from '../solver/mesh.ts';
import { periodsBetween, ReducedField } from '../solver/reduction.ts';

const PERIODS = periodsBetween(SECONDS_PER_HOUR, 10 * SECONDS_PER_YEAR, 9);
/** What edge insulation is drawn with, m. */
const BOARD = 0.05;

/** A floor or a wall, with its layers from the room outward. */
export interface Lining {
  readonly layers: readonly SolidLayer[];
  /** m²·K/W */
  readonly film: number;
  /** Of a floor from the wall inward, or of a wall from its foot up, m. */
  readonly extent: number;
}

/** Lengths are in m. */
export interface Section {
  /** From the wall inward. Without any, the building goes on below the wall. */
  readonly floors: readonly Lining[];
  readonly wall?: Lining;
  /** Of the floor, and of the wall's foot. */
  readonly depth: number;
  /** Of a wall that is not drawn, under which nothing passes the ground's surface. */
  readonly wallThickness: number;
  readonly edgeInsulation?: {
    readonly resistance: number;
    readonly width: number;
    readonly depth: number;
  };
  readonly soil: Soil;
  /** Of the soil, beyond the wall and below the ground. */
  readonly reach: number;
  readonly soilDepth: number;
  readonly outsideFilm: number;
}

/** The environments of a section are these two, then the floors, then any wall. */
export const [OUTDOOR, DEEP, FIRST_FLOOR] = [0, 1, 2];

export interface DrawnSection extends Drawing {
  readonly solids: readonly (Solid & { readonly name: string })[];
  readonly films: readonly number[];
}

export const thicknessOf = ({ layers }: Lining): number =>
  layers.reduce((sum, it) => sum + it.thickness, 0);

export function drawSection(section: Section, path: DataPath): DrawnSection {
  const { floors, wall, depth, edgeInsulation, soil, soilDepth } = section;
  const boxes: Box[] = [];
  const solids: DrawnSection['solids'][number][] = [];
  const put = (x: Span, y: Span, fill: number): void => {
    if (x[1] > x[0] && y[1] > y[0]) boxes.push({ spans: [x, y], fill });
  };
  const fillOf = (solid: (typeof solids)[number]): number => solids.push(solid) - 1;
  const inner = -floors.reduce((sum, { extent }) => sum + extent, 0);
  const outer = wall ? thicknessOf(wall) : section.wallThickness;
  const far = outer + section.reach;
  const wallTop = (wall?.extent ?? 0) - depth;
  const top = Math.max(wallTop, 0) + 1;
  const underside = -depth - (floors.length > 0 ? thicknessOf(floors[0]) : 0);

  put([inner, far], [-soilDepth - 1, -soilDepth], environmentFill(DEEP));
  put([inner, far], [-soilDepth, 0], fillOf({ name: 'soil', ...soil }));
  put([outer, far], [0, top], environmentFill(OUTDOOR));
  put([inner, outer], [-depth, top], SEALED);
  if (edgeInsulation) {
    // Its resistance is what it adds to that of the soil that it replaces.
    const conductivity = BOARD / (edgeInsulation.resistance + BOARD / soil.conductivity);
    const board = fillOf({ name: 'edge insulation', conductivity, heatCapacity: 0 });
    put([Math.max(-edgeInsulation.width, inner), 0], [underside - BOARD, underside], board);
    put([outer, outer + BOARD], [-Math.min(edgeInsulation.depth, soilDepth), 0], board);
  }
  let edge = 0;
  floors.forEach(({ layers, extent }, i) => {
    const x: Span = [edge - extent, edge];
    put(x, [-depth, wall ? wallTop : top], environmentFill(FIRST_FLOOR + i));
    layers.reduce((level, layer) => {
      put(x, [level - layer.thickness, level], fillOf(layer));
      return level - layer.thickness;
    }, -depth);
    edge -= extent;
  });
  if (floors.length === 0) {
    put([0, outer], [-soilDepth, -depth], SEALED);
    put([-1, 0], [-depth, wallTop], environmentFill(FIRST_FLOOR));
  }
  wall?.layers.reduce((start, layer) => {
    put([start, start + layer.thickness], [underside, wallTop], fillOf(layer));
    return start + layer.thickness;
  }, 0);
  const films = [
    section.outsideFilm,
    0,
    ...[...floors, ...(wall ? [wall] : [])].map(({ film }) => film),
  ];
  return { boxes, solids, films, distant: [DEEP], path };
}

export interface ReducedSection {
  readonly reduced: ReducedField;
  readonly materials: readonly string[];
}

export function reduceSection(
  section: Section,
  fineness: Fineness,
  path: DataPath,
): ReducedSection {
  const drawn = drawSection(section, path);
  const { solids, films } = drawn;
  // One room touches both the floor and the wall, which its faces tell apart by their axis.
  const mesh = new Mesh(gridOf(drawn, fineness), (environment, axis) =>
    section.wall && environment >= FIRST_FLOOR && axis === 0 ? films.length - 1 : environment,
  );
  const field = new Diffusion(
    mesh,
    solids.map((it) => it.conductivity),
    films,
  );
  return {
    reduced: new ReducedField(
      field,
      solids.map((it) => it.heatCapacity),
      PERIODS,
    ),
    materials: solids.map(({ name }) => name),
  };
}
