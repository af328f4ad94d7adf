/** Sets up the controls of a building's prescribed flows. */
import type { Memory } from '../../../src/component/index.ts';
import { surfacesByZone, type Building } from '../../building/description/building.ts';
import type { ScheduleMeans } from '../../building/calendar/schedule-means.ts';
import type { Schedule } from '../../building/calendar/schedules.ts';
import { roomAirDensity } from '../../physics/air/densities.ts';
import { DRY_AIR_SPECIFIC_HEAT, SEA_LEVEL_PRESSURE } from '../../physics/air/psychrometrics.ts';
import { isControlled, type Exchange, type Term } from './exchanges.ts';
import {
  Transfer,
  Venting,
  type FanControl,
  type Inertia,
  type LimitViews,
} from './fan-control.ts';

/** Views of what the controls read. */
export interface Sensors {
  /** Of each zone, at the start of the step. */
  readonly temperature: Float64Array;
  /** At the height of each zone. */
  readonly outdoorTemperature: Float64Array;
  readonly windSpeed: Float64Array;
  readonly means: ScheduleMeans;
}

/** Even a light, well insulated surface holds its zone's air about this firmly, W/(m² K). */
const LEAST_FILM = 0.5;

/** The schedules that the control of a term reads. */
export function limitSchedulesOf({ zones }: Building, { zone }: Exchange, term: Term): Schedule[] {
  if (!isControlled(term)) return [];
  const heating = zones[zone].thermostat?.heating;
  return [...Object.values(term.limits ?? {}), ...(heating ? [heating] : [])];
}

/** Controls that act on one zone share the work, or together they would overshoot. */
function inertiasOf({ zones, surfaces }: Building, exchanges: readonly Exchange[]): Inertia[] {
  const perVolume = roomAirDensity(SEA_LEVEL_PRESSURE) * DRY_AIR_SPECIFIC_HEAT;
  const bounding = surfacesByZone(zones.length, surfaces);
  return zones.map(({ volume, multiplier }, zone) => {
    const controls = exchanges
      .filter((it) => it.zone === zone || it.otherZone === zone)
      .flatMap(({ terms }) => terms.filter(isControlled)).length;
    const area = multiplier * bounding[zone].reduce((sum, { polygon }) => sum + polygon.area, 0);
    return {
      capacity: (perVolume * volume) / controls,
      conductance: (LEAST_FILM * area) / controls,
    };
  });
}

function limitViewsOf(
  { limits = {} }: Term,
  heating: Schedule | undefined,
  means: ScheduleMeans,
): LimitViews {
  const viewOf = (schedule: Schedule | undefined): Float64Array =>
    schedule ? means.values.subarray(means.indexOf(schedule)) : Float64Array.of(NaN);
  return {
    coolTo: viewOf(limits.coolTo),
    heatTo: viewOf(limits.heatTo),
    leastDifference: viewOf(limits.leastDifference),
    warmerBy: viewOf(limits.warmerBy),
    lowestSource: viewOf(limits.lowestSource),
    highestSource: viewOf(limits.highestSource),
    lowestIndoor: viewOf(limits.lowestIndoor),
    highestIndoor: viewOf(limits.highestIndoor),
    lowestOutdoor: viewOf(limits.lowestOutdoor),
    highestOutdoor: viewOf(limits.highestOutdoor),
    highestWind: viewOf(limits.highestWind),
    heating: viewOf(heating),
  };
}

/** The control of each term that has one. */
export function controlsOf(
  building: Building,
  exchanges: readonly Exchange[],
  { temperature, outdoorTemperature, windSpeed, means }: Sensors,
  memory: Memory,
): Map<Term, FanControl> {
  const inertias = inertiasOf(building, exchanges);
  const controlOf = ({ zone, otherZone }: Exchange, term: Term, own: Memory): FanControl => {
    const outdoors = outdoorTemperature.subarray(zone);
    const readings = {
      limits: limitViewsOf(term, building.zones[zone].thermostat?.heating, means),
      zone: temperature.subarray(zone),
      source: otherZone === undefined ? outdoors : temperature.subarray(otherZone),
      outdoors,
      windSpeed,
    };
    return otherZone === undefined
      ? new Venting(readings, inertias[zone], own)
      : new Transfer(readings, term.limits!, [inertias[zone], inertias[otherZone]], own);
  };
  const controlled = exchanges.flatMap((exchange) =>
    exchange.terms.filter(isControlled).map((term) => ({ exchange, term })),
  );
  return new Map(
    controlled.map(({ exchange, term }, i) => [
      term,
      controlOf(exchange, term, memory.within('control', i)),
    ]),
  );
}
