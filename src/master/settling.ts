import type { CouplingSettings } from '../scenario/schema.ts';
import type { Keeper } from './carried.ts';
import type { Junction } from './junction.ts';
import type { Ledger } from './ledger.ts';
import { toleranceOf } from './tolerance.ts';

/** Mean potentials must repeat within this many coupling tolerances: 0.01 K by default. */
const TOLERANCES = 10;
/** A thermostat holds the air steady over walls that still charge, so storage must settle too. */
const STORED_SHARE = 2e-3;

/** Judges whether repeating the same days has stopped changing them. */
export class Settling {
  private readonly stores: readonly {
    readonly junction: Junction;
    readonly mean: Float64Array;
    readonly before: Float64Array;
  }[];
  private readonly tolerances: CouplingSettings['tolerance'];

  constructor(
    junctions: readonly Junction[],
    tolerances: CouplingSettings['tolerance'],
    keeper: Keeper,
  ) {
    this.tolerances = tolerances;
    this.stores = junctions.map((junction) => ({
      junction,
      mean: keeper.array(junction.potential.length),
      before: keeper.array(junction.potential.length, NaN),
    }));
  }

  /** Takes in a step that is `share` of the repeat. */
  observe(share: number): void {
    for (const { junction, mean } of this.stores) {
      for (let i = 0; i < mean.length; i++) mean[i] += share * junction.potential[i];
    }
  }

  /** Ends a repeat, and tells whether it was like the one before. */
  closeRepeat(ledger: Ledger): boolean {
    let isSettled = ledger.largestStoredShare() <= STORED_SHARE;
    for (const { junction, mean, before } of this.stores) {
      const { absolute, relative } = toleranceOf(junction.port, this.tolerances);
      isSettled &&= mean.every(
        (value, i) =>
          Math.abs(value - before[i]) <= TOLERANCES * (absolute + relative * Math.abs(value)),
      );
      before.set(mean);
      mean.fill(0);
    }
    return isSettled;
  }
}
