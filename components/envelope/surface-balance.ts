import type { Memory } from '../../src/component/index.ts';
import type { Faces } from './faces.ts';
import type { Layout } from './layout.ts';
import { ZoneSystem } from './zone-system.ts';

/** For the radiant nodes, K. What they then still miss goes to the air, so no heat is lost. */
const SETTLED = 1e-5;

/**
 * Solves the balances of all faces (see `Faces`) and all radiant nodes at once, for given zone air
 * temperatures. The two balances of a wall give each of its faces as
 *
 *     T = own·R + other·R′,    R = history + absorbed + ambient + toAir·Ta + toRadiant·Tr
 *
 * with R′ that of the other face. What remains is Σ A·toRadiant·(Tr − T) = 0 for each zone.
 * `factorise` does the work that depends on the coefficients alone, `load` that which depends on
 * the sources too, and `solve` the rest.
 */
export class SurfaceBalance {
  /** °C, by zone. These two end in a zero, for the faces that look into no zone. */
  readonly air: Float64Array;
  readonly radiant: Float64Array;
  /** −d(heat to the air)/d(air temperature) of each zone, W/K. */
  readonly conductance: Float64Array;

  private readonly layout: Layout;
  private readonly faces: Faces;
  private readonly system: ZoneSystem;
  /** The link that each of the shared faces adds to. */
  private readonly linkOf: Int32Array;
  private readonly own: Float64Array;
  private readonly other: Float64Array;
  /** W/K from a zone's air, through the faces, to its radiant node and to its neighbours'. */
  private readonly airToOwnNode: Float64Array;
  private readonly airToLinkedNode: Float64Array;
  /** W/K from a neighbour's air to the zone's node. */
  private readonly nodeFromLinkedAir: Float64Array;
  /** With all air and all nodes at zero: the faces, °C, and the heat that they give each node, W. */
  private readonly alone: Float64Array;
  private readonly nodeSource: Float64Array;

  constructor(memory: Memory, layout: Layout, faces: Faces) {
    const { zoneCount, zoneOf, sharedFaces } = layout;
    this.layout = layout;
    this.faces = faces;
    this.air = memory.state(zoneCount + 1);
    this.radiant = memory.state(zoneCount + 1);
    this.conductance = new Float64Array(zoneCount);
    const pairs = [...sharedFaces].map((face) => [zoneOf[face], zoneOf[face ^ 1]] as const);
    this.system = new ZoneSystem(zoneCount, pairs, SETTLED);
    this.linkOf = Int32Array.from(pairs, ([from, to]) => this.system.linkBetween(from, to));
    this.own = new Float64Array(zoneOf.length);
    this.other = new Float64Array(zoneOf.length);
    this.airToOwnNode = new Float64Array(zoneCount);
    this.airToLinkedNode = new Float64Array(this.system.weight.length);
    this.nodeFromLinkedAir = new Float64Array(this.system.weight.length);
    this.alone = new Float64Array(zoneOf.length);
    this.nodeSource = new Float64Array(zoneCount + 1);
  }

  factorise(): void {
    this.invertWalls();
    this.assembleZones();
    this.assembleSharedWalls();
    this.addRadiantWarming();
  }

  /** Call it after `factorise`, and again if the faces absorb anything else. */
  load(): void {
    const { own, other, alone, nodeSource } = this;
    const { temperature, history, absorbed, ambient, toRadiant } = this.faces;
    const { zoneOf, areaOf, isGround } = this.layout;
    for (let zone = 0; zone < nodeSource.length; zone++) nodeSource[zone] = 0;
    for (let outside = 0; outside < own.length; outside += 2) {
      const inside = outside + 1;
      const outer = isGround[outside]
        ? temperature[outside]
        : history[outside] + absorbed[outside] + ambient[outside];
      const inner = history[inside] + absorbed[inside] + ambient[inside];
      alone[outside] = own[outside] * outer + other[outside] * inner;
      alone[inside] = own[inside] * inner + other[inside] * outer;
      nodeSource[zoneOf[outside]] += areaOf[outside] * toRadiant[outside] * alone[outside];
      nodeSource[zoneOf[inside]] += areaOf[inside] * toRadiant[inside] * alone[inside];
    }
  }

  /** Finds the temperatures of the faces, and writes the heat that they give each zone's air, W. */
  solve(airTemperature: Float64Array, heatToAir: Float64Array): void {
    const { air, nodeFromLinkedAir } = this;
    const { right, firstLink, neighbour } = this.system;
    for (let zone = 0; zone < right.length; zone++) air[zone] = airTemperature[zone];
    for (let zone = 0; zone < right.length; zone++) {
      let source = this.nodeSource[zone] + this.airToOwnNode[zone] * air[zone];
      for (let link = firstLink[zone]; link < firstLink[zone + 1]; link++) {
        source += nodeFromLinkedAir[link] * air[neighbour[link]];
      }
      right[zone] = source;
    }
    this.system.solve(this.radiant);
    this.solveFaces(heatToAir);
  }

