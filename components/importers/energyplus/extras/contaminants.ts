/** `ZoneAirContaminantBalance` and its sources, as `contaminants/multizone`. */
import { STANDARD_DENSITY } from '../../../physics/air/densities.ts';
import { scenarioName } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import type { IdfRoom } from '../interior/rooms.ts';
import { byName, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { combine, valuesIn, type IdfTimetable } from '../schedules/timetable.ts';
import { kindOf, type Systems } from '../systems/systems.ts';

/** m³/s for each watt of a person's metabolism. */
const CO2_PER_WATT = 3.82e-8;
/** g/mol. The generic contaminant is counted by volume, so it may as well weigh what air does. */
const AIR_MOLAR_MASS = 28.96;

type Source = [name: string, data: Data];

/** A timetable as its highest value, and a schedule of shares of that. */
function byPeak(
  source: InputObject,
  name: string,
  timetable: IdfTimetable,
  { schedules }: Systems,
): [number, unknown] {
  const peak = Math.max(...valuesIn(timetable), 0);
  const shares = combine([timetable], (value) =>
    peak > 0 ? rounded(Math.max(value, 0) / peak) : 0,
  );
  return [peak, unless<unknown>(1, schedules.derive(source, name, shares))];
}

function speciesOf(balance: InputObject, field: string, systems: Systems): Data {
  const levels = systems.schedules.timetable(balance, field, 0);
  const [peak, schedule] = byPeak(balance, `${balance.text(field)} share`, levels, systems);
  const concentration = `${peak} ppm`;
  return { outdoor: schedule === undefined ? concentration : { concentration, schedule } };
}

/** What an object gives off in a room and its copies: `rate` in m³/s, times a timetable. */
function emission(
  object: InputObject,
  { zone }: IdfRoom,
  [species, rate, timetable]: [string, number, IdfTimetable],
  systems: Systems,
): Data {
  const name = scenarioName(zone);
  const [peak, schedule] = byPeak(object, `${object.name} ${species}`, timetable, systems);
  const { multiplier } = systems.draft.zones[name];
  return dataFrom(object, {
    type: 'constant',
    species,
    zone: name,
    multiplier,
    rate: `${rounded(rate * peak)} m3/s`,
    schedule,
  });
}

function breathAndFlames(systems: Systems): Source[] {
  const { model, schedules, building, draft } = systems;
  const people = building.occupancy.crowds.map(({ object, room, count }): Source => {
    const fields = ['number_of_people_schedule_name', 'activity_level_schedule_name'];
    const watts = combine(
      fields.map((field) => schedules.timetable(object, field)),
      (share, each) => share * each,
    );
    const rate = count * object.number('carbon_dioxide_generation_rate', CO2_PER_WATT);
    return [object.name, emission(object, room, ['CO2', rate, watts], systems)];
  });
  const burners = model
    .all('GasEquipment', 'OtherEquipment')
    .filter((object) => object.number('carbon_dioxide_generation_rate', 0) > 0)
    .flatMap((object) =>
      building.rooms.named(object).map((room): Source => {
        const equipment = Object.entries(
          (draft.zones[scenarioName(room.zone)].equipment ?? {}) as Record<
            string,
            Record<string, number>
          >,
        );
        const { power = 0, powerPerArea = 0 } =
          equipment.find(([name]) => object.is('name', name))?.[1] ?? {};
        const rate =
          (power + powerPerArea * room.floorArea) * object.number('carbon_dioxide_generation_rate');
        return [
          object.name,
          emission(
            object,
            room,
            ['CO2', rate, schedules.timetable(object, 'schedule_name')],
            systems,
          ),
        ];
      }),
    );
  return [...people, ...burners];
}

function sourcesOf(object: InputObject, species: string, systems: Systems): Source[] {
  const [room] = systems.building.rooms.named(object);
  const by = (field: string, rate: number): Data =>
    emission(object, room, [species, rate, systems.schedules.timetable(object, field)], systems);
  const removal = (field: string, flow: number): Data => {
    const peak = Math.max(...valuesIn(systems.schedules.timetable(object, field)), 0);
    return dataFrom(object, { ...by(field, 0), removal: rounded(flow * peak * STANDARD_DENSITY) });
  };
  if (object.type.endsWith('RateSink')) {
    return [
      [object.name, removal('schedule_name', object.number('deposition_rate', 0) * room.volume)],
    ];
  }
  const rate = object.number('rate', 0);
  if (rate < 0) systems.refuse(object, 'its rate cannot be below 0.');
  const kind = object.type.endsWith('CutoffModel')
    ? {
        type: 'cutOff',
        cutOff: `${object.number('cutoff_generic_contaminant_at_which_emission_ceases')} ppm`,
      }
    : object.type.endsWith('DecaySource') && {
        type: 'decaying',
        timeConstant: object.number('delay_time_constant'),
      };
  const sources: Source[] = [
    [object.name, dataFrom(object, { ...by('schedule_name', rate), ...kind })],
  ];
  const cleaned = object.number('design_removal_coefficient', 0);
  if (cleaned > 0)
    sources.push([`${object.name} removal`, removal('removal_schedule_name', cleaned)]);
  return sources;
}

export function convertContaminants(systems: Systems): void {
  const { model, draft } = systems;
  const [balance] = systems.takeAll('ZoneAirContaminantBalance');
  const species: Record<string, Data> = {};
  const sources: Source[] = [];
  if (balance?.is('carbon_dioxide_concentration', 'Yes')) {
    species.CO2 = speciesOf(balance, 'outdoor_carbon_dioxide_schedule_name', systems);
    sources.push(...breathAndFlames(systems));
  }
  if (balance?.is('generic_contaminant_concentration', 'Yes')) {
    species.generic = {
      ...speciesOf(balance, 'outdoor_generic_contaminant_schedule_name', systems),
      molarMass: AIR_MOLAR_MASS,
    };
    for (const object of model.objects.filter(({ type }) =>
      /^(Surface|Zone)ContaminantSource/i.test(type),
    )) {
      if (!object.has('zone_name')) object.warn('it is left out of the concentrations.');
    }
  }
  for (const object of systems.takeAll(...kindOf('', /^ZoneContaminantSourceAndSink:/).types)) {
    const name = object.type.endsWith('CarbonDioxide') ? 'CO2' : 'generic';
    if (species[name]) sources.push(...sourcesOf(object, name, systems));
  }
  if (Object.keys(species).length === 0) return;
  draft.components.contaminants = dataFrom(balance, {
    use: 'contaminants/multizone',
    species,
    sources: byName(sources),
  });
}
