import type { Memory } from '../../../../src/component/index.ts';
import type { WallNodes } from './nodes.ts';

export interface SidePlace {
  readonly face: number;
  /** What its vapour comes from. */
  readonly kind: 'outdoors' | 'room' | 'soil' | 'sealed';
  /** The node on the face, and the one that meets vapour. They differ where soil is added behind. */
  readonly heatNode: number;
  readonly vapourNode: number;
  /** Of a room. */
  readonly zone: number;
  /** m² */
  readonly area: number;
  /** A given film for vapour, kg/(m²·s·Pa). */
  readonly fixedFilm: number | undefined;
}

/** What a side carries from step to step. */
const CONDUCTED = 0;
const AIR = 1;
const OUTDOOR_TEMPERATURE = 2;
const SURPLUS = 3;

/**
 * One face of a wall, for the coming step. It takes in the vapour `film·(air − p)`, with its latent
 * heat, and the `rain`. The heat `drive − loss·T` is a forecast, which the surface balance corrects.
 */
export class Side {
  readonly place: SidePlace;
  /** kg/(m²·s·Pa), Pa and kg/(m²·s). */
  film = 0;
  air = 0;
  rain = 0;
  /** W/m² and W/(m²·K). */
  drive = 0;
  loss = 0;
  /** The change of all nodes for 1 W/m² more on this face, and for 1 Pa more in its air. */
  readonly perHeat: Float64Array;
  readonly perVapour: Float64Array;
  /** The flows into the wall over the step: vapour, kg/(m²·s), and sensible heat, W/m². */
  vapourFlux = 0;
  heatFlux = 0;
  /** d(vapourFlux)/d(air), kg/(m²·s·Pa). */
  vapourConductance = 0;
  private readonly kept: Float64Array;

  constructor(memory: Memory, place: SidePlace, nodeCount: number) {
    this.place = place;
    this.perHeat = new Float64Array(2 * nodeCount);
    this.perVapour = new Float64Array(2 * nodeCount);
    this.kept = memory.state('last', {
      slots: { conducted: 'W/m2', air: 'degC', outdoorTemperature: 'degC', surplus: 'J/m2' },
    });
  }

  /** Of the last step: the heat that the surface balance gave, W/m². */
  get lastConducted(): number {
    return this.kept[CONDUCTED];
  }

  get lastAir(): number {
    return this.kept[AIR];
  }

  get lastOutdoorTemperature(): number {
    return this.kept[OUTDOOR_TEMPERATURE];
  }

  /**
   * The surface balance is linear in temperatures alone, so it misses the latent heat of a change in
   * a room's humidity within the step. The face keeps that heat for the next step, J/m².
   */
  get surplus(): number {
    return this.kept[SURPLUS];
  }

  keep(conducted: number, air: number, outdoorTemperature: number, surplus: number): void {
    this.kept[CONDUCTED] = conducted;
    this.kept[AIR] = air;
    this.kept[OUTDOOR_TEMPERATURE] = outdoorTemperature;
    this.kept[SURPLUS] = surplus;
  }

  /** Adds its flows and their slopes to those that the nodes have just linearised. */
  addTo(nodes: WallNodes, seconds: number): void {
    const { heatNode, vapourNode } = this.place;
    const { diagonal, right } = nodes.system;
    const { latentHeat } = nodes.physics;
    right[2 * heatNode] +=
      this.drive - this.loss * nodes.trial[2 * heatNode] + this.surplus / seconds;
    diagonal[4 * heatNode] += this.loss;

    const vapourFlux = this.film * (this.air - nodes.vapour[vapourNode]);
    const byTemperature = this.film * nodes.vapourSlopes[2 * vapourNode];
    const byWetness = this.film * nodes.vapourSlopes[2 * vapourNode + 1];
    right[2 * vapourNode] += latentHeat * vapourFlux;
    right[2 * vapourNode + 1] += vapourFlux + this.rain;
    diagonal[4 * vapourNode] += latentHeat * byTemperature;
    diagonal[4 * vapourNode + 1] += latentHeat * byWetness;
    diagonal[4 * vapourNode + 2] += byTemperature;
    diagonal[4 * vapourNode + 3] += byWetness;
    nodes.vapourConductance[vapourNode] += this.film;
  }

  /** How far a change of the nodes raises the vapour's potential on this side, Pa. */
  vapourRise({ vapourSlopes }: WallNodes, change: Float64Array): number {
    const at = 2 * this.place.vapourNode;
    return vapourSlopes[at] * change[at] + vapourSlopes[at + 1] * change[at + 1];
  }
}
