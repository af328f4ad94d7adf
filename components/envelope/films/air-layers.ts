import { InputError, type Memory } from '../../../src/component/index.ts';
import type { Zone } from '../../building/description/zones.ts';
import { DRY_AIR_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { LENGTH_TOLERANCE } from '../../physics/geometry/geometry.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import type { FilmSetting } from './films.ts';

/** A layer under the zone's own air, which is the top one. */
interface AirLayer {
  readonly zone: number;
  /** The element of `risingFlow`. */
  readonly inlet: number;
  readonly isLowest: boolean;
  /** Each with the share of it that lies in the layer. */
  readonly faces: readonly { readonly face: number; readonly share: number }[];
}

function layersOf(zones: readonly Zone[], { layout }: FilmSetting): AirLayer[] {
  return zones
    .filter(({ airLayers }) => airLayers.length > 0)
    .flatMap((own, inlet) => {
      const zone = zones.indexOf(own);
      const spans = layout.facesIn(zone).flatMap((face) => {
        const heights = layout.wallOf(face).polygon?.vertices.map((vertex) => vertex[2]);
        return heights ? [{ face, low: Math.min(...heights), high: Math.max(...heights) }] : [];
      });
      const floor = Math.min(...spans.map(({ low }) => low));
      const height = Math.max(...spans.map(({ high }) => high)) - floor;
      return own.airLayers.map((top, i, tops) => {
        if (top >= height || top <= (tops[i - 1] ?? 0)) {
          throw new InputError(
            `must rise, and stay below the zone's height of ${Math.max(height, 0)} m.`,
            {
              path: [...own.path, 'airLayers', i],
            },
          );
        }
        const faces = spans.map(({ face, low, high }) => {
          const below = (level = -Infinity): number =>
            clamp((floor + level - low) / Math.max(high - low, LENGTH_TOLERANCE), 0, 1);
          return { face, share: below(top) - below(tops[i - 1]) };
        });
        return { zone, inlet, isLowest: i === 0, faces: faces.filter(({ share }) => share > 0) };
      });
    });
}

/**
 * Stacked air in one radiant enclosure. Outdoor air rises through the layers at ṁ, and each is where
 *
 *     ṁ·c·(T_below − T) + Σ h·A·(T_face − T) = 0
 *
 * with the faces as the step begins. One that would be warmer than the top mixes with it. All their
 * heat ends in the top layer, so the zone's balance stays whole.
 */
export class AirLayers {
  private readonly setting: FilmSetting;
  private readonly layers: readonly AirLayer[];
  /** Of each layer over the zone's air, K: in the last step, and in this one. */
  private readonly last: Float64Array;
  private readonly offsets: Float64Array;

  constructor(memory: Memory, zones: readonly Zone[], setting: FilmSetting) {
    this.setting = setting;
    this.layers = layersOf(zones, setting);
    this.last = memory.state('airLayers', { length: this.layers.length, unit: 'deltaK' });
    this.offsets = new Float64Array(this.layers.length);
  }

  /** Tells the films what air each face met. Constant films leave `ambient` alone, so it is cleared. */
  expose(): void {
    const { airOffset, ambient } = this.setting.faces;
    for (const { faces } of this.layers)
      for (const { face } of faces) airOffset[face] = ambient[face] = 0;
    this.layers.forEach(({ faces }, i) => {
      for (const { face, share } of faces) airOffset[face] += share * this.last[i];
    });
  }

  /** Call it after the films. */
  link(): void {
    const { layers, offsets } = this;
    const { faces, layout, ports, balance } = this.setting;
    let below = NaN;
    layers.forEach(({ zone, inlet, isLowest, faces: own }, i) => {
      let whole = Math.max(ports.risingFlow![inlet], 0) * DRY_AIR_SPECIFIC_HEAT;
      let sum = whole * (isLowest ? ports.outdoorTemperature[0] : below);
      for (const { face, share } of own) {
        const conductance = share * layout.areaOf[face] * faces.convection[face];
        whole += conductance;
        sum += conductance * faces.temperature[face];
      }
      offsets[i] = whole > 0 ? Math.min(sum / whole - balance.air[zone], 0) : 0;
      below = balance.air[zone] + offsets[i];
    });
    layers.forEach(({ faces: own }, i) => {
      for (const { face, share } of own)
        faces.ambient[face] += faces.toAir[face] * share * offsets[i];
    });
  }

  advance(): void {
    const { ports, balance } = this.setting;
    this.last.set(this.offsets);
    this.layers.forEach(
      ({ zone }, i) => (ports.layerTemperature![i] = balance.air[zone] + this.offsets[i]),
    );
  }
}
