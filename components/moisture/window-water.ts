import type { Memory } from '../../src/component/index.ts';
import { MOST_ON_FACE } from '../building/description/materials/moisture-film.ts';

const [GLASS, SILL] = [0, 1];

/** A film of 1 mm, kg/m². */
const MOST_ON_SILL = 1;

/**
 * The water on a window and on its sill, both in kg for each m² of glass. Vapour condenses at
 * β·(p − p_sat) for the saturation pressure of the glass, and evaporates by the same law while there
 * is any. What the glass cannot hold runs to the sill, and what the sill cannot hold drains away.
 */
export class WindowWater {
  /** Of the last step, kg/(m²·s): from the air, and off the sill. */
  flux = 0;
  drained = 0;
  /** d(flux)/d(vapour pressure), kg/(m²·s·Pa). */
  permeance = 0;
  private readonly stores: Float64Array;
  private readonly sillShare: number;

  /** `sillShare` is the sill's area over that of the glass. */
  constructor(memory: Memory, sillShare: number) {
    this.stores = memory.state('water', { slots: { glass: 'kg/m2', sill: 'kg/m2' } });
    this.sillShare = sillShare;
  }

  get water(): number {
    return this.stores[GLASS] + this.stores[SILL];
  }

  get isGlassWet(): boolean {
    return this.stores[GLASS] > 0;
  }

  /** `excess` is the air's vapour pressure less that of saturation on the glass, Pa. */
  step(film: number, excess: number, seconds: number): void {
    const { stores, sillShare } = this;
    const deposit = film * excess * seconds;
    const onGlass = Math.max(deposit, -stores[GLASS]);
    const onSill = excess < 0 ? Math.max(sillShare * deposit, -stores[SILL]) : 0;
    const glass = stores[GLASS] + onGlass;
    const sill = stores[SILL] + onSill + Math.max(0, glass - MOST_ON_FACE);
    stores[GLASS] = Math.min(glass, MOST_ON_FACE);
    stores[SILL] = Math.min(sill, MOST_ON_SILL * sillShare);
    this.flux = (onGlass + onSill) / seconds;
    this.drained = (sill - stores[SILL]) / seconds;
    this.permeance = film * ((glass > 0 ? 1 : 0) + (excess < 0 && sill > 0 ? sillShare : 0));
  }
}
