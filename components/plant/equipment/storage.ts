import { quantity, SECONDS_PER_HOUR } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { defineEquipment, type Duty } from '../equipment.ts';
import { fraction, SCHEDULED_SHARE } from '../plant-room.ts';

/** Once full, a tank waits until it falls to this, so that its losses alone do not run the plant. */
const RECHARGE_BELOW = 0.99;
const ROUNDING = 1e-9;

const [CHARGE, WAS_FILLED] = [0, 1];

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
  summary: 'Stores chilled or hot water, from the spare capacity of the other units.',
  parameters: {
    energy: quantity('J', { above: 0, plausible: { min: 1e5, slips: ['kWh', 'ton h'] } })
      .optional()
      .describe('What it holds when full. One hour at `capacity` if left out.'),
    charge: scheduleSchema.describe(
      'How fast it may charge, as a share of `capacity`. It does not discharge while this is above 0.',
    ),
    discharge: scheduleSchema
      .default(1)
      .describe('How fast it may discharge, as a share of `capacity`.'),
    lossConductance: quantity('W/K', { min: 0 })
      .default(0)
      .describe("From the tank to the loop's surroundings."),
    initialCharge: fraction.default(0).describe('How full it starts.'),
  },
  create(given, place) {
    const { room, duty } = place;
    const { designTemperature, temperatureDifference, surroundingTemperature } =
      place.loop.settings;
    const charge = room.timetable.add(given.charge, place.pathOf('charge'), SCHEDULED_SHARE);
    const discharge = room.timetable.add(
      given.discharge,
      place.pathOf('discharge'),
      SCHEDULED_SHARE,
    );
    const state = place.memory.state('tank', { slots: { charge: '1', wasFilled: '1' } });
    state[CHARGE] = given.initialCharge;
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
        charge.value > 0 ? 0 : Math.min(discharge.value * rating, rateFor(state[CHARGE])),
      intake: () =>
        state[WAS_FILLED] ? 0 : Math.min(charge.value * rating, rateFor(1 - state[CHARGE])),
      run(load) {
        if (energy === 0) return;
        const before = state[CHARGE];
        const temperature = tankTemperature(duty, designTemperature, temperatureDifference, before);
        const leak = duty * given.lossConductance * (temperature - surroundingTemperature);
        const loss = Math.min(Math.max(leak, 0), rateFor(before) - load);
        state[CHARGE] = Math.max(before - ((load + loss) * room.seconds) / energy, 0);
        if (-load >= rateFor(1 - before - ROUNDING)) state[WAS_FILLED] = 1;
        if (state[CHARGE] < RECHARGE_BELOW) state[WAS_FILLED] = 0;
        room.account.surroundings -= duty * loss;
        room.account.storedInTanks += duty * rateFor(state[CHARGE] - before);
      },
    };
  },
});
