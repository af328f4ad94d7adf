import type { ScheduleInput } from '../../../building/calendar/schedules.ts';
import type { Scheduled } from '../../../building/calendar/timetable.ts';
import { Air } from '../../air/air.ts';
import { coolingCoilOf, heatingCoilOf } from '../../coils/choose.ts';
import type { Coil } from '../../coils/coil.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { HandlerInput } from '../schema/handler.ts';
import { temperatureSchedule } from '../handler/supply-set-point.ts';

/** The cold and the hot deck of a dual-duct or multizone system, side by side after the fan. */
export class Decks {
  readonly cold = new Air();
  readonly hot = new Air();
  readonly coolingCoil: Coil | undefined;
  readonly heatingCoil: Coil | undefined;
  readonly hotTemperature: Scheduled;

  constructor(
    given: HandlerInput & { readonly hotAirTemperature: ScheduleInput },
    place: PartPlace,
  ) {
    const { coolingCoil, heatingCoil } = given;
    this.coolingCoil = coolingCoil && coolingCoilOf(coolingCoil, place.at('coolingCoil'));
    this.heatingCoil = heatingCoil && heatingCoilOf(heatingCoil, place.at('heatingCoil'));
    this.hotTemperature = temperatureSchedule(given.hotAirTemperature, 'hotAirTemperature', place);
  }

  /** Flows are in kg/s. Returns the cold air. */
  run(supply: Air, coldFlow: number, hotFlow: number, coldTemperature: number): Air {
    const { cold, hot } = this;
    cold.draw(supply, coldFlow);
    hot.draw(supply, hotFlow);
    this.coolingCoil?.run(cold, coldTemperature);
    this.heatingCoil?.run(hot, this.hotTemperature.value);
    return cold;
  }

  account(): void {
    this.coolingCoil?.account(1);
    this.heatingCoil?.account(1);
  }
}
