import {
  exchanger,
  input,
  type ExchangerView,
  type PortSpec,
  type PortViews,
} from '../../src/component/index.ts';
import type { Building } from '../building/description/building.ts';
import {
  vapourFilm,
  vapourPressureSlope,
} from '../building/description/materials/moisture-film.ts';
import { faceHeatOutput, type FaceName } from '../building/ports/moisture-ports.ts';
import { WEATHER_UNITS, ZONE_VAPOUR } from '../building/ports/ports.ts';
import type { Surface } from '../building/description/fabric/surfaces.ts';
import { LATENT_HEAT, saturationPressure, vapourPressure } from '../physics/air/psychrometrics.ts';

/** A face of the envelope that looks into a zone. */
export interface RoomFace extends FaceName {
  readonly zone: number;
  /** m², in all copies of the zone. */
  readonly area: number;
}

/** The faces of a surface, or of a part of it, that look into zones. */
export function facesOf(
  part: { readonly name: string; readonly area: number },
  { zone, otherZone, boundary }: Surface,
  { zones }: Building,
): RoomFace[] {
  const into = (side: FaceName['side'], zone: number): RoomFace => ({
    surface: part.name,
    side,
    zone,
    area: part.area * zones[zone].multiplier,
  });
  return [into('inside', zone), ...(boundary === 'zone' ? [into('outside', otherZone)] : [])];
}

type VectorPort =
  | 'barometricPressure'
  | 'insideSurfaceTemperature'
  | 'outsideSurfaceTemperature'
  | 'insideConvection'
  | 'faceHeat';

export type RoomFacePorts = Record<VectorPort, PortSpec<Float64Array>> & {
  readonly zoneVapour: PortSpec<ExchangerView>;
};

function surfacesOf(faces: readonly RoomFace[]): string[] {
  return [...new Set(faces.map((face) => face.surface))];
}

export function roomFacePorts(faces: readonly RoomFace[], { zones }: Building): RoomFacePorts {
  const labels = surfacesOf(faces);
  return {
    barometricPressure: input(WEATHER_UNITS.barometricPressure),
    insideSurfaceTemperature: input('degC', { labels }),
    outsideSurfaceTemperature: input('degC', { labels }),
    insideConvection: input('W/m2 K', { labels }),
    zoneVapour: exchanger(ZONE_VAPOUR, { labels: zones.map((zone) => zone.name) }),
    faceHeat: faceHeatOutput(faces),
  };
}

/** Reads the envelope and the zones for some faces, and passes on the vapour that they take. */
export class RoomFaces {
  private readonly faces: readonly RoomFace[];
  private readonly ports: PortViews<RoomFacePorts>;
  /** The element of the envelope's ports for each face. */
  private readonly surfaces: Int32Array;

  constructor(faces: readonly RoomFace[], ports: PortViews<RoomFacePorts>) {
    const indices = new Map(surfacesOf(faces).map((name, i) => [name, i]));
    this.faces = faces;
    this.ports = ports;
    this.surfaces = Int32Array.from(faces, (face) => indices.get(face.surface)!);
  }

  /** At the face's temperature, Pa. */
  saturationPressure(face: number): number {
    const { insideSurfaceTemperature: inside, outsideSurfaceTemperature: outside } = this.ports;
    const temperatures = this.faces[face].side === 'inside' ? inside : outside;
    return saturationPressure(temperatures[this.surfaces[face]]);
  }

  /** Of the zone's air, Pa. */
  vapourPressure(face: number): number {
    const { zoneVapour, barometricPressure } = this.ports;
    const humidityRatio = Math.max(0, zoneVapour.potential[this.faces[face].zone]);
    return vapourPressure(humidityRatio, barometricPressure[0]);
  }

  /** kg/(m²·s·Pa). Both faces of a partition take that of its inside. */
  film(face: number): number {
    const { insideConvection, barometricPressure } = this.ports;
    return vapourFilm(insideConvection[this.surfaces[face]], barometricPressure[0]);
  }

  beginStep(): void {
    this.ports.zoneVapour.flow.fill(0);
    this.ports.zoneVapour.conductance.fill(0);
  }

  /** A face takes `flux` from the air, kg/(m²·s), and `permeance` more for each Pa there. */
  take(face: number, flux: number, permeance: number): void {
    const { zoneVapour, faceHeat, barometricPressure } = this.ports;
    const { zone, area } = this.faces[face];
    const slope = vapourPressureSlope(zoneVapour.potential[zone], barometricPressure[0]);
    zoneVapour.flow[zone] -= area * flux;
    zoneVapour.conductance[zone] += area * permeance * slope;
    faceHeat[face] = LATENT_HEAT * flux;
  }
}
