import type { Memory } from '../../src/component/index.ts';
import type { Faces } from './faces.ts';
import type { Layout } from './layout.ts';
import { ZoneSystem } from './zone-system.ts';

/**
 * Solves the balances of all faces (see `Faces`) and all radiant nodes at once, for given zone air
 * temperatures. The two balances of a wall give each of its faces as
 *
 *     T = own·R + other·R′,    R = history + absorbed + ambient + toAir·Ta + toRadiant·Tr
 *
 * with R′ that of the other face. What remains is Σ A·toRadiant·(Tr − T) = 0 for each zone.
 * `factorise` does the work that depends on the coefficients alone, and `solve` the rest.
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

  constructor(memory: Memory, layout: Layout, faces: Faces) {
    const { zoneCount, zoneOf, sharedFaces } = layout;
    this.layout = layout;
    this.faces = faces;
    this.air = memory.state(zoneCount + 1);
    this.radiant = memory.state(zoneCount + 1);
    this.conductance = new Float64Array(zoneCount);
    const pairs = [...sharedFaces].map((face) => [zoneOf[face], zoneOf[face ^ 1]] as const);
    this.system = new ZoneSystem(zoneCount, pairs);
    this.linkOf = Int32Array.from(pairs, ([from, to]) => this.system.linkBetween(from, to));
    this.own = new Float64Array(zoneOf.length);
    this.other = new Float64Array(zoneOf.length);
    this.airToOwnNode = new Float64Array(zoneCount);
    this.airToLinkedNode = new Float64Array(this.system.weight.length);
  }

  factorise(): void {
    this.invertWalls();
    this.assembleZones();
    this.assembleSharedWalls();
    this.addRadiantWarming();
  }

  /** Finds the temperatures of the faces, and writes the heat that they give each zone's air, W. */
  solve(airTemperature: Float64Array, heatToAir: Float64Array): void {
    for (let zone = 0; zone < airTemperature.length; zone++) {
      this.air[zone] = airTemperature[zone];
      this.system.right[zone] = heatToAir[zone] = 0;
    }
    this.solveFacesAlone();
    this.system.solve(this.radiant);
    this.addRadiantNodes(heatToAir);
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
    // The other keeps its temperature, which `solveFacesAlone` takes for its R.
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
    const { linkOf, airToLinkedNode } = this;
    const { weight } = this.system;
    const { toAir, toRadiant } = this.faces;
    const { sharedFaces, areaOf } = this.layout;
    for (let link = 0; link < weight.length; link++) weight[link] = airToLinkedNode[link] = 0;
    for (let i = 0; i < sharedFaces.length; i++) {
      const face = sharedFaces[i];
      const toFarNode = areaOf[face] * this.other[face] * toRadiant[face ^ 1];
      weight[linkOf[i]] += toRadiant[face] * toFarNode;
      airToLinkedNode[linkOf[i]] += toAir[face] * toFarNode;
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

  /** The temperatures that the faces would have with every radiant node at zero. */
  private solveFacesAlone(): void {
    const { own, other, air } = this;
    const { right } = this.system;
    const { temperature, history, absorbed, ambient, toAir, toRadiant } = this.faces;
    const { zoneOf, areaOf, isGround } = this.layout;
    for (let outside = 0; outside < own.length; outside += 2) {
      const inside = outside + 1;
      const outer = isGround[outside]
        ? temperature[outside]
        : history[outside] +
          absorbed[outside] +
          ambient[outside] +
          toAir[outside] * air[zoneOf[outside]];
      const inner =
        history[inside] + absorbed[inside] + ambient[inside] + toAir[inside] * air[zoneOf[inside]];
      temperature[outside] = own[outside] * outer + other[outside] * inner;
      temperature[inside] = own[inside] * inner + other[inside] * outer;
      right[zoneOf[inside]] += areaOf[inside] * toRadiant[inside] * temperature[inside];
      if (zoneOf[outside] < right.length) {
        right[zoneOf[outside]] += areaOf[outside] * toRadiant[outside] * temperature[outside];
      }
    }
  }

  private addRadiantNodes(heatToAir: Float64Array): void {
    const { own, other, air, radiant } = this;
    const { temperature, ambient, toAir, toRadiant } = this.faces;
    const { zoneOf, areaOf } = this.layout;
    for (let face = 0; face < own.length; face++) {
      const zone = zoneOf[face];
      temperature[face] +=
        own[face] * toRadiant[face] * radiant[zone] +
        other[face] * toRadiant[face ^ 1] * radiant[zoneOf[face ^ 1]];
      if (zone < heatToAir.length) {
        const flux = toAir[face] * (temperature[face] - air[zone]) - ambient[face];
        heatToAir[zone] += areaOf[face] * flux;
      }
    }
  }
}
