import type { Blind } from '../../building/description/fabric/blinds.ts';
import { DEGREE } from '../../physics/geometry/angles.ts';
import { frameOf, type Polygon } from '../../physics/geometry/geometry.ts';
import { dot, type Vector } from '../../physics/geometry/vector.ts';
import {
  beamOnSlats,
  blockingAngle,
  cutOffAngle,
  diffuseOnSlats,
  type Scatter,
  type Slats,
} from '../../physics/optics/slat-optics.ts';

/** A blind as a whole, with its slats at one angle. */
export interface Setting {
  /** For even light, and for that from the sky and from the ground alone. */
  readonly diffuse: Scatter;
  readonly sky: Scatter;
  readonly ground: Scatter;
  readonly longWaveTransmittance: number;
  readonly emittance: number;
  /** The share of it that air passes. */
  readonly holes: number;
}

/** Settings are kept for each whole degree, and for all windows with like blinds. */
export type KnownSettings = Map<string, Setting[]>;

function plainSetting(blind: Blind): Setting {
  const { solarTransmittance, solarReflectance, longWaveTransmittance, emittance } = blind;
  const diffuse = { direct: 0, transmittance: solarTransmittance, reflectance: solarReflectance };
  const { holes } = blind.openings;
  return { diffuse, sky: diffuse, ground: diffuse, longWaveTransmittance, emittance, holes };
}

function slatSetting(blind: Blind, slats: Slats, angle: number): Setting {
  const { longWaveTransmittance: transmittance, emittance } = blind;
  const diffuse = diffuseOnSlats(slats, angle);
  const reflectance = Math.max(0, 1 - transmittance - emittance);
  const longWave = diffuseOnSlats({ ...slats, transmittance, reflectance }, angle);
  const isLevel = blind.slats!.orientation === 'horizontal';
  return {
    diffuse,
    sky: isLevel ? diffuseOnSlats(slats, angle, [0, Math.PI / 2]) : diffuse,
    ground: isLevel ? diffuseOnSlats(slats, angle, [-Math.PI / 2, 0]) : diffuse,
    longWaveTransmittance: longWave.transmittance,
    emittance: 1 - longWave.transmittance - longWave.reflectance,
    holes: Math.min(1, blind.openings.holes + Math.max(0, Math.sin(angle) - slats.thickness)),
  };
}

/** What one window's blind does by itself, in the present step. */
export class BlindSheet {
  readonly blind: Blind;
  setting: Setting;
  beam: Scatter;

  private readonly slats: Slats | undefined;
  private readonly settings: Setting[];
  private readonly normal: Vector;
  /** In the window's plane, the way in which the profile angle grows. */
  private readonly across: Vector;

  constructor(blind: Blind, polygon: Polygon, known: KnownSettings) {
    const { slats, solarTransmittance: transmittance, solarReflectance: reflectance } = blind;
    const { right, up } = frameOf(polygon);
    this.blind = blind;
    this.normal = polygon.normal;
    this.across = slats?.orientation === 'vertical' ? right : up;
    this.slats = slats && {
      width: slats.width / slats.spacing,
      thickness: slats.thickness / slats.spacing,
      transmittance,
      reflectance,
    };
    this.setting = plainSetting(blind);
    this.beam = this.setting.diffuse;
    const key = JSON.stringify([this.setting, this.slats, slats?.orientation]);
    this.settings = known.get(key) ?? [];
    known.set(key, this.settings);
  }

  /** Turns the slats to an angle in degrees. `sun` is undefined while no beam meets the window. */
  turn(degrees: number, sun: Vector | undefined): void {
    const slats = this.slats!;
    const profile = sun ? Math.atan2(dot(sun, this.across), dot(sun, this.normal)) : 0;
    const wanted = degrees * DEGREE;
    const blocks = sun && this.blind.slats!.blockBeam;
    let angle = wanted;
    if (blocks === 'cutOff') angle = cutOffAngle(slats, profile);
    else if (blocks) angle = blockingAngle(slats, wanted, profile);
    const whole = Math.round(angle / DEGREE);
    this.setting = this.settings[whole] ??= slatSetting(this.blind, slats, whole * DEGREE);
    if (sun) this.beam = beamOnSlats(slats, angle, profile);
  }
}
