/** Air that passes between zones. */
import { SECONDS_PER_HOUR } from '../../../../src/component/index.ts';
import { CONSTRUCTION } from '../definitions/constructions.ts';
import { scenarioName } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { rounded, type Data, type Item } from '../scenario-data.ts';
import { combine, valuesIn } from '../schedules/timetable.ts';
import { designFlow } from './outdoor-air.ts';
import type { Interior } from './people.ts';
import type { IdfRoom } from './rooms.ts';

const LIMITS = {
  lowestIndoor: 'minimum_receiving',
  highestIndoor: 'maximum_receiving',
  lowestSource: 'minimum_source',
  highestSource: 'maximum_source',
  lowestOutdoor: 'minimum_outdoor',
  highestOutdoor: 'maximum_outdoor',
};

/** A difference above 0 asks for a source that is warmer by that, and one below for a cooler one. */
function differenceOf(object: InputObject, { schedules }: Interior): Data {
  const constant = object.number('delta_temperature', 0);
  const given = schedules.timetable(object, 'delta_temperature_schedule_name', constant);
  const signs = new Set([...valuesIn(given)].map(Math.sign));
  if (signs.size > 1) {
    object.warn(
      'its temperature difference keeps one sense, even where its schedule changes sign.',
    );
  }
  const sense = signs.has(1) ? 1 : signs.has(-1) ? -1 : 0;
  if (sense === 0) return {};
  const least = combine([given], (it) => Math.max(0, sense * it));
  const key = sense > 0 ? 'leastDifference' : 'warmerBy';
  return { [key]: schedules.derive(object, `${object.name} difference`, least) };
}

function mixing(object: InputObject, interior: Interior): Item[] {
  const { rooms, schedules } = interior;
  const [[room], [source]] = ['zone_name', 'source_zone_name'].map((field) =>
    rooms.named(object, field),
  );
  if (!room || !source || room.zone === source.zone) return [];
  const limits = Object.entries(LIMITS).flatMap(([key, name]) => {
    const field = `${name}_temperature_schedule_name`;
    return object.has(field) ? [[key, schedules.use(object, field)]] : [];
  });
  const data = {
    with: scenarioName(source.zone),
    oneWay: object.type === 'ZoneMixing' || undefined,
    ...designFlow(object, room, interior),
    schedule: schedules.factor(object, 'schedule_name'),
    ...differenceOf(object, interior),
    ...Object.fromEntries(limits),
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
