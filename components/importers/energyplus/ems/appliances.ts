/** The lights and equipment that an energy management system reads or drives. */
import type { Data } from '../scenario-data.ts';
import type { Draft } from '../systems/systems.ts';

export interface DrivenAppliance {
  /** As the ports of `gains/scheduled` have it. */
  readonly label: string;
  /** The ports are for all copies of a zone, and EnergyPlus's figures for one. */
  readonly multiplier: number;
}

/** Those of a zone or of an object. One in a list of zones is named by both. */
export function appliancesOf(
  { zones }: Draft,
  kind: 'lights' | 'equipment',
  key: string,
): DrivenAppliance[] {
  return Object.entries(zones).flatMap(([zone, data]) =>
    Object.keys((data[kind] ?? {}) as Data)
      .filter((name) =>
        [zone, name, `${zone} ${name}`].some((it) => it.toLowerCase() === key.toLowerCase()),
      )
      .map((name) => ({ label: `${zone}/${name}`, multiplier: (data.multiplier ?? 1) as number })),
  );
}
