import { quantity, SECONDS_PER_HOUR } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/schedules.ts';
import { defineEquipment, type Duty } from '../equipment.ts';
import { fraction, SHARE } from '../plant-room.ts';

/** A tank fuller than this does not start the plant just to make up its losses. */
const FULL = 0.99;

/** Of a tank that is charged to `charged` and gives up `range`, at a state of charge from 0 to 1. */
export function tankTemperature(duty: Duty, charged: number, range: number, state: number): number {
  return charged - duty * range * (1 - state);
}

/**
 * Chilled or hot water storage as a bucket of energy (DOE-2.2 Dictionary, 2009):
 *
 *     dE/dt = charge − discharge − UA·|T − T_around|
 *
 * T runs from the loop's design return temperature when empty to its supply temperature when full.
 * The tank charges from the spare capacity of the loop's other units while `charge` is above zero.
 */
export const storageTank = defineEquipment({
  name: 'storage/tank',
  parameters: {
    /** One hour at `capacity` by default. */
    energy: quantity('J', { above: 0 }).optional(),
    /** Shares of `capacity`, the fastest that it can charge or discharge. */
    charge: scheduleSchema,
    discharge: scheduleSchema.default(1),
    lossConductance: quantity('W/K', { min: 0 }).default(0),
    initialCharge: fraction.default(0),
  },
  create(given, place) {
    const { room, duty } = place;
    const { designTemperature, temperatureDifference, surroundingTemperature } =
      place.loop.settings;
    const charge = room.timetable.add(given.charge, place.pathOf('charge'), SHARE);
    const discharge = room.timetable.add(given.discharge, place.pathOf('discharge'), SHARE);
    const state = room.memory.state(1, given.initialCharge);
    let rating = 0;
    let energy = 0;
    /** The rate that would change the state by this much over the step, W. */
    const rateFor = (change: number): number => (change * energy) / room.seconds;
    return {
      leads: true,
      size(designLoad) {
        rating = given.capacity ?? designLoad;
        energy = given.energy ?? rating * SECONDS_PER_HOUR;
        return rating;
      },
      capacity: () =>
        charge.value > 0 ? 0 : Math.min(discharge.value * rating, rateFor(state[0])),
      intake: () => (state[0] < FULL ? Math.min(charge.value * rating, rateFor(1 - state[0])) : 0),
      run(load) {
        if (energy === 0) return;
        const before = state[0];
        const temperature = tankTemperature(duty, designTemperature, temperatureDifference, before);
        const leak = duty * given.lossConductance * (temperature - surroundingTemperature);
        const loss = Math.min(Math.max(leak, 0), rateFor(before) - load);
        state[0] = Math.max(before - ((load + loss) * room.seconds) / energy, 0);
        room.account.surroundings -= duty * loss;
        room.account.storedInTanks += duty * rateFor(state[0] - before);
      },
    };
  },
});
