import type { CouplingSettings } from '../scenario/schema.ts';
import type { Keeper } from './network/carried.ts';
import type { Junction } from './network/junction.ts';
import type { Ledger } from './accounts/ledger.ts';
import { toleranceOf } from './network/tolerance.ts';

/** Mean potentials must repeat within this many coupling tolerances: 0.01 K by default. */
const TOLERANCES = 10;
/** A thermostat holds the air steady over walls that still charge, so storage must settle too. */
const STORED_SHARE = 2e-3;
/** Equipment that switches may fall into a cycle of several repeats, which is as settled as it gets. */
const LONGEST_CYCLE = 4;

/** Judges whether repeating the same days has stopped changing them. */
export class Settling {
  private readonly stores: readonly {
    readonly junction: Junction;
    readonly mean: Float64Array;
    /** The means of the last few repeats, newest first. */
    readonly earlier: Float64Array;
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
      earlier: keeper.array(LONGEST_CYCLE * junction.potential.length, NaN),
    }));
  }

  /** Takes in a step that is `share` of the repeat. */
  observe(share: number): void {
    for (const { junction, mean } of this.stores) {
      for (let i = 0; i < mean.length; i++) mean[i] += share * junction.potential[i];
    }
  }

  /** Ends a repeat, and tells whether it was like one of the last few. */
  closeRepeat(ledger: Ledger): boolean {
    const recurs = Array.from({ length: LONGEST_CYCLE }, (_, age) => this.isLike(age));
    for (const { mean, earlier } of this.stores) {
      earlier.copyWithin(mean.length, 0).set(mean);
      mean.fill(0);
    }
    return recurs.includes(true) && ledger.largestStoredShare() <= STORED_SHARE;
  }

  private isLike(age: number): boolean {
    return this.stores.every(({ junction, mean, earlier }) => {
      const { absolute, relative } = toleranceOf(junction.port, this.tolerances);
      return mean.every(
        (value, i) =>
          Math.abs(value - earlier[age * mean.length + i]) <=
          TOLERANCES * (absolute + relative * Math.abs(value)),
      );
    });
  }
}
