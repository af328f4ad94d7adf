/** Where the beam that a window lets in lands. */
import { reversed, type Polygon } from '../../physics/geometry/geometry.ts';
import { totalArea } from '../../physics/geometry/outlines-in-plane.ts';
import { OPAQUE, type Receiver } from '../../physics/geometry/shadows.ts';
import { SunGrid } from '../../physics/geometry/sun-grid.ts';
import { RoomView, type RoomSide } from '../../physics/geometry/sun-patches.ts';
import { dot, type Vector } from '../../physics/geometry/vector.ts';
import type { IncidentSun } from './incident-sun.ts';
import type { FaceLayout } from '../layout.ts';
import { sideOf, type Wall } from '../walls.ts';
import type { EnvelopeWeather } from '../weather.ts';

export interface BeamSpread {
  /** Call it once the sun has moved, before `spread`. */
  aim(weather: EnvelopeWeather): void;
  /** Adds a window's beam, W, to the irradiance of faces, W/m². Returns the watts that none takes. */
  spread(window: Wall, power: number, irradiance: Float64Array): number;
}

/** Evenly over the zone's opaque floors. */
export class BeamOnFloors implements BeamSpread {
  private readonly floors: readonly Int32Array[];
  private readonly areas: Float64Array;

  constructor(layout: FaceLayout) {
    const isFloor = (face: number): boolean =>
      sideOf(layout.upOf(face)) === 'floor' && !layout.wallOf(face).isGlazed;
    this.floors = Array.from({ length: layout.zoneCount }, (_, zone) =>
      Int32Array.from(layout.facesIn(zone).filter(isFloor)),
    );
    this.areas = Float64Array.from(this.floors, (faces) =>
      faces.reduce((sum, face) => sum + layout.areaOf[face], 0),
    );
  }

  aim(): void {}

  spread({ zone }: Wall, power: number, irradiance: Float64Array): number {
    const floors = this.floors[zone];
    for (let i = 0; i < floors.length; i++) irradiance[floors[i]] += power / this.areas[zone];
    return floors.length > 0 ? 0 : power;
  }
}

/** The sides of a zone, and the face in each slot of a `RoomView`: −1 for one that openings fill. */
function roomOf(layout: FaceLayout, zone: number): { sides: RoomSide[]; faces: Int32Array } {
  const sides = layout.sidesOf(zone);
  const outward = (polygon: Polygon, isInside: boolean): Polygon =>
    isInside ? polygon : reversed(polygon);
  return {
    sides: sides.map(({ host, openings }) => ({
      polygon: outward(host.polygon, host.zone === zone),
      openings: openings.map((face) => outward(layout.wallOf(face).polygon!, host.zone === zone)),
    })),
    faces: Int32Array.from(sides.flatMap(({ face = -1, openings }) => [face, ...openings])),
  };
}

interface TracedWindow {
  readonly receiver: Receiver;
  readonly view: RoomView;
  readonly faces: Int32Array;
  /** Where its values start on the grid: its sunlit area as the sun sees it, then that by slot. */
  readonly offset: number;
}

/** Onto the faces that lie behind the sunlit part of the window. */
export class TracedBeam implements BeamSpread {
  private readonly areaOf: Float64Array;
  /** By wall. */
  private readonly windows: (TracedWindow | undefined)[];
  private readonly grid: SunGrid;
  private valueCount = 0;

  constructor(layout: FaceLayout, { sunlit, shading }: IncidentSun, spacing: number) {
    const rooms = new Map<number, ReturnType<typeof roomOf>>();
    this.areaOf = layout.areaOf;
    this.grid = new SunGrid((sun) => this.trace(sun), spacing);
    this.windows = layout.walls.map(() => undefined);
    sunlit.forEach((index, i) => {
      const { isGlazed, zone } = layout.walls[index];
      if (!isGlazed) return;
      const room = rooms.get(zone) ?? roomOf(layout, zone);
      const receiver = shading.receivers[i];
      const view = new RoomView(receiver.screen, room.sides);
      rooms.set(zone, room);
      this.windows[index] = { receiver, view, faces: room.faces, offset: this.valueCount };
      this.valueCount += 1 + view.slotCount;
    });
  }

  aim({ sunEast, sunNorth, sunUp }: EnvelopeWeather): void {
    if (sunUp[0] > 0 && this.valueCount > 0) this.grid.moveTo(sunEast[0], sunNorth[0], sunUp[0]);
  }

  spread({ index }: Wall, power: number, irradiance: Float64Array): number {
    const { grid, areaOf } = this;
    const { faces, offset } = this.windows[index]!;
    const whole = grid.valueOf(offset);
    let left = power;
    for (let slot = 0; slot < faces.length && whole > 0; slot++) {
      const face = faces[slot];
      if (face < 0) continue;
      const landed = (power * grid.valueOf(offset + 1 + slot)) / whole;
      irradiance[face] += landed / areaOf[face];
      left -= landed;
    }
    return left;
  }

  private trace(sun: Vector): Float32Array {
    const values = new Float32Array(this.valueCount);
    for (const window of this.windows) {
      const cosine = window ? dot(window.receiver.screen.normal, sun) : 0;
      if (!window || cosine < 1e-6) continue;
      const lit = window.receiver.sunlit(sun)[OPAQUE];
      const areas = window.view.trace(lit, sun);
      values[window.offset] = cosine * totalArea(lit);
      for (let slot = 0; slot < areas.length; slot++)
        values[window.offset + 1 + slot] = cosine * areas[slot];
    }
    return values;
  }
}
