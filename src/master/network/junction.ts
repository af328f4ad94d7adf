import type { PortDescription } from '../../component/contract.ts';
import { placeOf, type ConnectedMember } from './member.ts';
import type { Transfer } from './transfer.ts';

/** How a scheme turns the exchangers' F and g into the store's a and b. */
export interface JunctionRule {
  /** b = weight·g and a = F + b·y. */
  readonly weight: number;
  /** In place of `weight`, for an exchanger that steps after its store. */
  readonly lateWeight?: number;
  /** Whether what the store did not take of F is added to the next step's a. */
  readonly carriesRemainder: boolean;
}

/** One exchanger's port at a junction. */
export interface Branch {
  readonly member: ConnectedMember;
  readonly port: PortDescription;
  /** The store's element for each of the branch's. */
  readonly elements: Int32Array;
  /** In the store's units: F, g and their y as the store last saw them, then the origin's y. */
  readonly seen: Float64Array;
  /** These bring F, g and y into `seen`. */
  readonly flow: Transfer;
  readonly conductance: Transfer;
  readonly potential: Transfer;
  /** Notes the y from which a step begins. */
  readonly origin: Transfer;
  /** The change of y that counts as settled; zero if that is relative. */
  readonly potentialTolerance: number;
  /** Whether its flow is feedback, so that a first pass gives the store that of the step before. */
  isLate: boolean;
}

/** A store with its exchangers. */
export class Junction {
  readonly member: ConnectedMember;
  readonly port: PortDescription;
  readonly branches: Branch[] = [];
  readonly potential: Float64Array;
  /** B: what the exchangers have given and the store has yet to take. */
  readonly inTransit: Float64Array;
  /** Over the last accepted step: the flow that the store applied, then each branch's F. */
  rates = new Float64Array(1);
  /** Σ|F − applied| over the last accepted step. */
  mismatch = 0;
  /** Σ|a| over that step: the size of the numbers whose differences the flows are. */
  magnitude = 0;
  private readonly source: Float64Array;
  private readonly conductance: Float64Array;
  private readonly flow: Float64Array;

  constructor(member: ConnectedMember, port: PortDescription) {
    const { size, inputOffset, outputOffset } = placeOf(member, port);
    this.member = member;
    this.port = port;
    this.source = member.inputs.subarray(inputOffset, inputOffset + size);
    this.conductance = member.inputs.subarray(inputOffset + size, inputOffset + 2 * size);
    this.potential = member.outputs.subarray(outputOffset, outputOffset + size);
    this.inTransit = new Float64Array(size);
    this.flow = new Float64Array(size);
  }

  addBranch(branch: Branch): void {
    this.branches.push(branch);
    this.rates = new Float64Array(1 + this.branches.length);
  }

  /** Sets the store's a and b. Branches add up in the scenario's order, whoever answered first. */
  offer(rule: JunctionRule, seconds: number): void {
    const { source, conductance, inTransit, branches } = this;
    for (let i = 0; i < source.length; i++) {
      source[i] = inTransit[i] / seconds;
      conductance[i] = 0;
    }
    for (let k = 0; k < branches.length; k++) {
      const { elements, seen, isLate } = branches[k];
      const weight = isLate ? (rule.lateWeight ?? rule.weight) : rule.weight;
      const size = elements.length;
      for (let i = 0; i < size; i++) {
        const element = elements[i];
        const b = weight * seen[size + i];
        source[element] += seen[i] + b * seen[2 * size + i];
        conductance[element] += b;
      }
    }
  }

  /** Compares what the exchangers gave over an accepted step with what the store took. */
  settle(rule: JunctionRule, seconds: number): void {
    const { source, conductance, potential, inTransit, flow, branches } = this;
    for (let k = 0; k < branches.length; k++) {
      const { elements } = branches[k];
      const flows = branches[k].flow.read();
      let given = 0;
      for (let i = 0; i < elements.length; i++) {
        const value = flows[i];
        flow[elements[i]] += value;
        given += value;
      }
      this.rates[k + 1] = given;
    }
    let taken = 0;
    let mismatch = 0;
    let magnitude = 0;
    for (let i = 0; i < flow.length; i++) {
      const applied = source[i] - conductance[i] * potential[i];
      taken += applied;
      magnitude += Math.abs(source[i]);
      mismatch += Math.abs(flow[i] - applied);
      if (rule.carriesRemainder) inTransit[i] += seconds * (flow[i] - applied);
      flow[i] = 0;
    }
    this.rates[0] = taken;
    this.mismatch = mismatch;
    this.magnitude = magnitude;
  }
}
