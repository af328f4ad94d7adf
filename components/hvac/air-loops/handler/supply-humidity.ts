import { suggest, type Memory } from '../../../../src/component/index.ts';
import { FRACTION, type ScheduleInput } from '../../../building/calendar/schedules.ts';
import type { Scheduled } from '../../../building/calendar/timetable.ts';
import { humidityRatioFromRelativeHumidity } from '../../../physics/air/psychrometrics.ts';
import { clamp } from '../../../physics/numerics/interpolation.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Services } from '../../parts/services.ts';
import type { HandlerInput } from '../schema/handler.ts';
import type { Call } from './air-part.ts';
import type { Room } from './room.ts';

type HumidistatInput = NonNullable<HandlerInput['humidistat']>;

const [HUMIDITY, SECONDS, VAPOUR, FLOW] = [0, 1, 2, 3];

interface Sensor {
  readonly room: Room;
  readonly minimum: Scheduled | undefined;
  readonly maximum: Scheduled | undefined;
  /** Of the last step. */
  readonly state: Float64Array;
  /** At the start of this one. */
  humidityRatio: number;
}

/**
 * Finds the supply humidity that brings a room of air mass M to its limit W* in one step h:
 * W_s = W* + (M·(W* − W)/h − G)/ṁ. The room's own gain of vapour G, and its flow ṁ, are those of the
 * last step.
 */
export class SupplyHumidity {
  private readonly given: HumidistatInput;
  private readonly sensors: readonly Sensor[];
  private readonly services: Services;

  constructor(given: HumidistatInput, rooms: readonly Room[], place: PartPlace, memory: Memory) {
    const names = rooms.map(({ zone }) => zone.described.name);
    this.given = given;
    this.services = place.services;
    this.sensors = [...given.zones].map(([name, limits]) => {
      const room = rooms[names.indexOf(name)];
      if (!room)
        throw place.refusal(
          `"${name}" is not on this loop. ${suggest(name, names)}`,
          'zones',
          name,
        );
      const follow = (limit: ScheduleInput | undefined, key: string): Scheduled | undefined =>
        limit === undefined
          ? undefined
          : place.services.timetable.add(limit, [...place.path, 'zones', name, key], FRACTION);
      return {
        room,
        minimum: follow(limits.minimum, 'minimum'),
        maximum: follow(limits.maximum, 'maximum'),
        state: memory.within('sensor', name).state('last', {
          slots: { humidityRatio: 'kg/kg', seconds: 's', vapour: 'kg/s', flow: 'kg/s' },
        }),
        humidityRatio: NaN,
      };
    });
  }

  beginStep(call: Call, seconds: number): void {
    const { given } = this;
    for (const sensor of this.sensors) sensor.humidityRatio = sensor.room.air.humidityRatio;
    const driest = this.supplyFor('minimum', 1, seconds);
    const wettest = this.supplyFor('maximum', -1, seconds);
    call.driest = Number.isNaN(driest) ? 0 : clamp(driest, ...given.humidifying);
    call.wettest = Number.isNaN(wettest) ? Infinity : clamp(wettest, ...given.drying);
  }

  commit(_: number, sinceOffer: number): void {
    for (const { room, state, humidityRatio } of this.sensors) {
      state[HUMIDITY] = humidityRatio;
      state[SECONDS] = sinceOffer;
      state[VAPOUR] = room.zone.air.vapour;
      state[FLOW] = room.arriving;
    }
  }

  /** NaN if no room with such a limit had any air. */
  private supplyFor(key: 'minimum' | 'maximum', sign: number, seconds: number): number {
    const { pressure, standardDensity } = this.services;
    let [worst, sum, flows] = [-Infinity, 0, 0];
    for (const sensor of this.sensors) {
      const { room, state, humidityRatio } = sensor;
      const limit = sensor[key];
      if (!limit || !(state[FLOW] > 0)) continue;
      const mass = standardDensity * room.zone.described.volume;
      const wanted = humidityRatioFromRelativeHumidity(room.air.temperature, limit.value, pressure);
      const gain = (mass * (humidityRatio - state[HUMIDITY])) / state[SECONDS] - state[VAPOUR];
      const supply = wanted + ((mass * (wanted - humidityRatio)) / seconds - gain) / state[FLOW];
      worst = Math.max(worst, sign * supply);
      sum += state[FLOW] * supply;
      flows += state[FLOW];
    }
    return this.given.average || flows === 0 ? sum / flows : sign * worst;
  }
}
