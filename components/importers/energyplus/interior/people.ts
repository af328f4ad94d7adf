/** Who is in each room. */
import { groupBy, sumOver } from '../../../../src/component/index.ts';
import type { IdfConversion } from '../conversion.ts';
import type { InputObject } from '../file/input-object.ts';
import type { IdfModel } from '../file/model.ts';
import { rounded, unless, type Item } from '../scenario-data.ts';
import type { IdfRoom, Rooms } from './rooms.ts';

/** A conversion that knows the rooms and who is in them. */
export interface Interior extends IdfConversion {
  readonly rooms: Rooms;
  readonly occupancy: Occupancy;
}

/** The people of one object in one room, at full occupancy. */
interface Crowd {
  readonly object: InputObject;
  readonly room: IdfRoom;
  readonly count: number;
}

function headCount(people: InputObject, { floorArea }: IdfRoom): number {
  const methods = {
    People: () => people.number('number_of_people', 0),
    'People/Area': () => floorArea * people.number('people_per_floor_area', 0),
    'Area/Person': () => floorArea / (people.number('floor_area_per_person', 0) || Infinity),
  };
  return people.choice('number_of_people_calculation_method', methods, 'People')();
}

export class Occupancy {
  readonly crowds: readonly Crowd[];
  private readonly byZone: ReadonlyMap<InputObject, Crowd[]>;

  constructor(model: IdfModel, rooms: Rooms) {
    this.crowds = model
      .all('People')
      .flatMap((object) =>
        rooms.named(object).map((room) => ({ object, room, count: headCount(object, room) })),
      );
    this.byZone = groupBy(this.crowds, ({ room }) => room.zone);
  }

  /** The people of a whole zone spread over its spaces by floor area. */
  crowdsIn(room: IdfRoom): Crowd[] {
    return (this.byZone.get(room.zone) ?? []).flatMap((crowd) => {
      if (room.object === room.zone || crowd.room === room) return crowd;
      if (crowd.room.object !== room.zone) return [];
      return { ...crowd, count: (crowd.count * room.floorArea) / (crowd.room.floorArea || 1) };
    });
  }

  countIn(room: IdfRoom): number {
    return sumOver(this.crowdsIn(room), ({ count }) => count);
  }
}

function peopleOf({ object, room, count }: Crowd, { schedules }: IdfConversion): Item {
  const data = {
    count: rounded(count),
    schedule: unless<unknown>(1, schedules.use(object, 'number_of_people_schedule_name')),
    activity: schedules.use(object, 'activity_level_schedule_name'),
    sensible: object.optionalNumber('sensible_heat_fraction'),
    radiant: object.number('fraction_radiant', 0.3),
  };
  return { zone: room.zone, key: 'people', object, data };
}

export function convertPeople(interior: Interior): Item[] {
  return interior.occupancy.crowds.map((crowd) => peopleOf(crowd, interior));
}
