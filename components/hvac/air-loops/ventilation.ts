import type { Scheduled } from '../../building/calendar/timetable.ts';
import type { Zone } from '../../building/description/zones.ts';
import { roomAirDensity } from '../../physics/air/densities.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Setting } from '../parts/readings.ts';
import type { Services } from '../parts/services.ts';
import type { Room } from './room.ts';
import type { HandlerInput } from './schema.ts';
import type { ZoneBook } from '../parts/zone-book.ts';

type OutdoorAirInput = HandlerInput['outdoorAir'];

/** Of carbon dioxide, over that of air. */
export const CO2_RELATIVE_DENSITY = 44.01 / 28.9645;
/** Parts per million by volume of carbon dioxide in each kg/kg. */
const PPM_PER_MASS_FRACTION = 1e6 / CO2_RELATIVE_DENSITY;

/** The outdoor air that a zone's floor and its people at full occupancy call for, m³/s. */
export function requirementOf(given: OutdoorAirInput, { floorArea, people }: Zone): number {
  const occupants = people.reduce((sum, { count }) => sum + count, 0);
  return given.flowPerArea * floorArea + given.flowPerPerson * occupants;
}

/**
 * The least outdoor air of an air handler: the sum of its rates, weighed at 20 °C. Under demand
 * control all but the rate per area opens in proportion to the highest CO₂ among its rooms.
 */
export class Ventilation {
  /** m³/s */
  readonly designFlow: number;
  /** In this step, kg/s. */
  massFlow = 0;
  private readonly floorFlow: number;
  private readonly control: OutdoorAirInput['demandControl'];
  private readonly sensors: readonly Setting[];
  private readonly schedule: Scheduled;
  private readonly rooms: readonly Room[];
  private readonly services: Services;

  constructor(given: OutdoorAirInput, rooms: readonly Room[], zones: ZoneBook, place: PartPlace) {
    const described = rooms.map(({ zone }) => zone.described);
    const { demandControl } = given;
    this.designFlow = described.reduce(
      (sum, zone) => sum + requirementOf(given, zone),
      given.flow * place.copies,
    );
    this.floorFlow = described.reduce(
      (sum, { floorArea }) => sum + given.flowPerArea * floorArea,
      0,
    );
    this.control = demandControl;
    this.sensors = demandControl
      ? described.map(({ name }) => zones.sensor(name, demandControl.species))
      : [];
    this.schedule = place.schedule(given.schedule);
    this.rooms = rooms;
    this.services = place.services;
  }

  beginStep(): void {
    const { rooms, floorFlow } = this;
    const scheduled = this.schedule.value;
    const volume = floorFlow + this.demand() * (this.designFlow - floorFlow);
    this.massFlow = scheduled * volume * roomAirDensity(this.services.pressure);
    for (let i = 0; i < rooms.length; i++) rooms[i].beginStep(scheduled);
  }

  private demand(): number {
    const { control, sensors } = this;
    if (!control) return 1;
    let highest = 0;
    for (let i = 0; i < sensors.length; i++) highest = Math.max(highest, sensors[i].value);
    return clamp(
      (highest * PPM_PER_MASS_FRACTION - control.from) / (control.to - control.from),
      0,
      1,
    );
  }
}
