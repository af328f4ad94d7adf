import { SECONDS_PER_HOUR, sumOver } from '../../../../src/component/index.ts';
import type { Zone } from '../../../building/description/zones.ts';
import type { RequirementInput } from '../schema/outdoor-air.ts';

/** What a zone needs where its people breathe, m³/s. */
export function breathingFlow(
  given: RequirementInput,
  zone: Zone,
  people = sumOver(zone.people, ({ count }) => count),
): number {
  const forPeople = given.flowPerPerson * people;
  const forFloor = given.flowPerArea * zone.floorArea;
  const forRoom = given.flow * zone.multiplier;
  const forVolume = (given.airChanges * zone.volume) / SECONDS_PER_HOUR;
  return given.largest
    ? Math.max(forPeople, forFloor, forRoom, forVolume)
    : forPeople + forFloor + forRoom + forVolume;
}

/**
 * The outdoor air of a system by Standard 62.1: V_ou/E_v, with E_v = 1 + V_ou/V_supply − Z, where Z is
 * the largest share of a zone's supply that must be outdoor air.
 */
export function multiZoneFlow(uncorrected: number, supply: number, largestShare: number): number {
  const efficiency = 1 + Math.min(uncorrected / supply, 1) - Math.min(largestShare, 1);
  return efficiency > 0 ? uncorrected / efficiency : uncorrected;
}
