import type { Memory } from '../../src/component/index.ts';

/** Wall w has the faces 2w and 2w + 1. */
export function outsideFace(wall: number): number {
  return 2 * wall;
}

export function insideFace(wall: number): number {
  return 2 * wall + 1;
}

/**
 * What the parts of the envelope tell the surface heat balance about each face, per m². At the face
 * temperature T, with T′ on the wall's other face, the balance is
 *
 *     self·T − cross·T′ − history = absorbed + ambient + toAir·(Ta − T) + toRadiant·(Tr − T)
 *
 * The left side is conducted into the wall. Ta and Tr are the air and the radiant node of the zone
 * that the face looks into. Outdoors they count as zero, and `ambient` carries the surroundings.
 */
export class Faces {
  /** °C: at the start of the step until the balance is solved, and then at its end. */
  readonly temperature: Float64Array;

  /** From conduction: W/(m²·K), W/(m²·K) and W/m². */
  readonly self: Float64Array;
  readonly cross: Float64Array;
  readonly history: Float64Array;

  /** Sun, light and the radiant part of internal gains, W/m². */
  readonly absorbed: Float64Array;

  /** From the films, linearised about the start of the step: W/m², W/(m²·K) and W/(m²·K). */
  readonly ambient: Float64Array;
  readonly toAir: Float64Array;
  readonly toRadiant: Float64Array;

  /** The convection coefficient h at the start of the step, W/(m²·K). `toAir` is d(h·ΔT)/dΔT. */
  readonly convection: Float64Array;

  /** In stacked air: how much warmer the air at a face is than its zone's, K. */
  readonly airOffset: Float64Array;

  /** Outdoors: the air that a face meets, °C, and the share of it that the wind reaches. */
  readonly outdoorAir: Float64Array;
  readonly inWind: Float64Array;

  /** Faces that cover those `beneath` conduct apart from them, and share the rest with them. */
  constructor(memory: Memory, wallCount: number, beneath?: Faces) {
    const count = 2 * wallCount;
    this.temperature = memory.state(beneath ? 'covers' : 'faces', { length: count, unit: 'degC' });
    this.self = new Float64Array(count);
    this.cross = new Float64Array(count);
    this.history = new Float64Array(count);
    this.absorbed = beneath?.absorbed ?? new Float64Array(count);
    this.ambient = beneath?.ambient ?? new Float64Array(count);
    this.toAir = beneath?.toAir ?? new Float64Array(count);
    this.toRadiant = beneath?.toRadiant ?? new Float64Array(count);
    this.convection = beneath?.convection ?? new Float64Array(count);
    this.airOffset = beneath?.airOffset ?? new Float64Array(count);
    this.outdoorAir = beneath?.outdoorAir ?? new Float64Array(count);
    this.inWind = beneath?.inWind ?? new Float64Array(count).fill(1);
  }

  /** The heat that flows from a face into its wall, W/m². */
  conducted(face: number): number {
    const { temperature } = this;
    return (
      this.self[face] * temperature[face] -
      this.cross[face] * temperature[face ^ 1] -
      this.history[face]
    );
  }
}
