import type { Scheduled } from '../../../building/calendar/timetable.ts';
import type { Zone } from '../../../building/description/zones.ts';
import { roomAirDensity } from '../../../physics/air/densities.ts';
import { clamp } from '../../../physics/numerics/interpolation.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Setting } from '../../parts/readings.ts';
import type { Services } from '../../parts/services.ts';
import { multiZoneFlow } from '../sizing/requirement.ts';
import type { Room } from './room.ts';
import type { HandlerInput } from '../schema/handler.ts';
import type { ZoneBook } from '../../parts/zone-book.ts';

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
 * The zones' own needs, a least fraction and exhaust fans may each raise it.
 */
export class Ventilation {
  /** What the rules of sizing call for, and the design flow of the supply air; m³/s. */
  sizedFlow = 0;
  supplyFlow = NaN;
  /** By its rates in this step, kg/s. */
  massFlow = 0;
  private readonly given: OutdoorAirInput;
  private readonly givenFlow: number;
  private readonly fractions: Record<'minimum' | 'maximum', Scheduled | undefined>;
  private readonly byZone: Scheduled | undefined;
  private readonly maximumFlow: number;
  /** In this step, kg/s. */
  private exhaustFlow = 0;
  private mostFlow = Infinity;
  private supplyMassFlow = NaN;
  private readonly floorFlow: number;
  private readonly control: OutdoorAirInput['demandControl'];
  private readonly sensors: readonly Setting[];
  private readonly schedule: Scheduled;
  private readonly rooms: readonly Room[];
  private readonly services: Services;

  constructor(given: OutdoorAirInput, rooms: readonly Room[], zones: ZoneBook, place: PartPlace) {
    const described = rooms.map(({ zone }) => zone.described);
    const { demandControl } = given;
    const fraction = (key: 'minimumFraction' | 'maximumFraction'): Scheduled | undefined =>
      given[key] === undefined ? undefined : place.schedule(given[key], key);
    if (given.byZone && !rooms.some(({ need }) => need))
      throw place.refusal('has no zone with an outdoorAir of its own. Give them one.', 'byZone');
    this.given = given;
    this.fractions = { minimum: fraction('minimumFraction'), maximum: fraction('maximumFraction') };
    this.byZone = given.byZone && place.at('byZone').schedule(given.byZone.schedule);
    this.maximumFlow = (given.maximumFlow ?? Infinity) * place.copies;
    this.givenFlow = described.reduce(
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

  /** m³/s */
  get designFlow(): number {
    return this.given.sized ? this.givenFlow + this.sizedFlow : this.givenFlow;
  }

  /** To which its volumes refer at a pressure in Pa, kg/m³. */
  densityAt(pressure: number): number {
    return roomAirDensity(this.services.standardPressure ?? pressure);
  }

  /** `supplyDensity` is that to which the supply flow refers. */
  beginStep(isCycling: boolean, supplyDensity: number): void {
    const { rooms, floorFlow, given } = this;
    const scheduled = this.schedule.value;
    const volume = floorFlow + this.demand() * (this.designFlow - floorFlow);
    const density = this.densityAt(this.services.pressure);
    this.massFlow = scheduled * volume * density;
    this.mostFlow = this.maximumFlow * density;
    this.supplyMassFlow = this.supplyFlow * supplyDensity;
    this.exhaustFlow = 0;
    for (let i = 0; i < rooms.length; i++) {
      rooms[i].beginStep(scheduled, isCycling);
      rooms[i].need?.beginStep(density, given.byZone?.followsPeople ?? false);
      this.exhaustFlow += rooms[i].exhaustFlow;
    }
  }

  /** Of a supply flow, kg/s. The rooms' flows must be set. */
  leastOf(supply: number): number {
    let least = this.given.proportional
      ? this.massFlow * (supply / this.supplyMassFlow || 0)
      : this.massFlow;
    if (this.byZone && this.byZone.value >= 0.5) least = Math.max(least, this.zonesNeed(supply));
    least = Math.max(least, supply * (this.fractions.minimum?.value ?? 0));
    return Math.max(
      Math.min(least, this.mostOf(supply)),
      Math.min(this.exhaustFlow, this.mostFlow),
    );
  }

  mostOf(supply: number): number {
    const { maximum } = this.fractions;
    return maximum ? Math.min(this.mostFlow, supply * maximum.value) : this.mostFlow;
  }

  private zonesNeed(supply: number): number {
    let [breathed, needed, largestShare] = [0, 0, 0];
    for (const { need, primaryFlow, inducedFlow } of this.rooms) {
      if (!need) continue;
      breathed += need.breathed;
      needed += need.massFlow;
      if (primaryFlow > 0)
        largestShare = Math.max(largestShare, need.massFlow / (primaryFlow + inducedFlow));
    }
    return this.given.byZone!.method === 'sum'
      ? needed
      : multiZoneFlow(breathed, supply, largestShare);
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
