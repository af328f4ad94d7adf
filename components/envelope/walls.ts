import type { Building } from '../building/building.ts';
import type { Construction, Finish } from '../building/constructions.ts';
import type { Glazing } from '../building/glazings.ts';
import type { Surface } from '../building/surfaces.ts';
import type { Window } from '../building/windows.ts';
import { frameOf, toPlane, type Polygon } from '../physics/geometry.ts';
import type { Vector } from '../physics/vector.ts';

/** Whatever conducts heat between two faces: a wall, roof, floor, door, window or internal mass. */
export interface Wall extends Pick<
  Surface,
  'name' | 'zone' | 'boundary' | 'otherZone' | 'sun' | 'wind' | 'area'
> {
  /** Its place among all walls, from which its faces take theirs. */
  readonly index: number;
  /** Of the outside face. Internal mass counts as upright. */
  readonly normal: Vector;
  /** Internal mass has none. */
  readonly polygon?: Polygon;
  /** Glass has an absorptance of zero here, since its panes absorb. */
  readonly outside: Finish;
  readonly inside: Finish;
  readonly isGlazed: boolean;
  /** From face to face, m²·K/W; only typical for a window. */
  readonly resistance: number;
}

export interface OpaqueWall extends Wall {
  readonly construction: Construction;
}

export interface GlazedWall extends Wall {
  readonly glazing: Glazing;
  readonly polygon: Polygon;
}

export interface Walls {
  /** The opaque walls, then the glazed ones. */
  readonly all: readonly Wall[];
  readonly opaque: readonly OpaqueWall[];
  readonly glazed: readonly GlazedWall[];
}

type Place = Omit<Wall, 'index' | 'outside' | 'inside' | 'isGlazed' | 'resistance'>;

/** m²·K/W */
const TYPICAL_GAP = 0.2;

function placeOf(surface: Surface): Place {
  const { name, zone, boundary, otherZone, sun, wind, area, polygon } = surface;
  return { name, zone, boundary, otherZone, sun, wind, area, normal: polygon.normal, polygon };
}

function placeOfMass(name: string, zone: number, area: number): Place {
  const unexposed = { boundary: 'adiabatic', otherZone: -1, sun: false, wind: false } as const;
  return { name, zone, ...unexposed, area, normal: [1, 0, 0] };
}

function opaqueWall(place: Place, construction: Construction, index: number): OpaqueWall {
  const { outside, inside, layers } = construction;
  const resistance = layers.reduce((sum, layer) => sum + layer.resistance, 0);
  return { ...place, index, outside, inside, isGlazed: false, resistance, construction };
}

function glazedWall(host: Surface, { name, polygon, glazing }: Window, index: number): GlazedWall {
  const { panes, gaps } = glazing;
  const glass = panes.reduce((sum, pane) => sum + pane.thickness / pane.conductivity, 0);
  const finish = (emittance: number): Finish => ({
    roughness: 'verySmooth',
    solarAbsorptance: 0,
    emittance,
    visibleReflectance: 0,
  });
  return {
    ...placeOf(host),
    name,
    polygon,
    area: polygon.area,
    index,
    outside: finish(panes[0].frontEmittance),
    inside: finish(panes[panes.length - 1].backEmittance),
    isGlazed: true,
    resistance: glass + gaps.length * TYPICAL_GAP,
    glazing,
  };
}

export function listWalls({ surfaces, zones }: Building): Walls {
  const solid = surfaces
    .filter((surface) => surface.area > 0)
    .map((surface) => [placeOf(surface), surface.construction] as const);
  const masses = zones.flatMap(({ internalMass }, zone) =>
    internalMass.map((it) => [placeOfMass(it.name, zone, it.area), it.construction] as const),
  );
  const opaque = [...solid, ...masses].map(([place, made], i) => opaqueWall(place, made, i));
  const glazed = surfaces
    .flatMap((surface) => surface.windows.map((it) => [surface, it] as const))
    .map(([host, window], i) => glazedWall(host, window, opaque.length + i));
  return { all: [...opaque, ...glazed], opaque, glazed };
}

/** How far a polygon reaches up its slope, m. */
export function slopeHeight(polygon: Polygon): number {
  const frame = frameOf(polygon);
  const heights = polygon.vertices.map((vertex) => toPlane(frame, vertex)[1]);
  return Math.max(...heights) - Math.min(...heights);
}
