import { quantity, suggest } from '../../../../src/component/index.ts';
import type { Measure } from '../../../building/calendar/schedules.ts';
import type { Scheduled } from '../../../building/calendar/timetable.ts';
import type { Surface } from '../../../building/description/fabric/surfaces.ts';
import { clamp } from '../../../physics/numerics/interpolation.ts';
import type { PartPlace } from '../../parts/place.ts';
import { UNKNOWN_ROOM, type RoomDesign } from '../../parts/room-design.ts';
import type { ServedZone, ZoneBook } from '../../parts/zone-book.ts';
import type { ZoneControl } from '../../parts/zone-control.ts';
import type { RadiantHeaterInput, RadiantInput } from '../schema/radiant.ts';
import type { Design } from '../sizing/design.ts';

const SET_POINT: Measure = { value: quantity('degC', { min: -100, max: 200 }), off: NaN };

/** A surface, which may be another zone's, as the envelope's ports know it. */
export interface Contact {
  readonly surface: Surface;
  readonly index: number;
  /** False if the zone is at its outside face. */
  readonly isInside: boolean;
  /** m², in all copies of the zone. */
  readonly area: number;
}

/** The zone of a radiant system: its sensor, its surfaces and its design loads. */
export class RadiantZone {
  readonly served: ServedZone;
  private readonly control: ZoneControl | undefined;
  private readonly zones: ZoneBook;
  private readonly place: PartPlace;
  private readonly sensor: RadiantInput['sensor'];
  private readonly schedule: Scheduled;
  private readonly index: number;
  private airTemperature = NaN;
  humidityRatio = NaN;

  constructor(
    given: RadiantInput | RadiantHeaterInput,
    name: string,
    zones: ZoneBook,
    place: PartPlace,
  ) {
    if (given.zones.size > 1)
      throw place.refusal('must be one zone. Give each its own system.', 'zones');
    const path = [...place.path, 'zones', name];
    this.served = zones.serve(name, path);
    this.control = this.served.described.thermostat && zones.control(name, path).control;
    this.zones = zones;
    this.place = place;
    this.sensor = given.sensor;
    this.schedule = place.schedule(given.schedule);
    this.index = place.services.faces.addZone(name);
  }

  contactWith(name: string): Contact {
    const { surfaces, zones } = this.zones.building;
    const zone = zones.indexOf(this.served.described);
    const own = surfaces.filter((it) => it.area > 0);
    const surface = own.find((it) => it.name === name);
    if (!surface) {
      const hint = suggest(
        name,
        own.map((it) => it.name),
      );
      throw this.place.refusal(`"${name}" is no opaque surface. ${hint}`, 'surfaces');
    }
    const index = this.place.services.faces.addSurface(name);
    return {
      surface,
      index,
      isInside: surface.otherZone !== zone,
      area: surface.area * this.place.copies,
    };
  }

  loadsIn(design: Design): RoomDesign {
    return this.control ? design.room(this.control) : UNKNOWN_ROOM;
  }

  /** Notes the air as the last step left it. */
  beginStep(): void {
    this.airTemperature = this.served.air.air.temperature;
    this.humidityRatio = this.served.air.air.humidityRatio;
    if (this.control && this.schedule.value >= 0.5) this.control.isInHours = true;
  }

  /** The share of full output that a band asks for. `sign` is 1 for heating, and −1 for cooling. */
  follow(
    band: Pick<RadiantHeaterInput, 'setPoint' | 'throttlingRange'>,
    sign: number,
    place: PartPlace,
  ): () => number {
    const setPoint = place.services.timetable.add(
      band.setPoint,
      [...place.path, 'setPoint'],
      SET_POINT,
    );
    return () => {
      const share = 0.5 + (sign * (setPoint.value - this.sensed())) / band.throttlingRange;
      return this.schedule.value >= 0.5 ? clamp(share, 0, 1) || 0 : 0;
    };
  }

  private sensed(): number {
    const { sensor, airTemperature } = this;
    const { faces, outdoor } = this.place.services;
    if (sensor === 'air') return airTemperature;
    if (sensor === 'outdoor') return outdoor.temperature;
    const radiant = faces.radiantTemperatureOf(this.index);
    return sensor === 'radiant' ? radiant : (radiant + airTemperature) / 2;
  }
}
