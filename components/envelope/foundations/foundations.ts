/** Stands in for the ground with more layers, and a temperature behind them. */
import { InputError } from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import {
  resistanceOf,
  type Construction,
  type Layer,
} from '../../building/description/materials/constructions.ts';
import type { Soil } from '../../building/description/site.ts';
import type {
  GroundContact,
  OtherSide,
} from '../../building/description/fabric/surface-details.ts';
import { isFloor, type Surface } from '../../building/description/fabric/surfaces.ts';
import { keptByEnvelope } from '../../building/description/fabric/on-field.ts';
import { exposedPerimeter } from '../../physics/geometry/footprint.ts';
import {
  FILMS,
  floorTransfer,
  wallTransfer,
  type GroundTransfer,
  type GroundSlab,
} from './iso-13370.ts';

/** What lies behind the outermost layer of a wall that touches no air. */
export type Backing =
  | { readonly kind: 'monthly'; readonly temperatures: readonly number[] }
  /** The yearly mean outdoors, plus a share of how far it was from that some months before. */
  | { readonly kind: 'climate'; readonly swing: number; readonly lag: number }
  /** What `groundHeat` gives. */
  | { readonly kind: 'field' }
  | ({ readonly kind: 'otherSide' } & OtherSide);

export interface Founded {
  readonly construction: Construction;
  readonly backing?: Backing;
}

type Method<Name> = Extract<GroundContact, { method: Name }>;

/** The soil that stores heat from day to day, m (ISO 13370, annex D). */
const SOIL_DEPTH = 0.5;
/** For a floor without an exposed edge, m²·K/W. */
const GREATEST_RESISTANCE = 1000;

function massless(resistance: number): Layer {
  return { material: '', thickness: 0, resistance, heatCapacity: 0 };
}

function backedBy(construction: Construction, ...layers: Layer[]): Construction {
  const added = layers.filter((layer) => layer.resistance > 1e-6);
  return { ...construction, layers: [...added, ...construction.layers] };
}

/** Brings a construction to a resistance, by insulating it or by making its layers conduct more. */
function withResistance(construction: Construction, resistance: number): Construction {
  const own = resistanceOf(construction);
  if (resistance >= own) return backedBy(construction, massless(resistance - own));
  const layers = construction.layers.map((it) => ({
    ...it,
    resistance: (it.resistance * resistance) / own,
  }));
  return { ...construction, layers };
}

function depthOf({ polygon }: Surface, given: number | undefined): number {
  return given ?? Math.max(0, -Math.min(...polygon.vertices.map((vertex) => vertex[2])));
}

function depthOfWall(surface: Surface, given: number | undefined): number {
  const depth = depthOf(surface, given);
  if (depth > 0) return depth;
  throw new InputError('the wall does not reach below z = 0. Give its depth in the ground.', {
    path: [...surface.path, 'ground'],
  });
}

/** Beside a wall of this depth, m²·K/W: the usual line through ASHRAE 90.1's table C6.10.1, and its ends. */
function soilResistance(depth: number): number {
  return depth <= 0.25 ? 0.12 : depth >= 2.5 ? 0.92 : 0.0607 + 0.3479 * depth;
}

/** The F- and C-factors of ASHRAE 90.1, appendix A. */
function byFactor(surface: Surface, ground: Method<'fFactor' | 'cFactor'>): Founded {
  const resistance =
    ground.method === 'fFactor'
      ? surface.polygon.area / (ground.fFactor * ground.exposedPerimeter) - FILMS.floor
      : 1 / ground.cFactor + soilResistance(depthOfWall(surface, ground.depth));
  if (resistance <= 0) {
    throw new InputError(
      'the edge loses more than the floor can pass. Check fFactor and exposedPerimeter.',
      {
        path: [...surface.path, 'ground'],
      },
    );
  }
  const { temperature: temperatures } = ground;
  return {
    construction: withResistance(surface.construction, Math.min(resistance, GREATEST_RESISTANCE)),
    backing: temperatures
      ? { kind: 'monthly', temperatures }
      : { kind: 'climate', swing: 1, lag: 0 },
  };
}

/** Soil, and behind it a layer without mass that makes up the standard's transmittance. */
function inSoil({ construction, polygon }: Surface, transfer: GroundTransfer, soil: Soil): Founded {
  const { transmittance, periodicTransmittance, lag } = transfer;
  const film = isFloor(polygon) ? FILMS.floor : FILMS.wall;
  const rest = Math.max(0, 1 / transmittance - film - resistanceOf(construction));
  const thickness = Math.min(SOIL_DEPTH, rest * soil.conductivity);
  const resistance = thickness / soil.conductivity;
  const earth = {
    material: '',
    thickness,
    resistance,
    heatCapacity: thickness * soil.heatCapacity,
  };
  return {
    construction: backedBy(construction, massless(rest - resistance), earth),
    backing: { kind: 'climate', swing: periodicTransmittance / transmittance, lag },
  };
}

/** Tells how each surface of a building is founded. */
export function foundationsOf({ site, surfaces }: Building): (surface: Surface) => Founded {
  const floors = surfaces.filter(
    (it) => it.ground?.method === 'iso13370' && isFloor(it.polygon) && !it.isDoor,
  );
  const joined = floors.filter((it) => !(it.ground as Method<'iso13370'>).exposedPerimeter);
  const outlines = joined.map((it) => it.polygon);
  const joinedSize =
    (2 * outlines.reduce((sum, it) => sum + it.area, 0)) / exposedPerimeter(outlines);

  function transferOf(surface: Surface, ground: Method<'iso13370'>): GroundTransfer {
    const { construction, polygon } = surface;
    const slab: GroundSlab = {
      ...ground,
      characteristicSize: ground.exposedPerimeter
        ? (2 * polygon.area) / ground.exposedPerimeter
        : joinedSize,
      depth: depthOf(surface, ground.depth),
      resistance: resistanceOf(construction),
    };
    if (isFloor(polygon)) return floorTransfer(slab, site.soil);
    const floor = floors.find(({ zone }) => zone === surface.zone) ?? surface;
    const below = {
      depth: depthOfWall(surface, ground.depth),
      resistance: resistanceOf(floor.construction),
    };
    return wallTransfer(slab.resistance, { ...slab, ...below }, site.soil);
  }

  return (surface) => {
    const { construction, boundary, ground, otherSide } = surface;
    if (otherSide) {
      const film = massless(otherSide.coefficient ? 1 / otherSide.coefficient : 0);
      return {
        construction: backedBy(construction, film),
        backing: { kind: 'otherSide', ...otherSide },
      };
    }
    if (boundary !== 'ground') return { construction };
    if (ground?.method === 'field') {
      const layers = keptByEnvelope(construction.layers);
      return { construction: { ...construction, layers }, backing: { kind: 'field' } };
    }
    if (ground?.method === 'iso13370')
      return inSoil(surface, transferOf(surface, ground), site.soil);
    if (ground && ground.method !== 'contact') return byFactor(surface, ground);
    const temperatures = ground?.temperature ?? site.groundTemperature;
    return { construction, backing: { kind: 'monthly', temperatures } };
  };
}
