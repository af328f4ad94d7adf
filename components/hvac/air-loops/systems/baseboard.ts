import type { Scheduled } from '../../../building/calendar/timetable.ts';
import { RATING_DENSITY } from '../../../physics/air/densities.ts';
import { Air } from '../../air/air.ts';
import { heatingCoilOf } from '../../coils/choose.ts';
import type { Coil } from '../../coils/coil.ts';
import type { PartPlace } from '../../parts/place.ts';
import { DESIGN_HUMIDITY, flowToCarry } from '../../parts/room-design.ts';
import type { BaseboardInput } from '../schema/zone-equipment.ts';
import type { Design } from '../sizing/design.ts';
import type { System } from './system.ts';
import type { Turn } from '../../parts/zone-control.ts';
import type { Thermostat } from '../../parts/zone-book.ts';

/** How much the air that rises through the element warms at the design load, K. */
const DESIGN_RISE = 15;
/** Only a water coil depends on its air flow. This much, in kg/s, limits no other. */
const AMPLE_FLOW = 100;
/** No element warms its air further than this, K. */
const MOST_RISE = 60;
/** In which a given capacity holds, °C. */
const RATED_ROOM = 20;
/** The flow of air through an element of a given UA, over that of its water. */
const AIR_TO_WATER = 2;
const AFTER_AIR_LOOPS = { heating: 2, cooling: 2 };

/** A convector: a heating coil through which room air rises at a fixed rate. */
export class Baseboard implements System {
  private readonly zone: Thermostat;
  private readonly turn: Turn;
  private readonly coil: Coil;
  private readonly schedule: Scheduled;
  private readonly air = new Air();
  private readonly ratedFlow: number | undefined;
  /** Of a water coil that is given its capacity alone, W. */
  private readonly givenLoad: number | undefined;
  private massFlow = 0;

  constructor(
    { heatingCoil, schedule, zones }: BaseboardInput,
    zone: Thermostat,
    place: PartPlace,
  ) {
    this.zone = zone;
    this.turn = zone.control.takeTurn(zones.get(zone.described.name)!.order ?? AFTER_AIR_LOOPS);
    this.coil = heatingCoilOf(heatingCoil, place.at('heatingCoil'));
    this.schedule = place.schedule(schedule);
    if (heatingCoil.use !== 'coil/hot-water') this.ratedFlow = AMPLE_FLOW * place.copies;
    else if (heatingCoil.rating)
      this.ratedFlow = RATING_DENSITY * heatingCoil.rating.airFlow * place.copies;
    else if (heatingCoil.conductance && heatingCoil.waterFlow)
      this.ratedFlow = AIR_TO_WATER * heatingCoil.waterFlow * place.copies;
    else this.givenLoad = heatingCoil.capacity && heatingCoil.capacity * place.copies;
  }

  size(design: Design): void {
    const room = design.room(this.zone.control);
    const heatingLoad = this.givenLoad ?? room.heatingLoad;
    const heatingSetPoint = this.givenLoad === undefined ? room.heatingSetPoint : RATED_ROOM;
    const designFlow = flowToCarry(heatingLoad, DESIGN_RISE);
    this.massFlow = this.ratedFlow ?? designFlow;
    this.coil.size({
      entering: new Air().set(designFlow, heatingSetPoint, DESIGN_HUMIDITY),
      leavingTemperature: heatingSetPoint + DESIGN_RISE,
      outdoorTemperature: design.winter.temperature,
      pressure: design.pressure,
      stated: design.idealAir && { leavingHumidityRatio: DESIGN_HUMIDITY },
    });
  }

  offer(): void {
    const { control } = this.zone;
    if (this.schedule.value < 0.5) return;
    control.isInHours = true;
    this.turn.offerHeating(Math.max(this.warmBy(MOST_RISE), 0));
  }

  step(): void {
    const { control } = this.zone;
    const { effort } = this.turn;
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
