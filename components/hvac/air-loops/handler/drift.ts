import type { Memory } from '../../../../src/component/index.ts';
import type { Room } from './room.ts';

const [TEMPERATURE, HEAT, RATE] = [0, 1, 2];

/**
 * How far rooms drift in the step after a night cycle stops, for each watt that they had been given.
 * A thermostat that is read once a step would otherwise keep the fan off for all of that step, however
 * soon a room strayed, and so add a step to every cycle.
 */
export class Drift {
  private readonly rooms: readonly Room[];
  /** By room: at the last offer, its temperature and the heat that was then cut off; and K/W. */
  private readonly states: readonly Float64Array[];
  private readonly next: readonly Float64Array[];
  private readonly wasCycling: Float64Array;

  constructor(rooms: readonly Room[], memory: Memory) {
    const slots = { temperature: 'degC', heat: 'W', rate: 'K/W' };
    this.rooms = rooms;
    this.states = rooms.map(({ zone }) =>
      memory.within('room', zone.described.name).state('drift', { slots }),
    );
    this.next = rooms.map(() => new Float64Array(3));
    this.wasCycling = memory.state('wasCycling', { unit: '1' });
  }

  /** The change in a room's temperature over the first half of this step, if a cycle stops now; K. */
  ofHalfStep(room: number): number {
    const heat = this.wasCycling[0] * (this.rooms[room].thermostat?.lastDelivered ?? 0);
    return (this.states[room][RATE] * heat) / 2;
  }

  observe(isRunning: boolean): void {
    this.rooms.forEach(({ air, thermostat }, i) => {
      const [state, next] = [this.states[i], this.next[i]];
      next[RATE] =
        state[HEAT] === 0 ? state[RATE] : (air.temperature - state[TEMPERATURE]) / state[HEAT];
      next[TEMPERATURE] = air.temperature;
      next[HEAT] = isRunning ? 0 : this.wasCycling[0] * (thermostat?.lastDelivered ?? 0);
    });
  }

  commit(isCycling: boolean): void {
    this.states.forEach((state, i) => state.set(this.next[i]));
    this.wasCycling[0] = Number(isCycling);
  }
}
