/** Finds the sections that stand for a building's floors and walls in the ground. */
import { InputError, sumOver, warnAt } from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import { isFloor, type Surface } from '../../building/description/fabric/surfaces.ts';
import { keptByEnvelope } from '../../building/description/fabric/on-field.ts';
import { exposedPerimeter } from '../../physics/geometry/footprint.ts';
import { LENGTH_TOLERANCE } from '../../physics/geometry/geometry.ts';
import { cross, dot, norm, subtract } from '../../physics/geometry/vector.ts';
import { solidLayerOf } from '../materials.ts';
import type { Lining, Section } from './section.ts';

/** The inside surface resistances of ISO 6946, m²·K/W. */
const [FLOOR_FILM, WALL_FILM] = [0.17, 0.13];
/** An edge shorter than this is the rounding of others, m. */
const SHORTEST_EDGE = 0.05;

/** So many metres of a section, whose linings are these surfaces. */
export interface EdgeStretch {
  readonly section: Omit<Section, 'soil' | 'reach' | 'soilDepth' | 'outsideFilm'>;
  readonly length: number;
  readonly surfaces: readonly Surface[];
}

type FieldGround = Extract<Surface['ground'], { method: 'field' }>;

const groundOf = (surface: Surface): FieldGround => surface.ground as FieldGround;
const heightsOf = ({ polygon }: Surface): number[] => polygon.vertices.map((vertex) => vertex[2]);
const filmOf = ({ polygon }: Surface, given?: number): number =>
  given ?? (isFloor(polygon) ? FLOOR_FILM : WALL_FILM);
/** Equal sections are reduced once, so rounding must not part them. */
const rounded = (length: number): number => Number(length.toPrecision(9));

function depthOf(surface: Surface): number {
  return groundOf(surface).depth ?? Math.max(0, -Math.min(...heightsOf(surface)));
}

/** From the room to where the envelope's layers end, m²·K/W. */
export function coverOf(surface: Surface, film?: number): number {
  return (
    filmOf(surface, film) +
    sumOver(keptByEnvelope(surface.construction.layers), (it) => it.resistance)
  );
}

/** The envelope's own layers conduct in the field too, but their heat is stored only there. */
function liningOf(surface: Surface, extent: number, film?: number): Lining {
  const { layers } = surface.construction;
  const kept = keptByEnvelope(layers).length;
  const drawn = layers
    .toReversed()
    .map((layer, i) => solidLayerOf(i < kept ? { ...layer, heatCapacity: 0 } : layer));
  return { layers: drawn, film: filmOf(surface, film), extent: rounded(extent) };
}

interface Edge {
  readonly floor?: Surface;
  readonly wall?: Surface;
  /** In one copy of its zone. */
  readonly length: number;
  readonly depth: number;
}

/** The wall, and those of its zone that lie above or below it in its plane. */
function stackOf(wall: Surface, walls: readonly Surface[]): Surface[] {
  const { normal, centroid } = wall.polygon;
  const along = cross(normal, [0, 0, 1]);
  const placesOf = ({ polygon }: Surface): number[] => polygon.vertices.map((it) => dot(it, along));
  const own = placesOf(wall);
  return walls.filter((other) => {
    if (other === wall) return true;
    const places = placesOf(other);
    const shared =
      Math.min(Math.max(...own), Math.max(...places)) -
      Math.max(Math.min(...own), Math.min(...places));
    const isInPlane = other.polygon.vertices.every(
      (it) => Math.abs(dot(subtract(it, centroid), normal)) < SHORTEST_EDGE,
    );
    return other.zone === wall.zone && isInPlane && shared > SHORTEST_EDGE;
  });
}

