import { HourlyStatistics, type Phase, type Step } from '../../../../src/component/index.ts';
import { UNLIMITED_HEAT } from '../../../building/ports/control-profile.ts';
import { RATING_DENSITY } from '../../../physics/air/densities.ts';
import { enthalpy } from '../../../physics/air/psychrometrics.ts';
import { Air } from '../../air/air.ts';
import {
  DESIGN_HUMIDITY,
  flowToCarry,
  UNKNOWN_ROOM,
  type RoomDesign,
} from '../../parts/room-design.ts';
import type { Services } from '../../parts/services.ts';
import { USUAL_COOL_AIR } from './design-air.ts';
import type { Design, Sizer } from './design.ts';
import type { Thermostat } from '../../parts/zone-book.ts';

export const UNKNOWN_AIR = new Air().set(0, NaN, NaN);

export const UNKNOWN_DESIGN: Design = {
  summer: UNKNOWN_AIR,
  winter: UNKNOWN_AIR,
  pressure: NaN,
  room: () => UNKNOWN_ROOM,
};

/** The set points of a room that never needs cooling, or heating, °C. */
const USUAL_COOLING_SET_POINT = 24;
const USUAL_HEATING_SET_POINT = 21;
/** Room volumes a second by which a room is kept from saturating on a design day. */
const DRYING_RATE = 1 / 3600;

/** A period's record holds these, then for each room its cooling load and set point, and its heating's. */
const [HOT, HOT_HUMIDITY, COLD, COLD_HUMIDITY, PRESSURE, FIRST_ROOM] = [0, 1, 2, 3, 4, 5];
const PER_ROOM = 4;

/**
 * Stands in for the systems on the design days. It holds every set point with no limit, passes the
 * cool air that this takes through the return plenums, and records each room's largest hourly loads.
 */
export class DesignDays implements Sizer {
  private readonly prefix: string;
  private readonly factor: number;
  private readonly services: Services;
  private readonly rooms: readonly Thermostat[];
  private readonly loads: Float64Array;
  private readonly statistics: HourlyStatistics;
  private readonly record: Float64Array;
  private readonly supply = new Air();

  constructor(role: string, factor: number, rooms: readonly Thermostat[], services: Services) {
    const memory = services.memory.within('design');
    this.prefix = `airLoops ${JSON.stringify(role)} `;
    this.factor = factor;
    this.services = services;
    this.rooms = rooms;
    this.loads = new Float64Array(2 * rooms.length);
    this.statistics = new HourlyStatistics(memory, this.loads.length, 'W');
    this.record = memory.totals('record', { length: FIRST_ROOM + PER_ROOM * rooms.length });
  }

  beginPeriod(): void {
    this.statistics.reset();
    this.record.fill(NaN);
  }

  offer(): void {
    for (const { control } of this.rooms) {
      control.offerHeating(UNLIMITED_HEAT);
      control.offerCooling(UNLIMITED_HEAT, 0);
    }
  }

  step(): void {
    const { services, supply } = this;
    supply.humidityRatio = Math.min(services.outdoor.humidityRatio, DESIGN_HUMIDITY);
    for (const { control, air, plenum, described } of this.rooms) {
      const room = air.air;
      const toCool = flowToCarry(Math.max(-control.effort, 0), room.temperature - USUAL_COOL_AIR);
      const toDry = DRYING_RATE * RATING_DENSITY * described.volume;
      control.delivered = control.effort;
      air.receiveVapour(supply, toDry, 0);
      plenum?.receive(room, toCool);
    }
  }

  commit(step: Step): void {
    const { rooms, loads, record } = this;
    rooms.forEach(({ control }, i) => {
      const first = FIRST_ROOM + PER_ROOM * i;
      loads[2 * i] = Math.max(-control.delivered, 0);
      loads[2 * i + 1] = Math.max(control.delivered, 0);
      if (control.delivered < 0 && !(record[first + 1] < control.coolingSetPoint)) {
        record[first + 1] = control.coolingSetPoint;
      }
      if (control.delivered > 0 && !(record[first + 3] > control.heatingSetPoint)) {
        record[first + 3] = control.heatingSetPoint;
      }
    });
    this.statistics.add(step, loads);
    this.recordWeather();
  }

  endPeriod({ name }: Phase): Phase['values'] {
    const record = [...this.record];
    this.rooms.forEach((_, i) => {
      const first = FIRST_ROOM + PER_ROOM * i;
      record[first] = this.statistics.max(2 * i);
      record[first + 2] = this.statistics.max(2 * i + 1);
      if (Number.isNaN(record[first + 1])) record[first + 1] = USUAL_COOLING_SET_POINT;
      if (Number.isNaN(record[first + 3])) record[first + 3] = USUAL_HEATING_SET_POINT;
    });
    return { [this.prefix + name]: record };
  }

  /** Takes each figure from the period in which it is the most demanding. */
  designOf(values: Phase['values']): Design {
    const records = Object.entries(values).flatMap(([name, record]) =>
      name.startsWith(this.prefix) ? [record] : [],
    );
    if (records.length === 0) return UNKNOWN_DESIGN;
    const worst = (measure: (record: readonly number[]) => number): readonly number[] =>
      records.reduce((a, b) => (measure(b) > measure(a) ? b : a));
    const hot = worst((record) => enthalpy(record[HOT], record[HOT_HUMIDITY]));
    const cold = worst((record) => -record[COLD]);
    const designs = new Map(
      this.rooms.map(({ control }, i) => {
        const first = FIRST_ROOM + PER_ROOM * i;
        const [cooling, heating] = [first, first + 2].map((load) =>
          worst((record) => record[load]),
        );
        const room: RoomDesign = {
          coolingLoad: this.factor * cooling[first],
          coolingSetPoint: cooling[first + 1],
          heatingLoad: this.factor * heating[first + 2],
          heatingSetPoint: heating[first + 3],
        };
        return [control, room];
      }),
    );
    return {
      summer: new Air().set(0, hot[HOT], hot[HOT_HUMIDITY]),
      winter: new Air().set(0, cold[COLD], cold[COLD_HUMIDITY]),
      pressure: hot[PRESSURE],
      room: (control) => designs.get(control) ?? UNKNOWN_ROOM,
    };
  }

  private recordWeather(): void {
    const { record } = this;
    const { outdoor, pressure } = this.services;
    if (!(enthalpy(record[HOT], record[HOT_HUMIDITY]) > outdoor.enthalpy())) {
      record[HOT] = outdoor.temperature;
      record[HOT_HUMIDITY] = outdoor.humidityRatio;
    }
    if (!(record[COLD] < outdoor.temperature)) {
      record[COLD] = outdoor.temperature;
      record[COLD_HUMIDITY] = outdoor.humidityRatio;
    }
    record[PRESSURE] = pressure;
  }
}
