import { InputError } from '../../../src/component/index.ts';
import type { Mesh } from './mesh.ts';

const MOST_SUBSTEPS = 100_000;

type ExplicitMethod = 'euler' | 'dufort-frankel';

/** A wall's nodes at the last two sub-steps, °C, with what the step that led there did. */
export class Profile {
  readonly now: Float64Array;
  readonly before: Float64Array;
  /** Means over the step, W/m²: into the cell behind each face, and into storage. */
  intoOutside = 0;
  intoInside = 0;
  stored = 0;
  falselyStored = 0;

  constructor(allocate: (level: string) => Float64Array) {
    this.now = allocate('now');
    this.before = allocate('before');
  }
}

/**
 * Explicit sub-steps of length k on one mesh. An inner node of capacity C, whose conductances G to
 * its neighbours add up to S, goes from T⁻ and T to T⁺ by
 *
 *     C·(T⁺ − T)/k   = Σ G·T[j] − S·T              Euler: first order, and needs k ≤ C/S
 *     C·(T⁺ − T⁻)/2k = Σ G·T[j] − S·(T⁺ + T⁻)/2    DuFort and Frankel (1953): second order, any k
 *
 * The second conserves the heat Σ C·(T + T⁻)/2 plus a false storage of Σ S·(T − T⁻)·k/2.
 */
export class Stencil {
  readonly mesh: Mesh;
  /** What a step makes of a wall at zero, with 1 K on the outside face, and on the inside face. */
  readonly fromOutside: Profile;
  readonly fromInside: Profile;

  private readonly hasTwoLevels: boolean;
  private readonly longestSubstep: number;
  /** S, and what a node rises in a sub-step for each W/m² that it gains. */
  private readonly sums: Float64Array;
  private readonly weights: Float64Array;
  private seconds = NaN;

  constructor(mesh: Mesh, method: ExplicitMethod, longestSubstep: number) {
    const { capacities, conductances } = mesh;
    const byNode = (): Float64Array => new Float64Array(capacities.length);
    this.mesh = mesh;
    this.fromOutside = new Profile(byNode);
    this.fromInside = new Profile(byNode);
    this.hasTwoLevels = method === 'dufort-frankel';
    this.longestSubstep = longestSubstep;
    this.sums = byNode();
    this.weights = byNode();
    for (let i = 1; i < conductances.length; i++)
      this.sums[i] = conductances[i - 1] + conductances[i];
  }

  /** Makes ready for steps of this length. */
  prepare(seconds: number): void {
    if (seconds === this.seconds) return;
    if (this.countIn(seconds) > MOST_SUBSTEPS) {
      const fault = `a step of ${seconds} s needs over ${MOST_SUBSTEPS} sub-steps in a wall.`;
      throw new InputError(`${fault} Take shorter steps, or make the mesh coarser.`, {
        path: ['components'],
      });
    }
    const { sums, weights, fromOutside, fromInside } = this;
    const { capacities } = this.mesh;
    const k = this.substepOf(seconds);
    this.seconds = seconds;
    for (let i = 1; i < weights.length - 1; i++)
      weights[i] = this.hasTwoLevels ? (2 * k) / (capacities[i] + k * sums[i]) : k / capacities[i];
    fromOutside.now.fill(0);
    fromOutside.before.fill(0);
    fromInside.now.fill(0);
    fromInside.before.fill(0);
    this.march(fromOutside, 1, 0);
    this.march(fromInside, 0, 1);
  }

  /**
   * Takes a step from `start`, which a step of `lastSeconds` left, with both faces at zero. Two
   * levels suit only one length of sub-step. If that changes, they merge and keep all their heat.
   */
  relax(start: Profile, lastSeconds: number, end: Profile): void {
    const { now, before } = end;
    const k = this.substepOf(lastSeconds);
    let released = 0;
    now.set(start.now);
    before.set(start.before);
    if (this.hasTwoLevels && k !== this.substepOf(this.seconds)) {
      const { capacities } = this.mesh;
      released = this.falseHeatOf(start, k) / this.seconds;
      for (let i = 1; i < now.length - 1; i++) {
        const share = (1 + (k * this.sums[i]) / capacities[i]) / 2;
        now[i] = before[i] += share * (now[i] - before[i]);
      }
    }
    this.march(end, 0, 0);
    end.stored += released;
    end.falselyStored -= released;
  }

  private march(profile: Profile, outside: number, inside: number): void {
    const { sums, weights, seconds } = this;
    const { conductances } = this.mesh;
    const { now, before } = profile;
    const base = this.hasTwoLevels ? before : now;
    const last = conductances.length;
    const count = this.countIn(seconds);
    const heat = this.heatOf(profile);
    const falseHeat = this.falseHeatOf(profile, seconds / count);
    now[0] = before[0] = outside;
    now[last] = before[last] = inside;
    let behindOutside = 0;
    let behindInside = 0;
    for (let substep = 0; substep < count; substep++) {
      behindOutside += now[1];
      behindInside += now[last - 1];
      let outer = outside;
      for (let i = 1; i < last; i++) {
        const gain = conductances[i - 1] * outer + conductances[i] * now[i + 1] - sums[i] * base[i];
        outer = now[i];
        now[i] = base[i] + weights[i] * gain;
        before[i] = outer;
      }
    }
    profile.intoOutside = conductances[0] * (outside - behindOutside / count);
    profile.intoInside = conductances[last - 1] * (inside - behindInside / count);
    profile.stored = (this.heatOf(profile) - heat) / seconds;
    profile.falselyStored = (this.falseHeatOf(profile, seconds / count) - falseHeat) / seconds;
  }

  /** J/m² */
  private heatOf({ now, before }: Profile): number {
    const { capacities } = this.mesh;
    const other = this.hasTwoLevels ? before : now;
    let heat = 0;
    for (let i = 0; i < now.length; i++) heat += capacities[i] * (now[i] + other[i]);
    return heat / 2;
  }

  private falseHeatOf({ now, before }: Profile, substep: number): number {
    if (!this.hasTwoLevels) return 0;
    let heat = 0;
    for (let i = 1; i < now.length - 1; i++) heat += this.sums[i] * (now[i] - before[i]);
    return (heat * substep) / 2;
  }

  private countIn(seconds: number): number {
    return Math.max(1, Math.ceil(seconds / this.longestSubstep));
  }

  private substepOf(seconds: number): number {
    return seconds / this.countIn(seconds);
  }
}
