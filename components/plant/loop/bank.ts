import type { Scheduled } from '../../building/calendar/timetable.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import type { Meter } from '../account.ts';
import type { Duty, Unit, UnitInput } from '../equipment.ts';
import { shareLoad, spreadLoad } from './sharing.ts';
import { rangeFor, type Candidate, type LoadRange } from './sequence.ts';

/** A unit as its loop knows it. */
export interface BankMember extends Candidate {
  readonly given: UnitInput;
  readonly unit: Unit;
  readonly duty: Duty;
  readonly available: Scheduled | undefined;
  readonly meters: readonly Meter[];
}

/** The equipment of one loop. All heat rates are in W, and positive in the sense of a duty. */
export class Bank {
  readonly members: readonly BankMember[];
  readonly ratings: Float64Array;
  /** In the present step. */
  readonly loads: Float64Array;
  private readonly ranges: readonly LoadRange[];
  private readonly capacities: Float64Array;
  private readonly optima: Float64Array;
  /** Of the units that draw a constant flow, kg/s. */
  private readonly flows: Float64Array;
  private drawsFlow = false;
  private readonly intakes: Float64Array;
  private range: LoadRange;

  constructor(members: readonly BankMember[], ranges: readonly LoadRange[]) {
    this.members = members;
    this.ranges = ranges;
    this.range = ranges[0];
    this.ratings = new Float64Array(members.length);
    this.loads = new Float64Array(members.length);
    this.capacities = new Float64Array(members.length);
    this.optima = new Float64Array(members.length);
    this.flows = new Float64Array(members.length);
    this.intakes = new Float64Array(members.length);
  }

  /** The sum of the capacities that the user gave to the units that carry a duty's design load. */
  givenCapacity(duty: Duty): number {
    return this.carriers(duty).reduce((sum, { given }) => sum + (given.capacity ?? 0), 0);
  }

  /** The sum of the ratings of those units. */
  ratedCapacity(duty: Duty): number {
    return this.carriers(duty).reduce((sum, it) => sum + this.ratings[this.members.indexOf(it)], 0);
  }

  /** Units with neither capacity nor share take equal parts; one that leads is sized for it all. */
  size(duty: Duty, designLoad: number, flowFor: (heat: number) => number): void {
    const usualShare = 1 / this.carriers(duty).length;
    this.members.forEach(({ unit, given, leads, duty: own }, i) => {
      const share = given.share ?? (leads ? 1 : usualShare);
      if (own !== duty) return;
      this.ratings[i] = unit.size(share * designLoad);
      this.optima[i] = this.ratings[i] * (given.optimumLoad ?? 1);
      const { constantFlow = false } = given;
      if (constantFlow === false) return;
      this.drawsFlow = true;
      this.flows[i] =
        constantFlow === true ? flowFor(share * designLoad) : constantFlow * WATER_DENSITY;
    });
  }

  /** What tanks would like to take in during this step. */
  intake(): number {
    let sum = 0;
    for (let i = 0; i < this.members.length; i++) {
      const { unit, available } = this.members[i];
      sum += this.intakes[i] = unit.intake ? unit.intake() * (available?.value ?? 1) : 0;
    }
    return sum;
  }

  /** Picks the range of the sequence that `capacity` and `run` follow. */
  selectRange(load: number, duty: Duty): void {
    this.range = rangeFor(this.ranges, load, duty);
  }

  /** Of the units in the selected range, with the water leaving at `temperature`. */
  capacity(duty: Duty, temperature: number): number {
    const { members, capacities } = this;
    const { limits } = this.range;
    let sum = 0;
    for (let i = 0; i < members.length; i++) {
      const share = members[i].duty === duty ? (members[i].available?.value ?? 1) : 0;
      const most = share > 0 && limits[i] > 0 ? members[i].unit.capacity(temperature) : 0;
      sum += capacities[i] = most > 0 ? share * Math.min(most, limits[i]) : 0;
    }
    return sum;
  }

  /** What the units of constant flow would draw to carry this load, kg/s. */
  constantFlow(duty: Duty, load: number, temperature: number): number {
    if (!this.drawsFlow || load <= 0) return 0;
    this.selectRange(load, duty);
    this.divide(Math.min(load, this.capacity(duty, temperature)));
    let sum = 0;
    for (let i = 0; i < this.flows.length; i++) if (this.loads[i] > 0) sum += this.flows[i];
    return sum;
  }

  /** Shares out a load within the last `capacity`, with a part of the last `intake` on top. */
  run(load: number, intakeShare: number, temperature: number): void {
    const { members, loads, intakes } = this;
    let total = load;
    for (let i = 0; i < members.length; i++) total += intakeShare * intakes[i];
    this.divide(total);
    for (let i = 0; i < members.length; i++) {
      loads[i] -= intakeShare * intakes[i];
      members[i].unit.run(loads[i], temperature);
    }
  }

  private divide(load: number): void {
    const { range, capacities, loads } = this;
    if (range.sharing === 'byCapacity') shareLoad(range.stages, load, capacities, loads);
    else spreadLoad(range, load, capacities, this.optima, loads);
  }

  private carriers(duty: Duty): BankMember[] {
    return this.members.filter((member) => member.duty === duty && !member.leads);
  }
}
