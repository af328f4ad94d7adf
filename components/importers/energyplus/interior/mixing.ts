/** Air that passes between zones. */
import { SECONDS_PER_HOUR } from '../../../../src/component/index.ts';
import { CONSTRUCTION } from '../definitions/constructions.ts';
import { scenarioName } from '../fabric/faces.ts';
import { MIXING_LIMITS } from '../file/fields/loads.ts';
import type { InputObject } from '../file/input-object.ts';
import { wordsOf } from '../file/layout.ts';
import { rounded, type Item } from '../scenario-data.ts';
import { designFlow } from './outdoor-air.ts';
import type { Interior } from './people.ts';
import type { IdfRoom } from './rooms.ts';

/** A one-way flow that has a like one coming back is half of an exchange. */
function shareOfExchange(object: InputObject, { model }: Interior): number {
  if (object.type === 'ZoneCrossMixing') return 1;
  const isReturned = model
    .all('ZoneMixing')
    .some(
      (other) =>
        other.is('zone_name', object.text('source_zone_name')) &&
        other.is('source_zone_name', object.text('zone_name')),
    );
  if (!isReturned) object.warn('as much air flows back, so it affects its source zone too.');
  return isReturned ? 0.5 : 1;
}

function mixing(object: InputObject, interior: Interior): Item[] {
  const { rooms, schedules } = interior;
  const [[room], [source]] = ['zone_name', 'source_zone_name'].map((field) =>
    rooms.named(object, field),
  );
  if (!room || !source || room.zone === source.zone) return [];
  const difference = object.number('delta_temperature', 0);
  if (difference < 0 || wordsOf(MIXING_LIMITS).some((field) => object.has(field))) {
    object.warn('of its temperature limits, only a constant difference above 0 is kept.');
  }
  const [[unit, rate]] = Object.entries(designFlow(object, room, interior));
  const data = {
    with: scenarioName(source.zone),
    [unit]: Number(rate) * (difference > 0 ? 1 : shareOfExchange(object, interior)),
    schedule: schedules.factor(object, 'schedule_name'),
    leastDifference: difference > 0 ? difference : undefined,
  };
  return [{ zone: room.zone, key: 'mixing', object, data }];
}

/** An air boundary mixes each pair of zones once, by the volume of the smaller one. */
function acrossAirBoundaries(room: IdfRoom, { model, rooms, schedules }: Interior): Item[] {
  const boundaries = new Map<InputObject, InputObject>();
  for (const { object, neighbour } of room.faces) {
    const construction = model.follow(object, 'construction_name', CONSTRUCTION);
    const mixes = construction.is('air_exchange_method', 'SimpleMixing');
    if (mixes && neighbour && room.zone.name < neighbour.name)
      boundaries.set(neighbour, construction);
  }
  return [...boundaries].map(([neighbour, object]) => {
    const volume = Math.min(room.volume, rooms.whole(neighbour).volume);
    const data = {
      with: scenarioName(neighbour),
      flow: rounded(
        (volume * object.number('simple_mixing_air_changes_per_hour', 0.5)) / SECONDS_PER_HOUR,
      ),
      schedule: schedules.factor(object, 'simple_mixing_schedule_name'),
    };
    return { zone: room.zone, key: 'mixing', object, data };
  });
}

export function convertMixing(interior: Interior): Item[] {
  const { model, rooms } = interior;
  return [
    ...model.all('ZoneMixing', 'ZoneCrossMixing').flatMap((it) => mixing(it, interior)),
    ...rooms.zones.flatMap((room) => acrossAirBoundaries(room, interior)),
  ];
}
