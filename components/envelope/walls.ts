import type { Building } from '../building/description/building.ts';
import {
  resistanceOf,
  type Construction,
  type Finish,
} from '../building/description/materials/constructions.ts';
import type { Blind, Switchable } from '../building/description/fabric/blinds.ts';
import type { Deployment, MovableInsulation } from '../building/description/fabric/deployment.ts';
import type { Glazing } from '../building/description/materials/glazings.ts';
import type { FixedConvection } from '../building/description/fabric/surface-details.ts';
import type { Surface } from '../building/description/fabric/surfaces.ts';
import type { Window } from '../building/description/fabric/windows.ts';
import type { InternalMass } from '../building/description/zones.ts';
import type { Polygon } from '../physics/geometry/geometry.ts';
import type { Vector } from '../physics/geometry/vector.ts';
import { foundationsOf, type Backing, type Founded } from './foundations/foundations.ts';

/** Whatever conducts heat between two faces: a wall, roof, floor, door, window or internal mass. */
export interface Wall extends Pick<
  Surface,
  'name' | 'zone' | 'boundary' | 'otherZone' | 'sun' | 'wind'
> {
  /** Its place among all walls, from which its faces take theirs. */
  readonly index: number;
  readonly kind: 'surface' | 'door' | 'frame' | 'window' | 'mass';
  /** m², in all copies of its zone. */
  readonly area: number;
  /** Of the outside face, which differs towards a zone of another multiplier. */
  readonly outsideArea: number;
  /** Of the outside face. Internal mass counts as upright. */
  readonly normal: Vector;
  /** Internal mass has none, and a frame has that of its glass. */
  readonly polygon?: Polygon;
  /** The surface that it is, or is set in. Internal mass has none. */
  readonly host?: Surface;
  /** Glass has an absorptance of zero here, since its panes absorb. */
  readonly outside: Finish;
  readonly inside: Finish;
  readonly isGlazed: boolean;
  /** From face to face, m²·K/W; only typical for a window. */
  readonly resistance: number;
  readonly convection?: FixedConvection;
  /** The share of its view that is sunlit ground, if not that of its tilt. */
  readonly groundView?: number;
  readonly backing?: Backing;
  /** Whether it stands for an opening between two zones. */
  readonly isOpen?: boolean;
  /** A window's blind or darker glass, or an opaque wall's movable insulation. */
  readonly cover?: { readonly deployed: Deployment };
}

export interface OpaqueWall extends Wall {
  /** With the layers that stand for the ground or for a film behind it. */
  readonly construction: Construction;
  readonly cover?: MovableInsulation;
}

export interface GlazedWall extends Wall {
  readonly glazing: Glazing;
  readonly polygon: Polygon;
  readonly reveal: number;
  readonly blind?: Blind;
  readonly switchable?: Switchable;
}

export interface Walls {
  /** The opaque walls, then the glazed ones. */
  readonly all: readonly Wall[];
  readonly opaque: readonly OpaqueWall[];
  readonly glazed: readonly GlazedWall[];
}

type Place = Omit<Wall, 'index' | 'outside' | 'inside' | 'isGlazed' | 'resistance' | 'cover'>;
type Part = Pick<Wall, 'name' | 'kind' | 'area' | 'convection' | 'groundView'> & {
  readonly polygon: Polygon;
};

/** m²·K/W */
const TYPICAL_GAP = 0.2;

function placeOf(part: Part, host: Surface, { zones }: Building): Place {
  const { name, kind, area, polygon, convection } = part;
  const { zone, boundary, otherZone, sun, wind } = host;
  return {
    ...{ name, kind, polygon, convection, host, zone, boundary, otherZone, sun, wind },
    area: area * zones[zone].multiplier,
    outsideArea: area * zones[boundary === 'zone' ? otherZone : zone].multiplier,
    normal: host.polygon.normal,
    groundView: part.groundView ?? host.groundView,
  };
}

