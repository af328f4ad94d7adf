import type { Memory } from '../../../../src/component/index.ts';
import { RATING_DENSITY } from '../../../physics/air/densities.ts';
import { humidityRatioFromRelativeHumidity } from '../../../physics/air/psychrometrics.ts';
import { clamp } from '../../../physics/numerics/interpolation.ts';
import type { Services } from '../../parts/services.ts';
import type { Call } from './air-part.ts';
import type { Room } from './room.ts';

const [STEAM, OVERCOOLING, DEFICIT, EXCESS] = [0, 1, 2, 3];

/** With a gain of the rooms' air mass over the step, this puts both poles of the loop at one half. */
const LAST_ERROR_WEIGHT = 0.75;
/** What a wet coil takes out of the air for each kelvin of further cooling, kg/kg. */
const DRYING_PER_KELVIN = 6e-4;
/** K */
const MOST_OVERCOOLING = 20;

/**
 * Keeps the driest room above a relative humidity with steam, and the dampest below one by cooling
 * further and reheating. Each is a PI controller that samples the rooms once a step.
 */
export class Humidistat {
  /** K */
  private overcooling = 0;
  private readonly minimum: number | undefined;
  private readonly maximum: number | undefined;
  private readonly rooms: readonly Room[];
  private readonly services: Services;
  private readonly airMass: number;
  /** Of the humidity ratio in the worst room. */
  private deficit = 0;
  private excess = 0;
  /** Of the last step. */
  private readonly state: Float64Array;

  constructor(
    given: { minimum?: number; maximum?: number },
    rooms: readonly Room[],
    services: Services,
    memory: Memory,
  ) {
    this.minimum = given.minimum;
    this.maximum = given.maximum;
    this.rooms = rooms;
    this.services = services;
    this.airMass = rooms.reduce((sum, { zone }) => sum + RATING_DENSITY * zone.described.volume, 0);
    this.state = memory.state('humidistat', {
      slots: { steam: 'kg/s', overcooling: 'K', deficit: 'kg/kg', excess: 'kg/kg' },
    });
  }

  beginStep(call: Call, seconds: number, designFlow: number): void {
    const { state, minimum, maximum } = this;
    const gain = this.airMass / seconds;
    if (minimum !== undefined) {
      this.deficit = this.worstError(minimum, -1);
      call.steam = Math.max(
        state[STEAM] + gain * (this.deficit - LAST_ERROR_WEIGHT * state[DEFICIT]),
        0,
      );
    }
    if (maximum !== undefined && designFlow > 0) {
      this.excess = this.worstError(maximum, 1);
      // Air from a wet coil also flushes the rooms, which takes a term of its own to make up for.
      const flushing = (1 - LAST_ERROR_WEIGHT) * designFlow * this.excess;
      const drying = flushing + gain * (this.excess - LAST_ERROR_WEIGHT * state[EXCESS]);
      call.overcooling = this.overcooling = clamp(
        state[OVERCOOLING] + drying / (designFlow * DRYING_PER_KELVIN),
        0,
        MOST_OVERCOOLING,
      );
    }
  }

  /** Going on from the steam that was really given keeps the controller from winding up. */
  commit(steam: number): void {
    const { state } = this;
    state[STEAM] = steam;
    state[OVERCOOLING] = this.overcooling;
    state[DEFICIT] = this.deficit;
    state[EXCESS] = this.excess;
  }

  private worstError(limit: number, sign: number): number {
    let worst = -Infinity;
    for (let i = 0; i < this.rooms.length; i++) {
      const { temperature, humidityRatio } = this.rooms[i].air;
      const wanted = humidityRatioFromRelativeHumidity(temperature, limit, this.services.pressure);
      worst = Math.max(worst, sign * (humidityRatio - wanted));
    }
    return worst;
  }
}
