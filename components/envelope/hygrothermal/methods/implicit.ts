import { isSmallMove, movedTemperature, movedWetness } from '../grid/moves.ts';
import type { SteppedWall, WallStepper } from './stepper.ts';

const MOST_ITERATIONS = 200;
/** After this many, corrections are halved, which breaks a cycle. */
const FULL_ITERATIONS = 15;
/** The tangent of the saturation pressure holds to 0.2 % over this, K. */
const SMALL_WARMING = 1;
/** How far the tangent of melting may be off, K. */
const MELTING_TOLERANCE = 1e-3;

/**
 * Implicit Euler, by Newton's method. Storage is the difference of what the nodes hold, and the last
 * correction stays linear in both storage and flows, so water and energy are conserved to round-off
 * however far the iteration got. It is stable at any step, and of first order in time.
 */
export class ImplicitStepper implements WallStepper {
  private readonly wall: SteppedWall;

  constructor(wall: SteppedWall) {
    this.wall = wall;
  }

  forecast(seconds: number, change: Float64Array): void {
    const { wall } = this;
    const { nodes, sides } = wall;
    for (let iteration = 1; ; iteration++) {
      nodes.linearise();
      sides[0].addTo(nodes, seconds);
      sides[1].addTo(nodes, seconds);
      this.addStorage(seconds);
      nodes.system.factorise();
      nodes.system.solve(change);
      if (this.isSmall(change)) return;
      if (iteration === MOST_ITERATIONS) break;
      this.move(change, iteration > FULL_ITERATIONS ? 0.5 : 1, seconds);
    }
    wall.warn(`The wall "${wall.name}" did not settle within a step. Try a shorter step.`);
  }

  respond(node: number, heat: number, water: number, change: Float64Array): void {
    this.wall.nodes.system.respond(node, heat, water, change);
  }

  private addStorage(seconds: number): void {
    const { capacity, holding, accounts, system } = this.wall.nodes;
    const { diagonal, right } = system;
    const rate = 1 / seconds;
    for (let i = 0; i < diagonal.length; i++) diagonal[i] += rate * capacity[i];
    for (let i = 0; i < right.length; i++) right[i] -= rate * (holding[i] - accounts[i]);
  }

  private isSmall(change: Float64Array): boolean {
    const { nodes } = this.wall;
    const { trial, melts } = nodes;
    for (let node = 0; node < nodes.count; node++) {
      const warming = change[2 * node];
      if (Math.abs(warming) > SMALL_WARMING) return false;
      if (!isSmallMove(trial[2 * node + 1], change[2 * node + 1])) return false;
      if (!melts) continue;
      const miss = movedTemperature(nodes, node, warming) - trial[2 * node] - warming;
      if (Math.abs(miss) > MELTING_TOLERANCE) return false;
    }
    return true;
  }

  private move(change: Float64Array, share: number, seconds: number): void {
    const { nodes } = this.wall;
    const { trial, melts } = nodes;
    for (let node = 0; node < nodes.count; node++) {
      const warming = share * change[2 * node];
      trial[2 * node] = melts ? movedTemperature(nodes, node, warming) : trial[2 * node] + warming;
      trial[2 * node + 1] = movedWetness(nodes, node, share * change[2 * node + 1], seconds);
    }
  }
}