function placeOfMass({ name, area }: InternalMass, zone: number): Place {
  const unexposed = { boundary: 'adiabatic', otherZone: -1, sun: false, wind: false } as const;
  return { name, kind: 'mass', zone, ...unexposed, area, outsideArea: area, normal: [1, 0, 0] };
}

function opaqueWall(
  place: Place,
  made: Founded,
  cover?: MovableInsulation,
): Omit<OpaqueWall, 'index'> {
  const { construction, backing } = made;
  const { outside, inside } = construction;
  const resistance = resistanceOf(construction);
  const isOpen = construction.isOpen && place.boundary === 'zone';
  return {
    ...place,
    ...{ outside, inside, isGlazed: false, isOpen, resistance, construction, backing, cover },
  };
}

function glazedWall(place: Place, window: Window): Omit<GlazedWall, 'index'> {
  const { glazing, polygon, reveal, blind, switchable } = window;
  const { panes, gaps } = glazing;
  const glass = panes.reduce((sum, pane) => sum + pane.thickness / pane.conductivity, 0);
  const finish = (emittance: number): Finish => ({
    roughness: 'verySmooth',
    solarAbsorptance: 0,
    emittance,
    visibleReflectance: 0,
  });
  return {
    ...place,
    ...{ glazing, polygon, reveal, blind, switchable, cover: blind ?? switchable },
    outside: finish(panes[0].frontEmittance),
    inside: finish(panes[panes.length - 1].backEmittance),
    isGlazed: true,
    resistance: glass + gaps.length * TYPICAL_GAP,
  };
}

export function listWalls(building: Building): Walls {
  const founded = foundationsOf(building);
  const opaque: Omit<OpaqueWall, 'index'>[] = [];
  const glazed: Omit<GlazedWall, 'index'>[] = [];
  let host: Surface;
  for (const surface of building.surfaces) {
    if (!surface.isDoor) host = surface;
    const place = (part: Part): Place => placeOf(part, host, building);
    if (surface.area > 0) {
      const kind = surface.isDoor ? 'door' : 'surface';
      opaque.push(
        opaqueWall(place({ ...surface, kind }), founded(surface), surface.movableInsulation),
      );
    }
    for (const window of surface.windows) {
      glazed.push(glazedWall(place({ ...window, kind: 'window' }), window));
      if (!window.frame) continue;
      const name = `${window.name}/frame`;
      opaque.push(
        opaqueWall(
          place({ ...window, name, kind: 'frame', area: window.frame.area }),
          window.frame,
        ),
      );
    }
  }
  building.zones.forEach(({ internalMass }, zone) => {
    for (const mass of internalMass) opaque.push(opaqueWall(placeOfMass(mass, zone), mass));
  });
  // A literal that starts with a spread gives each object a shape of its own, which is slow to read.
  const numbered = {
    opaque: opaque.map((wall, index) => ({ index, ...wall })),
    glazed: glazed.map((wall, i) => ({ index: opaque.length + i, ...wall })),
  };
  return { all: [...numbered.opaque, ...numbered.glazed], ...numbered };
}

/** In the order of `groundHeat`. */
export function wallsOnField(walls: readonly Wall[]): Wall[] {
  return walls.filter(({ backing }) => backing?.kind === 'field');
}

/** The windows and doors among some walls, by the surface that holds them. */
export function openingsByHost(walls: readonly Wall[]): Map<Surface, Wall[]> {
  const openings = new Map<Surface, Wall[]>();
  for (const wall of walls.filter(({ kind }) => kind === 'window' || kind === 'door')) {
    openings.set(wall.host!, [...(openings.get(wall.host!) ?? []), wall]);
  }
  return openings;
}

/** Whether a face whose normal has this upward part lies under, over or beside a room. */
export function sideOf(up: number): 'floor' | 'roof' | 'wall' {
  return Math.abs(up) <= Math.SQRT1_2 ? 'wall' : up > 0 ? 'floor' : 'roof';
}
