import { RunError, type Memory } from '../../../../src/component/index.ts';
import { ImplicitStepper } from './implicit.ts';
import type { SteppedWall, WallStepper } from './stepper.ts';

/** The time scales of the false inertia at which errors reach about 0.4 and 1.4 % of a daily swing, s. */
const DOUBTFUL_INERTIA = 300;
const GREATEST_INERTIA = 1000;

/** Of each side: sensible heat, vapour and rain. */
const FLUX_SLOTS = { heat: 'W/m2', vapour: 'kg/(m2 s)', rain: 'kg/(m2 s)' };
const FLUXES = Object.keys(FLUX_SLOTS).length;

/**
 * The DuFort-Frankel scheme (Gasparin, Berger, Dutykh and Mendes 2018). In the flows F of a node at
 * level n, its own value gives way to the mean of those at n + 1 and n − 1:
 *
 *     (C/Δt + S)·(y⁺ − y) = 2·F(y) − (C/Δt − S)·(y − y⁻) + q⁺ + q⁻
 *
 * C holds the node's capacities and S its conductances, both at level n, and q enters through a face.
 * Nothing is iterated. But the scheme adds the false inertia (S·Δt²/2)·y″, so finer cells make it
 * worse, and it does not conserve water. The first step is implicit, as is the first of a new length.
 */
export class DufortFrankelStepper implements WallStepper {
  private readonly wall: SteppedWall;
  private readonly starter: ImplicitStepper;
  private readonly lastSeconds: Float64Array;
  /** y⁻, and a place for y while the step is solved. */
  private readonly earlierValues: Float64Array;
  private readonly startValues: Float64Array;
  /** Into each side in the last step, and in the one before. */
  private readonly lastFluxes: Float64Array;
  private readonly earlierFluxes: Float64Array;
  private isStarting = true;

  constructor(wall: SteppedWall, memory: Memory) {
    this.wall = wall;
    this.starter = new ImplicitStepper(wall);
    this.lastSeconds = memory.state('lastSeconds', { unit: 's' });
    this.earlierValues = memory.state('earlier', {
      length: wall.nodes.count,
      slots: { temperature: 'degC', wetness: '1' },
    });
    this.startValues = new Float64Array(2 * wall.nodes.count);
    this.lastFluxes = memory.state('lastFluxes', { length: 2, slots: FLUX_SLOTS });
    this.earlierFluxes = memory.state('earlierFluxes', { length: 2, slots: FLUX_SLOTS });
  }

  forecast(seconds: number, change: Float64Array): void {
    const { nodes, sides } = this.wall;
    const { right } = nodes.system;
    this.startValues.set(nodes.values);
    this.isStarting = seconds !== this.lastSeconds[0];
    if (this.isStarting) {
      this.checkInertia(seconds);
      return this.starter.forecast(seconds, change);
    }
    nodes.linearise();
    for (let node = 0; node < nodes.count; node++) this.addHistory(node, seconds);
    for (let side = 0; side < sides.length; side++) {
      sides[side].addTo(nodes, seconds);
      this.addEarlierFluxes(side);
    }
    for (let node = 0; node < nodes.count; node++) {
      nodes.system.solveAlone(node, right[2 * node], right[2 * node + 1], change);
    }
  }

  respond(node: number, heat: number, water: number, change: Float64Array): void {
    if (this.isStarting) return this.starter.respond(node, heat, water, change);
    this.wall.nodes.system.respondAlone(node, heat, water, change);
  }

  remember(seconds: number): void {
    const { lastFluxes, earlierFluxes } = this;
    const { sides } = this.wall;
    this.lastSeconds[0] = seconds;
    this.earlierValues.set(this.startValues);
    for (let i = 0; i < lastFluxes.length; i++) earlierFluxes[i] = lastFluxes[i];
    for (let side = 0; side < sides.length; side++) {
      lastFluxes[FLUXES * side] = sides[side].heatFlux;
      lastFluxes[FLUXES * side + 1] = sides[side].vapourFlux;
      lastFluxes[FLUXES * side + 2] = sides[side].rain;
    }
    if (this.isStarting) earlierFluxes.set(lastFluxes);
  }

  /** Turns a node's flows and conductances into the two sides of the scheme, but for q. */
  private addHistory(node: number, seconds: number): void {
    const { values, capacity, system } = this.wall.nodes;
    const { diagonal, right } = system;
    const warming = values[2 * node] - this.earlierValues[2 * node];
    const wetting = values[2 * node + 1] - this.earlierValues[2 * node + 1];
    for (let row = 2 * node; row < 2 * node + 2; row++) {
      const byTemperature = capacity[2 * row] / seconds;
      const byWetness = capacity[2 * row + 1] / seconds;
      right[row] +=
        right[row] -
        (byTemperature - diagonal[2 * row]) * warming -
        (byWetness - diagonal[2 * row + 1]) * wetting;
      diagonal[2 * row] += byTemperature;
      diagonal[2 * row + 1] += byWetness;
    }
  }

  private addEarlierFluxes(side: number): void {
    const { nodes, sides } = this.wall;
    const { heatNode, vapourNode } = sides[side].place;
    const { right } = nodes.system;
    const vapour = this.earlierFluxes[FLUXES * side + 1];
    right[2 * heatNode] += this.earlierFluxes[FLUXES * side];
    right[2 * vapourNode] += nodes.physics.latentHeat * vapour;
    right[2 * vapourNode + 1] += vapour + this.earlierFluxes[FLUXES * side + 2];
  }

  /** The false inertia has the time scale Δt²·ΣS/(2·ΣC), for heat and for water. */
  private checkInertia(seconds: number): void {
    const { wall } = this;
    const { capacity, system } = wall.nodes;
    const total = (blocks: Float64Array, element: number): number =>
      blocks.reduce((sum, value, i) => (i % 4 === element ? sum + value : sum), 0);
    const scaleOf = (element: number): number =>
      (seconds ** 2 * total(system.diagonal, element)) / (2 * total(capacity, element));
    wall.nodes.linearise();
    const inertia = Math.max(scaleOf(0), scaleOf(3));
    if (inertia <= DOUBTFUL_INERTIA) return;
    const longest = (seconds * Math.sqrt(DOUBTFUL_INERTIA / inertia)).toPrecision(2);
    const advice =
      `DuFort-Frankel is inaccurate in "${wall.name}" at steps above about ${Number(longest)} s. ` +
      `Shorten the step, give a larger cellSize, or use the implicit method.`;
    if (inertia > GREATEST_INERTIA) throw new RunError(advice);
    wall.warn(advice);
  }
}
