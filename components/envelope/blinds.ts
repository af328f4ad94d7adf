import type { Memory } from '../../src/component/index.ts';
import type { ScheduleMeans } from '../building/calendar/schedule-means.ts';
import type { Vector } from '../physics/geometry/vector.ts';
import type { FilmSetting } from './films/films.ts';
import type { AbsorbedRadiation } from './sun/absorbed-radiation.ts';
import { AIR, BlindLayer, GLASS, RADIANT } from './windows/blind-layer.ts';
import type { WindowChain } from './windows/windows.ts';

/** Joins the layers of all blinds to the films, the radiation and the balance. Calls are in a step's order. */
export class Blinds {
  private readonly setting: FilmSetting;
  private readonly radiation: AbsorbedRadiation;
  private readonly layers: readonly BlindLayer[];

  /** `windows` are those with a blind. */
  constructor(
    memory: Memory,
    setting: FilmSetting,
    radiation: AbsorbedRadiation,
    windows: readonly WindowChain[],
  ) {
    // They store no heat, so the temperatures only set the next step's coefficients.
    const temperatures = memory.state('blinds', {
      length: 2 * windows.length,
      unit: 'degC',
      initial: 20,
      optional: true,
    });
    this.setting = setting;
    this.radiation = radiation;
    this.layers = windows.map(
      ({ wall, light }, i) =>
        new BlindLayer(wall, light, setting.faces, temperatures.subarray(2 * i, 2 * i + 2)),
    );
  }

  start(): void {
    for (const layer of this.layers) layer.rest();
  }

  turnSlats(means: ScheduleMeans): void {
    const { ports, sun } = this.setting;
    const direction: Vector = [ports.sunEast[0], ports.sunNorth[0], ports.sunUp[0]];
    for (const { wall, light } of this.layers) {
      const { slats } = wall.blind!;
      if (!slats) continue;
      const isSunlit = sun.beam[wall.index] > 0;
      light.sheet!.turn(means.meanOf(slats.angle), isSunlit ? direction : undefined);
    }
  }

  /** Before the films are updated. */
  expose(): void {
    for (const layer of this.layers) layer.expose();
  }

  /** After they are. */
  link(): void {
    const { layout, faces, balance, ports } = this.setting;
    balance.bypass.fill(0);
    for (const layer of this.layers) {
      const zone = layout.zoneOf[layer.face];
      const isOutdoors = zone === layout.zoneCount;
      const air = isOutdoors ? faces.outdoorAir[layer.face] : balance.air[zone];
      layer.link(air, isOutdoors, ports.barometricPressure[0]);
      if (!isOutdoors) balance.bypass[zone] += layout.areaOf[layer.face] * layer.bypass;
    }
  }

  /** Shares out the light in the blinds. The radiant gains that they keep from the glass join the node. */
  absorb(): void {
    const { radiation } = this;
    const { layout, faces, balance, ports } = this.setting;
    balance.intoNode.fill(0);
    for (const layer of this.layers) {
      const { face, light } = layer;
      if (light.drawn === 0) continue;
      const [zone, area] = [layout.zoneOf[face], layout.areaOf[face]];
      faces.absorbed[face] += layer.heatFor(GLASS);
      if (zone === layout.zoneCount) {
        radiation.lightLost += area * (layer.heatFor(AIR) + layer.heatFor(RADIANT));
        continue;
      }
      const kept = light.drawn * radiation.radiantShares[face] * ports.radiantGain[zone];
      faces.absorbed[face] -= kept / area;
      radiation.intoAir[zone] += area * layer.heatFor(AIR);
      balance.intoNode[zone] += area * layer.heatFor(RADIANT) + kept;
    }
  }

  /** Call it after `meanRadiantTemperature` has been written from the glass, which it corrects. */
  advance(): void {
    const { layout, faces, balance, ports } = this.setting;
    for (const layer of this.layers) {
      const { face } = layer;
      const zone = layout.zoneOf[face];
      if (zone === layout.zoneCount) {
        layer.advance(faces.outdoorAir[face], layer.surroundings);
        continue;
      }
      layer.advance(balance.air[zone], balance.radiant[zone]);
      ports.meanRadiantTemperature[zone] += this.radiation.radiantShares[face] * layer.seenExcess;
    }
  }
}
