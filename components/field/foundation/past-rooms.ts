/** The temperatures that rooms had in the years before a run, from which the soil starts. */
import {
  clockOf,
  dateOf,
  SECONDS_PER_HOUR,
  sumOver,
  type Phase,
} from '../../../src/component/index.ts';
import { ScheduleMeans } from '../../building/calendar/schedule-means.ts';
import { surfacesByZone, type Building } from '../../building/description/building.ts';
import { resistanceOf } from '../../building/description/materials/constructions.ts';
import { STANDARD_DENSITY } from '../../physics/air/densities.ts';
import { DRY_AIR_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';

/** What a room without a thermostat is taken to have: m²·K/W of films and of soil, W/(m²·K), 1/h. */
const [FILMS, SOIL, WINDOW, AIR_CHANGES] = [0.25, 1.5, 2.5, 0.3];
const SWEEPS = 30;

/** Each month's mean set points, by zone. NaN where one is off, at least in part. */
function setPointsOf({ zones, calendar }: Building, phase: Phase): number[][][] {
  const schedules = zones.flatMap(({ thermostat }) =>
    thermostat ? [thermostat.heating, thermostat.cooling] : [],
  );
  const means = new ScheduleMeans(calendar, schedules);
  const { year } = dateOf(phase.startClock);
  return Array.from({ length: 12 }, (_, month) => {
    const clock = clockOf(year, month + 1, 12);
    const seconds = clockOf(year, month + 1, 19) - clock;
    means.beginPhase({ ...phase, startClock: clock, duration: seconds, dayType: undefined });
    means.update({ clock, seconds });
    return zones.map(({ thermostat: own }) =>
      own ? [means.meanOf(own.heating), means.meanOf(own.cooling)] : [],
    );
  });
}

/**
 * Twelve monthly means for each zone. Each is where its surfaces and some outdoor air would leave it
 * without gains, but within its set points. Those in `given` are as given.
 */
export function pastTemperatures(
  building: Building,
  given: ReadonlyMap<string, readonly number[]>,
  outdoors: readonly number[],
  phase: Phase,
): number[][] {
  const { zones, surfaces } = building;
  const bounding = surfacesByZone(zones.length, surfaces);
  const yearly = sumOver(outdoors, (it) => it) / outdoors.length;
  const months = setPointsOf(building, phase).map((setPoints, month) => {
    const rooms = zones.map(() => outdoors[month]);
    const balanceOf = (zone: number): number => {
      const { volume, multiplier } = zones[zone];
      let whole =
        (AIR_CHANGES * volume * STANDARD_DENSITY * DRY_AIR_SPECIFIC_HEAT) /
        (multiplier * SECONDS_PER_HOUR);
      let sum = whole * outdoors[month];
      for (const { boundary, area, construction, windows, zone: own, otherZone } of bounding[
        zone
      ]) {
        if (boundary === 'adiabatic') continue;
        const isBuried = boundary === 'ground';
        const conductance =
          area / (resistanceOf(construction) + FILMS + (isBuried ? SOIL : 0)) +
          WINDOW * sumOver(windows, ({ polygon }) => polygon.area);
        const beyond =
          boundary === 'zone' ? rooms[own === zone ? otherZone : own] : outdoors[month];
        whole += conductance;
        sum += conductance * (isBuried ? yearly : beyond);
      }
      return sum / whole;
    };
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      zones.forEach(({ name }, zone) => {
        const [heating, cooling] = setPoints[zone];
        const free = balanceOf(zone);
        rooms[zone] =
          given.get(name)?.[month] ?? (free < heating ? heating : free > cooling ? cooling : free);
      });
    }
    return rooms;
  });
  return zones.map((_, zone) => months.map((rooms) => rooms[zone]));
}
