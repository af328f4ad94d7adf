import type { PortDescription } from '../../component/contract.ts';
import { InputError } from '../../component/errors.ts';
import { unwrap } from '../../component/meaning.ts';
import type { AdaptiveSettings } from '../../scenario/schema.ts';
import type { Keeper } from '../network/carried.ts';
import {
  formatAddress,
  placeOf,
  type ConnectedMember,
  type PortAddress,
} from '../network/member.ts';
import type { Network } from '../network/network.ts';
import { toleranceOf, type Tolerance } from '../network/tolerance.ts';

interface Watched {
  readonly name: string;
  readonly values: Float64Array;
  readonly tolerance: Tolerance;
  readonly turn: number | undefined;
  /** As of the last accepted step: the values, their rates, and the largest value so far. */
  readonly last: Float64Array;
  readonly rates: Float64Array;
  readonly peak: Float64Array;
}

/** The states that components share: potentials and end-of-step signals. Failing those, any. */
export function statesOf({ members, links }: Network): PortAddress<ConnectedMember>[] {
  const all = members
    .flatMap((member) => member.layout.places.map(({ port }) => ({ member, port })))
    .filter(({ port }) => port.kind === 'store' || port.timing === 'end');
  if (all.length === 0) {
    const fault = 'no component has a store or an end-of-step output to measure the error on.';
    throw new InputError(`${fault} Use a fixed step.`, { path: ['time', 'adaptive'] });
  }
  const shared = all.filter(({ port }) => links.some(({ output }) => output === port));
  return shared.length > 0 ? shared : all;
}

/** A port's own tolerance is meant for settling and is far too tight, so it is only the floor. */
function stepToleranceOf(port: PortDescription, { tolerance }: AdaptiveSettings): Tolerance {
  if (port.tolerance === undefined) return toleranceOf(port, tolerance);
  return { absolute: port.tolerance, relative: tolerance.relative };
}

/**
 * Estimates the error that steps of the present length cause in each state y. Holding a value over
 * a step shifts it by half a step, and a building forgets older errors, so what remains is about
 *
 *     e = ½·max(|Δy|, |Δy − h·y′|),
 *
 * with y′ the rate over the last step. The second term is the local error of Euler's method, which
 * takes over where y turns. Unlike a local error alone, e stands for the error of the results.
 */
export class ErrorEstimate {
  /** The port with the largest error in the last attempt. */
  worst = '';
  private readonly watched: readonly Watched[];

  constructor(
    states: readonly PortAddress<ConnectedMember>[],
    settings: AdaptiveSettings,
    keeper: Keeper,
  ) {
    this.watched = states.map(({ member, port }) => {
      const { outputOffset, size } = placeOf(member, port);
      const values = member.outputs.subarray(outputOffset, outputOffset + size);
      return {
        name: formatAddress({ member, port }),
        values,
        tolerance: stepToleranceOf(port, settings),
        turn: port.wrapsAt,
        last: keeper.keep(values.slice()),
        rates: keeper.array(size),
        peak: keeper.array(1),
      };
    });
  }

  /** The largest error of a tentative step, in tolerances. */
  measure(seconds: number): number {
    let largest = 0;
    for (const { name, values, tolerance, turn, last, rates, peak } of this.watched) {
      let error = 0;
      let size = turn ?? peak[0];
      for (let i = 0; i < values.length; i++) {
        const change = unwrap(values[i] - last[i], 0, turn);
        error = Math.max(error, Math.abs(change) / 2, Math.abs(change - seconds * rates[i]) / 2);
        size = Math.max(size, Math.abs(values[i]), Math.abs(last[i]));
      }
      const ratio = error / (tolerance.absolute + tolerance.relative * size);
      if (!(ratio > largest)) continue;
      largest = ratio;
      this.worst = name;
    }
    return largest;
  }

  accept(seconds: number): void {
    for (const { values, turn, last, rates, peak } of this.watched) {
      for (let i = 0; i < values.length; i++) {
        rates[i] = unwrap(values[i] - last[i], 0, turn) / seconds;
        peak[0] = Math.max(peak[0], Math.abs(values[i]), Math.abs(last[i]));
        last[i] = values[i];
      }
    }
  }
}
