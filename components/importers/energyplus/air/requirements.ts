import { sumOver } from '../../../../src/component/index.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, rounded, unless, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';

export const REQUIREMENT = 'design_specification_outdoor_air_object_name';
export const DISTRIBUTION = 'design_specification_zone_air_distribution_object_name';

const RATES = {
  flowPerPerson: ['Flow/Person', 'outdoor_air_flow_per_person'],
  flowPerArea: ['Flow/Area', 'outdoor_air_flow_per_floor_area'],
  flow: ['Flow/Zone', 'outdoor_air_flow_per_zone'],
  airChanges: ['AirChanges/Hour', 'outdoor_air_flow_air_changes_per_hour'],
} as const;

type Rates = Record<keyof typeof RATES, number>;

function ratesOf(specification: InputObject): Rates {
  const method = specification.text('outdoor_air_method').toLowerCase() || 'flow/person';
  const rates = Object.entries(RATES).map(([key, [own, field]]) => {
    const counts = method === own.toLowerCase() || !method.includes('/');
    return [key, counts ? specification.number(field, key === 'flowPerPerson' ? 0.00944 : 0) : 0];
  });
  return Object.fromEntries(rates);
}

/** The spaces of a zone add up, each with its own people and floor. */
function ratesOfSpaces(systems: Systems, spaces: readonly [InputObject, InputObject][]): Rates {
  const { rooms, occupancy } = systems.building;
  const needs = spaces.map(([row, specification]) => {
    const [room] = rooms.named(row, 'space_name');
    const rates = ratesOf(specification);
    const people = occupancy.countIn(room);
    const others = [
      rates.flowPerArea * room.floorArea,
      rates.flow,
      (rates.airChanges * room.volume) / 3600,
    ];
    return specification.is('outdoor_air_method', 'Maximum')
      ? { people, forPeople: 0, flow: Math.max(rates.flowPerPerson * people, ...others) }
      : { people, forPeople: rates.flowPerPerson * people, flow: sumOver(others, (it) => it) };
  });
  const [people, forPeople, flow] = (['people', 'forPeople', 'flow'] as const).map((key) =>
    sumOver(needs, (it) => it[key]),
  );
  return {
    flowPerPerson: rounded(forPeople && forPeople / people),
    flow: rounded(flow),
    flowPerArea: 0,
    airChanges: 0,
  };
}

/** The `outdoorAir` of a zone, from an object that names a specification and perhaps a distribution. */
export function requirementOf(
  systems: Systems,
  from: InputObject,
  distributor = from,
): Data | undefined {
  const { model, schedules } = systems;
  if (!from.has(REQUIREMENT)) return undefined;
  const kind = kindOf('specification of outdoor air', /^DesignSpecification:OutdoorAir/);
  const given = model.follow(from, REQUIREMENT, kind);
  const spaces = given.rows.map((row): [InputObject, InputObject] => [
    row,
    model.follow(row, `space_${REQUIREMENT}`, kind),
  ]);
  const first = spaces[0]?.[1] ?? given;
  const rates = spaces.length > 1 ? ratesOfSpaces(systems, spaces) : ratesOf(first);
  const distribution = distributor.has(DISTRIBUTION)
    ? model.follow(distributor, DISTRIBUTION, kindOf('distribution of air', /:ZoneAirDistribution/))
    : undefined;
  const effectiveness = (duty: string): number | undefined =>
    unless(1, distribution?.positive(`zone_air_distribution_effectiveness_in_${duty}_mode`, 1));
  const data = compact({
    ...Object.fromEntries(Object.entries(rates).filter(([, rate]) => rate > 0)),
    largest: unless(false, spaces.length < 2 && first.is('outdoor_air_method', 'Maximum')),
    schedule: schedules.factor(first, 'outdoor_air_schedule_name'),
    coolingEffectiveness: effectiveness('cooling'),
    heatingEffectiveness: effectiveness('heating'),
  });
  return Object.keys(data).length > 0 ? data : { flow: 0 };
}
