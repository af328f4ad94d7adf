import { RunError } from '../../../../src/component/index.ts';
import type { SteppedWall, WallStepper } from './stepper.ts';

/**
 * Explicit Euler: (C/Δt)·(y⁺ − y) = F(y), for the capacities C and the net flows F of a node. Only
 * the films are implicit, as they are in the surface balance. It holds up to Δt = Δx²/(2·α), for the
 * greater diffusivity α of the two coupled fields, and refuses a longer step.
 */
export class ExplicitEulerStepper implements WallStepper {
  private readonly wall: SteppedWall;
  /** The slopes of the flows within the wall, as blocks. */
  private readonly conductance: Float64Array;

  constructor(wall: SteppedWall) {
    this.wall = wall;
    this.conductance = new Float64Array(4 * wall.nodes.count);
  }

  forecast(seconds: number, change: Float64Array): void {
    const { conductance } = this;
    const { nodes, sides } = this.wall;
    const { system, capacity } = nodes;
    const { diagonal, right } = system;
    nodes.linearise();
    for (let i = 0; i < diagonal.length; i++) {
      conductance[i] = diagonal[i];
      diagonal[i] = capacity[i] / seconds;
    }
    sides[0].addTo(nodes, seconds);
    sides[1].addTo(nodes, seconds);
    let fastest = 0;
    for (let node = 0; node < nodes.count; node++) {
      fastest = Math.max(fastest, this.decayPerStep(node));
      system.solveAlone(node, right[2 * node], right[2 * node + 1], change);
    }
    if (fastest <= 1) return;
    throw new RunError(
      `explicit Euler is unstable in "${this.wall.name}" at steps above about ${Number((seconds / fastest).toPrecision(2))} s. ` +
        `Shorten the step, give a larger cellSize, or use the implicit method.`,
    );
  }

  respond(node: number, heat: number, water: number, change: Float64Array): void {
    this.wall.nodes.system.respondAlone(node, heat, water, change);
  }

  /** The greater eigenvalue of Δt·C⁻¹ times the conductances, which must not exceed 1. */
  private decayPerStep(node: number): number {
    const { conductance } = this;
    const { diagonal } = this.wall.nodes.system;
    const at = 4 * node;
    const heat = conductance[at] / diagonal[at];
    const water = conductance[at + 3] / diagonal[at + 3];
    const coupling =
      (conductance[at + 1] * conductance[at + 2]) / (diagonal[at] * diagonal[at + 3]);
    return (heat + water) / 2 + Math.sqrt((heat - water) ** 2 / 4 + coupling);
  }
}
