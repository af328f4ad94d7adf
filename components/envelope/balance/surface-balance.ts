import type { Memory } from '../../../src/component/index.ts';
import type { Faces } from '../faces.ts';
import type { FaceLayout } from '../layout.ts';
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
 * the sources too, and `solve` that which depends on the air, zone by zone. Only `solveFaces` goes
 * back to the faces.
 */
export class SurfaceBalance {
  /** °C, by zone. These two end in a zero, for the faces that look into no zone. */
  readonly air: Float64Array;
  readonly radiant: Float64Array;
  /** −d(heat to the air)/d(air temperature) of each zone, W/K. */
  readonly conductance: Float64Array;
  /** By zone, what blinds add: W/K between the air and the radiant node, and W into that node. */
  readonly bypass: Float64Array;
  readonly intoNode: Float64Array;

  private readonly layout: FaceLayout;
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
  /** W/K that a zone's air loses to its faces, and that it gets from a neighbour's air. */
  private readonly airLoss: Float64Array;
  private readonly airToLinkedAir: Float64Array;
  /** With all air and all nodes at zero: the faces, °C, and what they give each node and air, W. */
  private readonly alone: Float64Array;
  private readonly nodeSource: Float64Array;
  private readonly airSource: Float64Array;

  constructor(memory: Memory, layout: FaceLayout, faces: Faces) {
    const { zoneCount, zoneOf, sharedFaces } = layout;
    this.layout = layout;
    this.faces = faces;
    this.air = memory.state('air', { length: zoneCount + 1, unit: 'degC' });
    this.radiant = memory.state('radiant', { length: zoneCount + 1, unit: 'degC' });
    this.conductance = new Float64Array(zoneCount);
    this.bypass = new Float64Array(zoneCount);
    this.intoNode = new Float64Array(zoneCount + 1);
    const pairs = [...sharedFaces].map((face) => [zoneOf[face], zoneOf[face ^ 1]] as const);
    this.system = new ZoneSystem(zoneCount, pairs, SETTLED);
    this.linkOf = Int32Array.from(pairs, ([from, to]) => this.system.linkBetween(from, to));
    this.own = new Float64Array(zoneOf.length);
    this.other = new Float64Array(zoneOf.length);
    this.airToOwnNode = new Float64Array(zoneCount);
    this.airToLinkedNode = new Float64Array(this.system.weight.length);
    this.nodeFromLinkedAir = new Float64Array(this.system.weight.length);
    this.airLoss = new Float64Array(zoneCount);
    this.airToLinkedAir = new Float64Array(this.system.weight.length);
    this.alone = new Float64Array(zoneOf.length);
    this.nodeSource = new Float64Array(zoneCount + 1);
    this.airSource = new Float64Array(zoneCount + 1);
  }

  factorise(): void {
    this.invertWalls();
    this.assembleZones();
    this.assembleSharedWalls();
    this.addRadiantWarming();
  }

  /** Call it after `factorise`, and again if the faces absorb anything else. */
  readonly load = (): void => {
    const { own, other, alone, nodeSource, airSource } = this;
    const { temperature, history, absorbed, ambient, toAir, toRadiant } = this.faces;
    const { zoneOf, areaOf, isGround } = this.layout;
    for (let zone = 0; zone < nodeSource.length; zone++) {
      nodeSource[zone] = this.intoNode[zone];
      airSource[zone] = 0;
    }
    for (let outside = 0; outside < own.length; outside += 2) {
      const inside = outside + 1;
      const outer = isGround[outside]
        ? temperature[outside]
        : history[outside] + absorbed[outside] + ambient[outside];
      const inner = history[inside] + absorbed[inside] + ambient[inside];
      const onOutside = (alone[outside] = own[outside] * outer + other[outside] * inner);
      const onInside = (alone[inside] = own[inside] * inner + other[inside] * outer);
      const zone = zoneOf[inside];
      nodeSource[zone] += areaOf[inside] * toRadiant[inside] * onInside;
      airSource[zone] += areaOf[inside] * (toAir[inside] * onInside - ambient[inside]);
      const beyond = zoneOf[outside];
      nodeSource[beyond] += areaOf[outside] * toRadiant[outside] * onOutside;
      airSource[beyond] += areaOf[outside] * (toAir[outside] * onOutside - ambient[outside]);
    }
  };

  /** Finds the radiant nodes, and writes the heat that the faces give each zone's air, W. */
  readonly solve = (airTemperature: Float64Array, heatToAir: Float64Array): void => {
    const { air, nodeSource, airToOwnNode, nodeFromLinkedAir } = this;
    const { right, firstLink, neighbour } = this.system;
    for (let zone = 0; zone < right.length; zone++) air[zone] = airTemperature[zone];
    for (let zone = 0; zone < right.length; zone++) {
      let source = nodeSource[zone] + airToOwnNode[zone] * air[zone];
      for (let link = firstLink[zone], end = firstLink[zone + 1]; link < end; link++) {
        source += nodeFromLinkedAir[link] * air[neighbour[link]];
      }
      right[zone] = source;
    }
    this.system.solve(this.radiant);
    this.sumHeat(heatToAir);
  };

