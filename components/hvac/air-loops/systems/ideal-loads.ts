import type { Scheduled } from '../../../building/calendar/timetable.ts';
import { UNLIMITED_HEAT } from '../../../building/ports/control-profile.ts';
import { saturationHumidityRatio, vapourEnthalpy } from '../../../physics/air/psychrometrics.ts';
import { Air } from '../../air/air.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Tally } from '../../parts/readings.ts';
import type { Thermostat } from '../../parts/zone-book.ts';
import type { Turn } from '../../parts/zone-control.ts';
import type { IdealInput } from '../schema/zone-equipment.ts';
import type { System } from './system.ts';

/** The supply air counts as at least this far from the room's temperature, K. */
const LEAST_DIFFERENCE = 1;

/** Holds a zone's set points with as much air of a given state as that takes, and no equipment. */
export class IdealLoads implements System {
  private readonly given: IdealInput;
  private readonly zone: Thermostat;
  private readonly place: PartPlace;
  private readonly turn: Turn;
  private readonly schedule: Scheduled;
  private readonly meters: Record<'heating' | 'cooling', Tally | undefined>;
  private readonly supply = new Air();

  constructor(given: IdealInput, zone: Thermostat, place: PartPlace) {
    const meterOf = (use: 'heating' | 'cooling'): Tally | undefined => {
      const { fuel } = given[use];
      return fuel === undefined ? undefined : place.services.meter(fuel, use);
    };
    this.given = given;
    this.zone = zone;
    this.place = place;
    this.turn = zone.control.takeTurn(given.zones.get(zone.described.name)!.order);
    this.schedule = place.schedule(given.schedule);
    this.meters = { heating: meterOf('heating'), cooling: meterOf('cooling') };
  }

  size(): void {}

  offer(): void {
    const { heating, cooling } = this.given;
    const { copies } = this.place;
    if (this.schedule.value < 0.5) return;
    this.zone.control.isInHours = true;
    this.turn.offerHeating(
      heating.capacity === undefined ? UNLIMITED_HEAT : heating.capacity * copies,
    );
    this.turn.offerCooling(
      cooling.capacity === undefined ? UNLIMITED_HEAT : cooling.capacity * copies,
      0,
    );
  }

  step(): void {
    const { effort } = this.turn;
    if (effort === 0) return;
    const { air, control } = this.zone;
    const { heat, water } = this.place.services;
    const before = air.vapour;
    const supply = this.supplyFor(effort);
    air.receiveVapour(
      supply,
      supply.massFlow,
      supply.humidityRatio === air.air.humidityRatio ? 1 : 0,
    );
    const vapour = air.vapour - before;
    const latent = vapour * vapourEnthalpy(air.air.temperature);
    control.delivered += effort;
    (vapour > 0 ? water.humidification : water.condensate).value += vapour;
    (effort > 0 ? heat.heating : heat.cooling).value += effort + latent;
    const { heating, cooling } = this.meters;
    if (heating) heating.value += Math.max(effort, 0) + Math.max(latent, 0);
    if (cooling) cooling.value -= Math.min(effort, 0) + Math.min(latent, 0);
  }

  commit(): void {}

  private supplyFor(effort: number): Air {
    const { heating, cooling } = this.given;
    const room = this.zone.air.air;
    const { temperature, humidityRatio } = effort > 0 ? heating : cooling;
    const difference = Math.max(
      Math.sign(effort) * (temperature - room.temperature),
      LEAST_DIFFERENCE,
    );
    const massFlow = Math.abs(effort) / (room.specificHeat() * difference);
    const ratio = effort < 0 ? cooling.sensibleHeatRatio : undefined;
    let wanted = humidityRatio ?? room.humidityRatio;
    if (ratio !== undefined) {
      const dried = (-effort * (1 / ratio - 1)) / (massFlow * vapourEnthalpy(room.temperature));
      wanted = Math.min(
        Math.max(room.humidityRatio - dried, humidityRatio ?? 0),
        room.humidityRatio,
      );
    }
    const isSensible = humidityRatio === undefined && ratio === undefined;
    const saturated = isSensible
      ? Infinity
      : saturationHumidityRatio(temperature, this.place.services.pressure);
    return this.supply.set(massFlow, temperature, Math.min(wanted, saturated));
  }
}