/** A strip of a wall counts as a shorter piece of the whole wall's height, so the edge is counted once. */
function wallEdge(wall: Surface, walls: readonly Surface[], floors: readonly Surface[]): Edge {
  const path = [...wall.path, 'ground'];
  if (wall.polygon.normal[2] > Math.SQRT1_2) {
    throw new InputError('a field has floors and walls, but no roofs. Use method: contact.', {
      path,
    });
  }
  if (depthOf(wall) === 0) {
    throw new InputError('the wall does not reach below z = 0. Give its depth in the ground.', {
      path,
    });
  }
  const distance = (floor: Surface): number =>
    norm(subtract(floor.polygon.centroid, wall.polygon.centroid));
  const [floor] = floors
    .filter(({ zone }) => zone === wall.zone)
    .sort((a, b) => distance(a) - distance(b));
  const stack = stackOf(wall, walls);
  const unlike = stack.find((it) => it.construction.name !== wall.construction.name);
  if (unlike && unlike.polygon.centroid[2] < wall.polygon.centroid[2]) {
    const fault = `it lies above ${unlike.name}, but the field draws the two side by side, which is rough`;
    warnAt(path, `${fault}. Give both one construction, and the upper part as edgeInsulation.`);
  }
  const heights = stack.flatMap(heightsOf);
  const length = wall.polygon.area / (Math.max(...heights) - Math.min(...heights));
  return { floor, wall, length, depth: Math.max(...stack.map(depthOf)) };
}

/** What is left of a floor's edge beside its walls in the ground. */
function openEdge(floor: Surface, walled: readonly Edge[], { surfaces }: Building): Edge[] {
  const footprint = surfaces.filter((it) => it.boundary === 'ground' && isFloor(it.polygon));
  const perimeter =
    groundOf(floor).exposedPerimeter ??
    exposedPerimeter(
      [floor.polygon],
      footprint.map((it) => it.polygon),
    );
  const length = perimeter - sumOver(walled, (it) => (it.floor === floor ? it.length : 0));
  const level = Math.min(...heightsOf(floor)) + LENGTH_TOLERANCE;
  const walksOut = surfaces.some(
    (it) =>
      it.zone === floor.zone && it.boundary === 'outdoors' && Math.min(...heightsOf(it)) < level,
  );
  const depth = groundOf(floor).depth ?? (walksOut ? 0 : depthOf(floor));
  return length > SHORTEST_EDGE ? [{ floor, length, depth }] : [];
}

/**
 * Each edge is a section whose floor is as wide as its area over its edges. Floors without an edge lie
 * further in, and are shared among all edges.
 */
export function stretchesOf(
  building: Building,
  surfaces: readonly Surface[],
  film?: number,
): EdgeStretch[] {
  const floors = surfaces.filter(({ polygon }) => isFloor(polygon));
  const walls = surfaces.filter((it) => !floors.includes(it));
  const walled = walls.map((wall) => wallEdge(wall, walls, floors));
  const edges = [...walled, ...floors.flatMap((floor) => openEdge(floor, walled, building))];
  const copies = ({ zone }: Surface): number => building.zones[zone].multiplier;
  const edgeOf = (floor: Surface): number =>
    sumOver(edges, (it) => (it.floor === floor ? it.length : 0));
  const cores = floors.filter((floor) => edgeOf(floor) === 0);
  const coreArea = sumOver(cores, (core) => core.area * copies(core));
  const allEdges = sumOver(floors, (floor) => edgeOf(floor) * copies(floor));
  if (cores.length > 0 && allEdges === 0) {
    const remedy = 'Give the floors round it method: field too, or give its exposedPerimeter.';
    throw new InputError(`the floor has no exposed edge. ${remedy}`, {
      path: [...cores[0].path, 'ground'],
    });
  }
  for (const core of cores.filter((it) => groundOf(it).edgeInsulation)) {
    warnAt(
      [...core.path, 'ground', 'edgeInsulation'],
      'has no effect on a floor without an exposed edge.',
    );
  }
  return edges.flatMap(({ floor, wall, length, depth }) => {
    const outer = (floor ?? wall)!;
    const edgeInsulation =
      (wall && groundOf(wall).edgeInsulation) ?? groundOf(outer).edgeInsulation;
    return (floor && cores.length > 0 ? cores : [undefined]).map((core) => ({
      section: {
        floors: [
          ...(floor ? [liningOf(floor, floor.area / edgeOf(floor), film)] : []),
          ...(core ? [liningOf(core, coreArea / allEdges, film)] : []),
        ],
        wall: wall && liningOf(wall, wall.area / length, film),
        depth,
        wallThickness: groundOf(outer).wallThickness,
        edgeInsulation,
      },
      length: length * copies(outer) * (core ? (core.area * copies(core)) / coreArea : 1),
      surfaces: [floor, core, wall].filter((it) => it !== undefined),
    }));
  });
}
