import type { Scheduled } from '../../building/calendar/timetable.ts';
import { RATING_DENSITY } from '../../physics/air/densities.ts';
import { Air } from '../air/air.ts';
import { heatingCoilOf } from '../coils/choose.ts';
import type { Coil } from '../coils/coil.ts';
import type { PartPlace } from '../parts/place.ts';
import { DESIGN_HUMIDITY, flowToCarry } from '../parts/room-design.ts';
import type { BaseboardInput } from './schema.ts';
import type { Design, System } from './system.ts';
import type { Thermostat } from '../parts/zone-book.ts';

/** How much the air that rises through the element warms at the design load, K. */
const DESIGN_RISE = 15;
/** Only a water coil depends on its air flow. This much, in kg/s, limits no other. */
const AMPLE_FLOW = 100;
/** No element warms its air further than this, K. */
const MOST_RISE = 60;

/** A convector: a heating coil through which room air rises at a fixed rate. It follows any air loop. */
export class Baseboard implements System {
  private readonly zone: Thermostat;
  private readonly coil: Coil;
  private readonly schedule: Scheduled;
  private readonly air = new Air();
  private readonly ratedFlow: number | undefined;
  private massFlow = 0;
  private reach = 0;

  constructor({ heatingCoil, schedule }: BaseboardInput, zone: Thermostat, place: PartPlace) {
    this.zone = zone;
    this.coil = heatingCoilOf(heatingCoil, place.at('heatingCoil'));
    this.schedule = place.schedule(schedule);
    if (heatingCoil.use !== 'coil/hot-water') this.ratedFlow = AMPLE_FLOW * place.copies;
    else if (heatingCoil.rating)
      this.ratedFlow = RATING_DENSITY * heatingCoil.rating.airFlow * place.copies;
  }

  size(design: Design): void {
    const { heatingLoad, heatingSetPoint } = design.room(this.zone.control);
    const designFlow = flowToCarry(heatingLoad, DESIGN_RISE);
    this.massFlow = this.ratedFlow ?? designFlow;
    this.coil.size({
      entering: new Air().set(designFlow, heatingSetPoint, DESIGN_HUMIDITY),
      leavingTemperature: heatingSetPoint + DESIGN_RISE,
      outdoorTemperature: design.winter.temperature,
      pressure: design.pressure,
    });
  }

  offer(): void {
    const { control } = this.zone;
    this.reach = 0;
    if (this.schedule.value < 0.5) return;
    control.isInHours = true;
    this.reach = Math.max(this.warmBy(MOST_RISE), 0);
    control.offerHeating(this.reach);
  }

  step(): void {
    const { control } = this.zone;
    const effort = Math.min(control.effort, this.reach);
    if (effort <= 0) return;
    control.delivered += this.warmBy(effort / (this.massFlow * this.zone.air.air.specificHeat()));
    this.coil.account(1);
  }

  commit(): void {}

  private warmBy(rise: number): number {
    const air = this.air.draw(this.zone.air.air, this.massFlow);
    this.coil.run(air, air.temperature + rise);
    return this.coil.heat;
  }
}