  /** Finds the temperatures of the faces that go with the last `solve`. */
  readonly solveFaces = (): void => {
    const { own, other, alone, air, radiant } = this;
    const { temperature, toAir, toRadiant } = this.faces;
    const { zoneOf } = this.layout;
    for (let outside = 0; outside < own.length; outside += 2) {
      const inside = outside + 1;
      const zone = zoneOf[inside];
      const beyond = zoneOf[outside];
      const inner = toAir[inside] * air[zone] + toRadiant[inside] * radiant[zone];
      const outer = toAir[outside] * air[beyond] + toRadiant[outside] * radiant[beyond];
      temperature[inside] = alone[inside] + own[inside] * inner + other[inside] * outer;
      temperature[outside] = alone[outside] + own[outside] * outer + other[outside] * inner;
    }
  };

  private readonly invertWalls = (): void => {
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
  };

  private readonly assembleZones = (): void => {
    const { own, airLoss, airToOwnNode } = this;
    const { diagonal } = this.system;
    const { toAir, toRadiant } = this.faces;
    const { roomFaces, firstRoomFace, areaOf } = this.layout;
    for (let zone = 0; zone < diagonal.length; zone++) {
      let ofAir = this.bypass[zone];
      let ofNode = ofAir;
      let airToNode = ofAir;
      for (let i = firstRoomFace[zone], end = firstRoomFace[zone + 1]; i < end; i++) {
        const face = roomFaces[i];
        const convective = areaOf[face] * toAir[face];
        const riseByNode = own[face] * toRadiant[face];
        ofAir += convective * (1 - own[face] * toAir[face]);
        ofNode += areaOf[face] * toRadiant[face] * (1 - riseByNode);
        airToNode += convective * riseByNode;
      }
      airLoss[zone] = ofAir;
      diagonal[zone] = ofNode;
      airToOwnNode[zone] = airToNode;
    }
  };

  private readonly assembleSharedWalls = (): void => {
    const { other, linkOf, airToLinkedAir, airToLinkedNode, nodeFromLinkedAir } = this;
    const { weight } = this.system;
    const { toAir, toRadiant } = this.faces;
    const { sharedFaces, areaOf } = this.layout;
    for (let link = 0; link < weight.length; link++)
      weight[link] = airToLinkedAir[link] = airToLinkedNode[link] = nodeFromLinkedAir[link] = 0;
    for (let i = 0; i < sharedFaces.length; i++) {
      const face = sharedFaces[i];
      const link = linkOf[i];
      const convective = toAir[face];
      const radiative = toRadiant[face];
      const byFarAir = areaOf[face] * other[face] * toAir[face ^ 1];
      const byFarNode = areaOf[face] * other[face] * toRadiant[face ^ 1];
      weight[link] += radiative * byFarNode;
      airToLinkedAir[link] += convective * byFarAir;
      airToLinkedNode[link] += convective * byFarNode;
      nodeFromLinkedAir[link] += radiative * byFarAir;
    }
  };

  /**
   * Warmer air also warms the radiant nodes of its zone and of the zones next to it, which lowers
   * the conductance. Only paths that cross from one neighbour to another are left out.
   */
  private readonly addRadiantWarming = (): void => {
    const { conductance, airToLinkedNode } = this;
    const { diagonal, weight, firstLink, neighbour } = this.system;
    for (let zone = 0; zone < diagonal.length; zone++) {
      let airLoss = (conductance[zone] = this.airLoss[zone]);
      if (diagonal[zone] === 0) continue;
      let nodeLoss = diagonal[zone];
      let airToNode = this.airToOwnNode[zone];
      for (let link = firstLink[zone]; link < firstLink[zone + 1]; link++) {
        const rise = 1 / diagonal[neighbour[link]];
        nodeLoss -= weight[link] * rise * weight[link];
        airToNode += airToLinkedNode[link] * rise * weight[link];
        airLoss -= airToLinkedNode[link] * rise * airToLinkedNode[link];
      }
      conductance[zone] = Math.max(0, airLoss - (airToNode * airToNode) / nodeLoss);
    }
  };

  private readonly sumHeat = (heatToAir: Float64Array): void => {
    const { air, radiant, airSource, airLoss, airToOwnNode } = this;
    const { airToLinkedAir, airToLinkedNode } = this;
    const { diagonal, weight, right, firstLink, neighbour } = this.system;
    for (let zone = 0; zone < right.length; zone++) {
      let convected =
        airSource[zone] - airLoss[zone] * air[zone] + airToOwnNode[zone] * radiant[zone];
      let missed = right[zone] - diagonal[zone] * radiant[zone];
      for (let link = firstLink[zone], end = firstLink[zone + 1]; link < end; link++) {
        const beyond = neighbour[link];
        const node = radiant[beyond];
        convected += airToLinkedAir[link] * air[beyond] + airToLinkedNode[link] * node;
        missed += weight[link] * node;
      }
      heatToAir[zone] = convected + missed;
    }
  };
}
