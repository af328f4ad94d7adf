/** A chiller, boiler or other unit that is the user's own component, around its built-in stand-in. */
import type { Meter } from './account.ts';
import { COOLING, type LoopView, type Unit, type UnitPlace } from './equipment.ts';

const FACE = {
  told: {
    load: 'W',
    partLoad: '1',
    ratedCapacity: 'W',
    massFlow: 'kg/s',
    returnTemperature: 'degC',
    leavingTemperature: 'degC',
    condenserTemperature: 'degC',
  },
  heard: { power: 'W', capacity: 'W' },
};

/**
 * The part's `power` goes on the stand-in's first meter. What it takes beyond the stand-in ends in a
 * chiller's condenser loop, or else in the surroundings.
 */
export function unitAt(place: UnitPlace, create: (place: UnitPlace) => Unit): Unit {
  const { room, loop, duty } = place;
  const part = room.ownParts.at(place.pathOf(), FACE);
  if (!part) return create(place);
  const meters: Meter[] = [];
  const links: LoopView[] = [];
  const standIn = create({
    ...place,
    meter: (...use) => meters[meters.push(place.meter(...use)) - 1],
    link: (...name) => links[links.push(place.link(...name)) - 1],
  });
  const [meter = place.meter('electricity')] = meters;
  const far = links.find(({ settings }) => settings.duty === COOLING);
  const { told, forecast } = part;
  let rating = 0;
  return {
    leads: standIn.leads,
    intake: standIn.intake?.bind(standIn),
    size: (designLoad) => (rating = standIn.size(designLoad)),
    capacity: (temperature) => standIn.capacity(temperature) * part.ratio('capacity'),
    run(load, temperature) {
      forecast.capacity = standIn.capacity(temperature);
      standIn.run(load, temperature);
      forecast.power = meter.power;
      told.load = load;
      told.partLoad = rating > 0 ? load / rating : 0;
      told.ratedCapacity = rating;
      told.massFlow = loop.massFlow;
      told.returnTemperature = loop.returnTemperature(temperature);
      told.leavingTemperature = temperature;
      told.condenserTemperature = far?.temperature ?? room.outdoorAir?.temperature ?? 0;
      const extra = Math.max(part.offset('power'), -meter.power);
      meter.power += extra;
      if (far && duty === COOLING && load > 0) far.add(extra, 0);
      else room.account.surroundings -= extra;
    },
  };
}
