import { ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { STEFAN_BOLTZMANN } from '../../physics/optics/black-body.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { GlazedWall } from '../walls.ts';
import { VentedGap } from './vented-gap.ts';
import type { WindowLight } from './window-light.ts';

/** The blind's faces: towards the glass, and away from it. */
const [NEAR, FAR] = [0, 1];
/** What they exchange heat with. */
export const [GLASS, AIR, RADIANT] = [0, 1, 2];

/**
 * A blind as a layer without mass of its window's heat balance (ISO 15099:2003, 7). Its near face
 * meets the glass and the gap's air, and its far face the air and the radiant surroundings. Long
 * waves that pass it are reflected to and fro: with D = 1 − ρg·ρs, the factors on σ·ΔT⁴ are
 *
 *     glass to near εg·εs/D,   glass to surroundings εg·τ/D,   near to surroundings εs·τ·ρg/D
 *
 * The two faces are eliminated, so that the glass's face keeps the form of every other, with new
 * films. What remains besides is a conductance between the air and the surroundings.
 */
export class BlindLayer {
  readonly wall: GlazedWall;
  readonly light: WindowLight;
  /** Of the glass, on the blind's side. */
  readonly face: number;
  /** W/(m²·K) of window, between the air and the radiant surroundings. */
  bypass = 0;
  /** Outdoors, the temperature of those surroundings, °C. */
  surroundings = NaN;

  private readonly faces: Faces;
  private readonly gap: VentedGap;
  private readonly isInside: boolean;
  private readonly glassEmittance: number;
  /** °C, by its own face. */
  private readonly temperatures: Float64Array;
  /** W/(m²·K) from each of its faces to GLASS, AIR and RADIANT. */
  private readonly near = new Float64Array(3);
  private readonly far = new Float64Array(3);
  /** K for each W/m²: at the near face and at the far one from itself, and at either from the other. */
  private nearRise = NaN;
  private farRise = NaN;
  private crossRise = NaN;
  private glass = NaN;

  constructor(wall: GlazedWall, light: WindowLight, faces: Faces, temperatures: Float64Array) {
    const { side, distance, openings } = wall.blind!;
    this.wall = wall;
    this.light = light;
    this.faces = faces;
    this.temperatures = temperatures;
    this.isInside = side === 'inside';
    this.face = (this.isInside ? insideFace : outsideFace)(wall.index);
    this.glassEmittance = wall[side].emittance;
    this.gap = new VentedGap(wall.polygon, distance, openings);
  }

  /** By how much what the surroundings see of the window is warmer than its glass, K. */
  get seenExcess(): number {
    const { drawn, sheet } = this.light;
    const excess = this.temperatures[FAR] - this.faces.temperature[this.face];
    return drawn * (1 - sheet!.setting.longWaveTransmittance) * excess;
  }

  /** A blind that is up waits at the temperature of the glass. */
  rest(): void {
    this.temperatures.fill(this.faces.temperature[this.face]);
  }

  /** Lets the films be worked out for the blind in place of the glass, until `link`. */
  expose(): void {
    const { face, light } = this;
    const { temperature, inWind, convection, toAir, toRadiant, ambient } = this.faces;
    this.glass = temperature[face];
    temperature[face] += light.drawn * (this.temperatures[FAR] - this.glass);
    if (!this.wall.blind!.wind) inWind[face] = 1 - light.drawn;
    // Constant films are written only once.
    toAir[face] = convection[face];
    toRadiant[face] = ambient[face] = 0;
  }

  /** Puts the blind between the glass and those films. `air` is in °C, and `pressure` in Pa. */
  link(air: number, isOutdoors: boolean, pressure: number): void {
    const { face, near, far, gap } = this;
    const { temperature, convection, toAir, toRadiant, ambient } = this.faces;
    const { drawn } = this.light;
    const exposed = temperature[face];
    temperature[face] = this.glass;
    this.bypass = 0;
    if (drawn === 0) return;
    const h = convection[face];
    const radiative = toRadiant[face];
    const radiated = ambient[face] - (toAir[face] + radiative) * exposed + h * (exposed - air);
    this.surroundings = radiative > 0 ? exposed + radiated / radiative : air;
    const straight = this.join(air, h, radiative / this.glassEmittance, pressure);
    const through = (from: number, to: number): number =>
      near[from] * this.riseOf(NEAR, near[to], far[to]) +
      far[from] * this.riseOf(FAR, near[to], far[to]);
    toAir[face] = h + drawn * (gap.toAir + through(GLASS, AIR) - h);
    toRadiant[face] = radiative + drawn * (straight + through(GLASS, RADIANT) - radiative);
    ambient[face] = isOutdoors ? toAir[face] * air + toRadiant[face] * this.surroundings : 0;
    this.bypass = drawn * through(AIR, RADIANT);
  }

  /** The part of the light in the blind that ends at GLASS, AIR or RADIANT, W/m² of window. */
  heatFor(target: number): number {
    const { onNear, onFar } = this;
    return (
      this.near[target] * this.riseOf(NEAR, onNear, onFar) +
      this.far[target] * this.riseOf(FAR, onNear, onFar)
    );
  }

  /** Ends the step on the solved temperatures, °C. */
  advance(air: number, radiant: number): void {
    const { near, far, temperatures } = this;
    const { drawn } = this.light;
    if (drawn === 0) return this.rest();
    const glass = this.faces.temperature[this.face];
    const onNear =
      this.onNear / drawn + near[GLASS] * glass + near[AIR] * air + near[RADIANT] * radiant;
    const onFar = this.onFar / drawn + far[AIR] * air + far[RADIANT] * radiant;
    temperatures[NEAR] = this.riseOf(NEAR, onNear, onFar);
    temperatures[FAR] = this.riseOf(FAR, onNear, onFar);
  }

  private get onNear(): number {
    return this.isInside ? this.light.inBlindFront : this.light.inBlindBack;
  }

  private get onFar(): number {
    return this.isInside ? this.light.inBlindBack : this.light.inBlindFront;
  }

  private riseOf(side: number, onNear: number, onFar: number): number {
    return side === NEAR
      ? this.nearRise * onNear + this.crossRise * onFar
      : this.crossRise * onNear + this.farRise * onFar;
  }

  /**
   * Sets its faces' conductances, from the convection `h` and the `black` radiation on its far side.
   * Returns the conductance straight through it, from the glass to the surroundings.
   */
  private join(air: number, h: number, black: number, pressure: number): number {
    const { near, far, gap, glass, glassEmittance } = this;
    const { emittance, longWaveTransmittance: passed, holes } = this.light.sheet!.setting;
    const sheet = this.temperatures[NEAR];
    if (this.isInside) gap.update(glass, sheet, air, holes, pressure);
    else gap.update(sheet, glass, air, holes, pressure);
    const [t1, t2] = [glass + ZERO_CELSIUS, sheet + ZERO_CELSIUS];
    const inGap = STEFAN_BOLTZMANN * (t1 * t1 + t2 * t2) * (t1 + t2);
    const bounces = 1 / (1 - (1 - glassEmittance) * (1 - passed - emittance));
    near[GLASS] = gap.across + inGap * glassEmittance * emittance * bounces;
    near[AIR] = gap.toAir;
    near[RADIANT] = black * emittance * passed * (1 - glassEmittance) * bounces;
    far[AIR] = h;
    far[RADIANT] = black * emittance;
    const { resistance } = this.wall.blind!;
    const [ofNear, ofFar] = [near[GLASS] + near[AIR] + near[RADIANT], far[AIR] + far[RADIANT]];
    this.crossRise = 1 / (ofNear + ofFar + resistance * ofNear * ofFar);
    this.nearRise = this.crossRise * (1 + resistance * ofFar);
    this.farRise = this.crossRise * (1 + resistance * ofNear);
    return black * glassEmittance * passed * bounces;
  }
}
