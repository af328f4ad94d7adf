import type { Faces } from '../faces.ts';
import type { OpaqueWall } from '../walls.ts';
import { movedWetness } from './grid/moves.ts';
import type { WallNodes } from './grid/nodes.ts';
import type { Side } from './grid/side.ts';
import type { SteppedWall, WallStepper } from './methods/stepper.ts';
import type { WallSurroundings } from './surroundings.ts';

/**
 * Joins a wall's nodes to the surface balance. `respond` solves the step on a forecast of the heat
 * at each face, and gives the balance the tangent there. `advance` follows that tangent to the solved
 * temperatures and to the rooms' humidity, so a repeated step costs no new solution.
 */
export class HygrothermalWall {
  readonly given: OpaqueWall;
  readonly nodes: WallNodes;
  readonly outside: Side;
  readonly inside: Side;
  /** Over the last step: heat, W/m², and water, kg/(m²·s). */
  heatStored = 0;
  waterStored = 0;
  runOff = 0;

  private readonly stepper: WallStepper;
  private readonly faces: Faces;
  private readonly surroundings: WallSurroundings;
  /** From the nodes' trial values to the end of the step: as forecast, and as solved. */
  private readonly forecast: Float64Array;
  private readonly change: Float64Array;
  /** The heat that each face needs for 1 K more on the outside and on the inside, row by row. */
  private readonly stiffness = new Float64Array(4);

  constructor(
    given: OpaqueWall,
    { nodes, sides }: SteppedWall,
    stepper: WallStepper,
    surroundings: WallSurroundings,
  ) {
    this.given = given;
    this.nodes = nodes;
    [this.outside, this.inside] = sides;
    this.stepper = stepper;
    this.faces = surroundings.faces;
    this.surroundings = surroundings;
    this.forecast = new Float64Array(2 * nodes.count);
    this.change = new Float64Array(2 * nodes.count);
  }

  respond(seconds: number): void {
    const { outside, inside, nodes, stepper, stiffness } = this;
    const last = 2 * inside.place.heatNode;
    this.surroundings.expose(outside, this.given, nodes);
    this.surroundings.expose(inside, this.given, nodes);
    nodes.trial.set(nodes.values);
    stepper.forecast(seconds, this.forecast);
    stepper.respond(outside.place.heatNode, 1, 0, outside.perHeat);
    stepper.respond(inside.place.heatNode, 1, 0, inside.perHeat);
    const scale =
      1 / (outside.perHeat[0] * inside.perHeat[last] - inside.perHeat[0] * outside.perHeat[last]);
    stiffness[0] = scale * inside.perHeat[last];
    stiffness[1] = -scale * inside.perHeat[0];
    stiffness[2] = -scale * outside.perHeat[last];
    stiffness[3] = scale * outside.perHeat[0];
    this.respondAt(outside, 0);
    this.respondAt(inside, 1);
  }

  advance(seconds: number): void {
    const { outside, inside, nodes, forecast, change, surroundings } = this;
    const { temperature } = this.faces;
    const last = 2 * inside.place.heatNode;
    const outerWarming = temperature[outside.place.face] - nodes.trial[0] - forecast[0];
    const innerWarming = temperature[inside.place.face] - nodes.trial[last] - forecast[last];
    const outerAir = surroundings.solvedAir(outside) - outside.air;
    const innerAir = surroundings.solvedAir(inside) - inside.air;
    const outerByVapour = outerAir * outside.perVapour[0] + innerAir * inside.perVapour[0];
    const innerByVapour = outerAir * outside.perVapour[last] + innerAir * inside.perVapour[last];
    const outerHeat = this.heatFor(0, outerWarming - outerByVapour, innerWarming - innerByVapour);
    const innerHeat = this.heatFor(1, outerWarming - outerByVapour, innerWarming - innerByVapour);
    for (let i = 0; i < change.length; i++) {
      change[i] =
        forecast[i] +
        outerHeat * outside.perHeat[i] +
        innerHeat * inside.perHeat[i] +
        outerAir * outside.perVapour[i] +
        innerAir * inside.perVapour[i];
    }
    this.moveNodes(seconds);
    this.settle(outside, outerAir, this.heatFor(0, outerByVapour, innerByVapour), seconds);
    this.settle(inside, innerAir, this.heatFor(1, outerByVapour, innerByVapour), seconds);
    this.stepper.remember?.(seconds);
  }

  /** The heat, W/m², that side 0 or 1 needs beyond its forecast for the faces to warm by so much. */
  private heatFor(side: number, outerWarming: number, innerWarming: number): number {
    return this.stiffness[2 * side] * outerWarming + this.stiffness[2 * side + 1] * innerWarming;
  }

  private respondAt(side: Side, index: number): void {
    const { nodes, forecast, stiffness } = this;
    const { self, cross, history } = this.faces;
    const { face, kind, vapourNode } = side.place;
    const { film, perVapour } = side;
    const last = 2 * this.inside.place.heatNode;
    const outer = nodes.trial[0] + forecast[0];
    const inner = nodes.trial[last] + forecast[last];
    self[face] = stiffness[3 * index] - side.loss;
    cross[face] = -stiffness[1 + index];
    history[face] = this.heatFor(index, outer, inner) - side.drive;
    if (kind !== 'room') return;

    this.stepper.respond(vapourNode, nodes.physics.latentHeat * film, film, perVapour);
    const rise =
      side.vapourRise(nodes, perVapour) -
      side.vapourRise(nodes, this.outside.perHeat) *
        this.heatFor(0, perVapour[0], perVapour[last]) -
      side.vapourRise(nodes, this.inside.perHeat) * this.heatFor(1, perVapour[0], perVapour[last]);
    side.vapourConductance = Math.max(0, film * (1 - rise));
  }

  private moveNodes(seconds: number): void {
    const { nodes, change } = this;
    const { values, accounts, trial, holding, capacity } = nodes;
    let heatGained = 0;
    let waterGained = 0;
    let shed = 0;
    for (let node = 0; node < nodes.count; node++) {
      const at = 2 * node;
      const warming = change[at];
      const wetting = change[at + 1];
      const heat = holding[at] + capacity[2 * at] * warming + capacity[2 * at + 1] * wetting;
      const water =
        holding[at + 1] + capacity[2 * at + 2] * warming + capacity[2 * at + 3] * wetting;
      const full = nodes.fullWater(node);
      const kept = water < full ? water : full;
      heatGained += heat - accounts[at];
      waterGained += kept - accounts[at + 1];
      shed += water - kept;
      accounts[at] = heat - nodes.sensibleCapacity(node) * (trial[at] + warming - values[at]);
      accounts[at + 1] = kept;
      values[at] = trial[at] + warming;
      const wetness = movedWetness(nodes, node, wetting, seconds);
      values[at + 1] = Math.max(0, Math.min(wetness, nodes.fullWetness(node)));
    }
    this.heatStored = heatGained / seconds;
    this.waterStored = waterGained / seconds;
    this.runOff = shed / seconds;
  }

  /** `spare` is the heat that the surface balance gave and the nodes did not take, W/m². */
  private settle(side: Side, airRise: number, spare: number, seconds: number): void {
    const { nodes } = this;
    const air = side.air + airRise;
    const onFace = nodes.vapour[side.place.vapourNode] + side.vapourRise(nodes, this.change);
    const conducted = this.faces.conducted(side.place.face);
    const withheld = spare - side.surplus / seconds;
    side.vapourFlux = side.film * (air - onFace);
    side.heatFlux = conducted - withheld;
    this.heatStored += withheld;
    side.keep(conducted, air, this.surroundings.outdoorTemperature, spare * seconds);
  }
}
