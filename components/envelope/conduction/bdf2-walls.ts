import type { Memory, Step } from '../../../src/component/index.ts';
import type { Faces } from '../faces.ts';
import { ImplicitWalls } from './implicit-walls.ts';
import type { MeshedWall } from './mesh.ts';

/**
 * The second-order backward difference (Curtiss and Hirschfelder 1952), in a form that conserves
 * heat at changing steps too. A node's temperature T stands for the middle of a step, as do the
 * means of weather and air that drive it. With ° for the step before, its value at the end is
 *
 *     E = T + θ·(T − T°),    θ = Δt/(Δt + Δt°)
 *
 * and C·(E − E°)/Δt is the heat that flows in at T. That is one implicit Euler step of Δt/(1 + θ)
 * from (E° + θ·T°)/(1 + θ). It is stable at any step and, unlike Crank-Nicolson, does not ring.
 */
export class Bdf2Walls extends ImplicitWalls {
  /** T° and E° of each node, °C, and Δt°, s. */
  private readonly middles: Float64Array;
  private readonly ends: Float64Array;
  private readonly lastSeconds: Float64Array;
  /** Δt, s. */
  private seconds = NaN;
  private readonly eulerStep = { seconds: NaN };

  constructor(memory: Memory, faces: Faces, walls: readonly MeshedWall[]) {
    super(memory, faces, walls);
    const nodes = { length: this.nodes.length, unit: 'degC', committed: true };
    this.middles = memory.state('middles', nodes);
    this.ends = memory.state('ends', nodes);
    this.lastSeconds = memory.state('lastSeconds', { unit: 's', committed: true });
  }

  override start(): void {
    super.start();
    this.middles.set(this.nodes);
    this.ends.set(this.nodes);
    this.lastSeconds[0] = 0;
  }

  override respond({ seconds }: Step): void {
    const { nodes, middles, ends } = this;
    const reach = this.reachOf(seconds);
    const share = 1 / (1 + reach);
    for (let i = 0; i < nodes.length; i++) nodes[i] = share * (ends[i] + reach * middles[i]);
    this.forgetHistories();
    this.seconds = seconds;
    this.eulerStep.seconds = share * seconds;
    super.respond(this.eulerStep);
  }

  override commit(): void {
    const { nodes, middles, ends, seconds } = this;
    const reach = this.reachOf(seconds);
    super.commit();
    for (let i = 0; i < nodes.length; i++) {
      ends[i] = nodes[i] + reach * (nodes[i] - middles[i]);
      middles[i] = nodes[i];
    }
    this.lastSeconds[0] = seconds;
  }

  /** θ */
  private reachOf(seconds: number): number {
    return seconds / (seconds + this.lastSeconds[0]);
  }
}