  private invertWalls(): void {
    const { own, other } = this;
    const { self, cross, toAir, toRadiant } = this.faces;
    const { mirroredFaces, groundFaces } = this.layout;
    for (let outside = 0; outside < own.length; outside += 2) {
      const inside = outside + 1;
      const outer = self[outside] + toAir[outside] + toRadiant[outside];
      const inner = self[inside] + toAir[inside] + toRadiant[inside];
      const scale = 1 / (outer * inner - cross[outside] * cross[inside]);
      own[outside] = inner * scale;
      own[inside] = outer * scale;
      other[outside] = cross[outside] * scale;
      other[inside] = cross[inside] * scale;
    }
    // The outside faces below have no balance of their own. One copies the inside face.
    for (let i = 0; i < mirroredFaces.length; i++) {
      const outside = mirroredFaces[i];
      const inside = outside + 1;
      own[inside] = 1 / (self[inside] - cross[inside] + toAir[inside] + toRadiant[inside]);
      other[outside] = own[inside];
      own[outside] = other[inside] = 0;
    }
    // The other keeps its temperature, which `load` takes for its R.
    for (let i = 0; i < groundFaces.length; i++) {
      const outside = groundFaces[i];
      const inside = outside + 1;
      own[inside] = 1 / (self[inside] + toAir[inside] + toRadiant[inside]);
      other[inside] = cross[inside] * own[inside];
      own[outside] = 1;
      other[outside] = 0;
    }
  }

  private assembleZones(): void {
    const { own, conductance, airToOwnNode } = this;
    const { diagonal } = this.system;
    const { toAir, toRadiant } = this.faces;
    const { roomFaces, firstRoomFace, areaOf } = this.layout;
    for (let zone = 0; zone < diagonal.length; zone++) {
      let airLoss = 0;
      let nodeLoss = 0;
      let airToNode = 0;
      for (let i = firstRoomFace[zone]; i < firstRoomFace[zone + 1]; i++) {
        const face = roomFaces[i];
        airLoss += areaOf[face] * toAir[face] * (1 - own[face] * toAir[face]);
        nodeLoss += areaOf[face] * toRadiant[face] * (1 - own[face] * toRadiant[face]);
        airToNode += areaOf[face] * toAir[face] * own[face] * toRadiant[face];
      }
      conductance[zone] = airLoss;
      diagonal[zone] = nodeLoss;
      airToOwnNode[zone] = airToNode;
    }
  }

  private assembleSharedWalls(): void {
    const { linkOf, airToLinkedNode, nodeFromLinkedAir } = this;
    const { weight } = this.system;
    const { toAir, toRadiant } = this.faces;
    const { sharedFaces, areaOf } = this.layout;
    for (let link = 0; link < weight.length; link++)
      weight[link] = airToLinkedNode[link] = nodeFromLinkedAir[link] = 0;
    for (let i = 0; i < sharedFaces.length; i++) {
      const face = sharedFaces[i];
      const toFarNode = areaOf[face] * this.other[face] * toRadiant[face ^ 1];
      weight[linkOf[i]] += toRadiant[face] * toFarNode;
      airToLinkedNode[linkOf[i]] += toAir[face] * toFarNode;
      nodeFromLinkedAir[linkOf[i]] +=
        areaOf[face] * toRadiant[face] * this.other[face] * toAir[face ^ 1];
    }
  }

  /**
   * Warmer air also warms the radiant nodes of its zone and of the zones next to it, which lowers
   * the conductance. Only paths that cross from one neighbour to another are left out.
   */
  private addRadiantWarming(): void {
    const { conductance, airToLinkedNode } = this;
    const { diagonal, weight, firstLink, neighbour } = this.system;
    for (let zone = 0; zone < diagonal.length; zone++) {
      if (diagonal[zone] === 0) continue;
      let nodeLoss = diagonal[zone];
      let airToNode = this.airToOwnNode[zone];
      for (let link = firstLink[zone]; link < firstLink[zone + 1]; link++) {
        const rise = 1 / diagonal[neighbour[link]];
        nodeLoss -= weight[link] * rise * weight[link];
        airToNode += airToLinkedNode[link] * rise * weight[link];
        conductance[zone] -= airToLinkedNode[link] * rise * airToLinkedNode[link];
      }
      conductance[zone] = Math.max(0, conductance[zone] - (airToNode * airToNode) / nodeLoss);
    }
  }

  private solveFaces(heatToAir: Float64Array): void {
    const { own, other, alone, air, radiant } = this;
    const { temperature, ambient, toAir, toRadiant } = this.faces;
    const { zoneOf, areaOf } = this.layout;
    for (let zone = 0; zone < heatToAir.length; zone++) heatToAir[zone] = 0;
    for (let outside = 0; outside < own.length; outside += 2) {
      const inside = outside + 1;
      const zone = zoneOf[inside];
      const beyond = zoneOf[outside];
      const inner = toAir[inside] * air[zone] + toRadiant[inside] * radiant[zone];
      const outer = toAir[outside] * air[beyond] + toRadiant[outside] * radiant[beyond];
      const onInside = (temperature[inside] =
        alone[inside] + own[inside] * inner + other[inside] * outer);
      const onOutside = (temperature[outside] =
        alone[outside] + own[outside] * outer + other[outside] * inner);
      heatToAir[zone] +=
        areaOf[inside] * ((toAir[inside] + toRadiant[inside]) * onInside - inner - ambient[inside]);
      if (beyond === heatToAir.length) continue;
      heatToAir[beyond] +=
        areaOf[outside] *
        ((toAir[outside] + toRadiant[outside]) * onOutside - outer - ambient[outside]);
    }
  }
}
