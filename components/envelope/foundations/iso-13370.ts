/** Heat through the ground under a heated building, steady and over the year (ISO 13370:2007). */
import { SECONDS_PER_DAY } from '../../../src/component/index.ts';
import type { Soil } from '../../building/description/site.ts';

/** The standard's surface resistances, m²·K/W. */
export const FILMS = { floor: 0.17, wall: 0.13, outside: 0.04 };

const SECONDS_PER_YEAR = 365 * SECONDS_PER_DAY;

export interface GroundSlab {
  /** The floor's area over half its exposed perimeter, B′, m. */
  readonly characteristicSize: number;
  /** Below ground level, m. */
  readonly depth: number;
  /** Of the outer walls, m. */
  readonly wallThickness: number;
  /** Of the floor from face to face, m²·K/W. */
  readonly resistance: number;
  /** m²·K/W; how far it reaches in under the slab, and down beside it, m. */
  readonly edgeInsulation?: Readonly<Record<'resistance' | 'width' | 'depth', number>>;
}

export interface GroundTransfer {
  /** From the room to the yearly mean outdoors, W/(m²·K). */
  readonly transmittance: number;
  /** The flux for each kelvin of the yearly swing outdoors, W/(m²·K). */
  readonly periodicTransmittance: number;
  /** How far that flux lags behind the weather, months. */
  readonly lag: number;
}

/** The depth δ at which the yearly swing has fallen to 1/e, m. */
function penetrationDepth({ conductivity, heatCapacity }: Soil): number {
  return Math.sqrt((SECONDS_PER_YEAR * conductivity) / (Math.PI * heatCapacity));
}

/** The thickness of soil, dt, that resists as much as the floor with its films and walls, m. */
function equivalentThickness(slab: GroundSlab, soil: Soil): number {
  return slab.wallThickness + soil.conductivity * (FILMS.floor + slab.resistance + FILMS.outside);
}

/** Clauses 9.1 and 9.3.2, with annex B for edge insulation and annex F for the swing. */
export function floorTransfer(slab: GroundSlab, soil: Soil): GroundTransfer {
  const { characteristicSize: size, depth, edgeInsulation: edge } = slab;
  const { conductivity } = soil;
  const bare = equivalentThickness(slab, soil);
  const buried = bare + depth / 2;
  const plain =
    buried < size
      ? (2 * conductivity * Math.log1p((Math.PI * size) / buried)) / (Math.PI * size + buried)
      : conductivity / (0.457 * size + buried);

  const reach = edge ? Math.max(edge.width, 2 * edge.depth) : 0;
  const insulated = bare + conductivity * (edge?.resistance ?? 0);
  const saved =
    (conductivity / Math.PI) * (Math.log1p(reach / bare) - Math.log1p(reach / insulated));

  const penetration = penetrationDepth(soil);
  const passing = Math.exp(-reach / penetration);
  const paths =
    passing * Math.log1p(penetration / bare) + (1 - passing) * Math.log1p(penetration / insulated);
  const perEdge = 0.37 * conductivity * Math.exp(-depth / penetration) * paths;
  return {
    // The correction for the edge is meant for slabs much wider than their insulation.
    transmittance: Math.max(plain - (2 * saved) / size, plain / 4),
    periodicTransmittance: (2 * perEdge) / size,
    lag: edge && 2 * edge.depth > edge.width ? 2 : 1,
  };
}

/** Clause 9.3.3 and annex F, for a wall of this resistance that reaches down to `floor`. */
export function wallTransfer(resistance: number, floor: GroundSlab, soil: Soil): GroundTransfer {
  const { depth } = floor;
  const { conductivity } = soil;
  const wall = conductivity * (FILMS.wall + resistance + FILMS.outside);
  const least = Math.min(wall, equivalentThickness(floor, soil));
  const penetration = penetrationDepth(soil);
  const spread = (1 + (0.5 * least) / (least + depth)) * Math.log1p(depth / wall);
  const swing = 2 * (1 - Math.exp(-depth / penetration)) * Math.log1p(penetration / wall);
  return {
    transmittance: (2 * conductivity * spread) / (Math.PI * depth),
    periodicTransmittance: (0.37 * conductivity * swing) / depth,
    lag: 1,
  };
}
