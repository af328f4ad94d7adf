import type { Window } from '../../building/description/fabric/windows.ts';
import { totalArea } from '../../physics/geometry/outlines-in-plane.ts';
import { OPAQUE, type Receiver } from '../../physics/geometry/shadows.ts';
import { dot, type Vector } from '../../physics/geometry/vector.ts';
import { PATCH_DIRECTIONS, PATCH_SIZES } from '../sky/sky-patches.ts';
import { upwardShare, type SplitFlux } from './split-flux.ts';
import type { LitSurroundings } from '../sky/surroundings.ts';
import type { OpticsOf, WindowOptics } from './visible-optics.ts';

/** How a window passes light, with its blind either up or down. */
interface Passage {
  readonly optics: WindowOptics;
  /** The place among the sky's factors of the flux that it passes, lm/m². */
  readonly sky: number;
  /** The same flux from the ground, for each cd/m² of it. */
  readonly ground: number;
}

const GRAZING = 1e-6;

/** The share of each patch of the sky that opaque things leave to a face. */
function openShares(receiver: Receiver): number[] {
  return PATCH_DIRECTIONS.map((direction) => {
    if (!receiver.canBeShaded || dot(direction, receiver.screen.normal) < GRAZING) return 1;
    return totalArea(receiver.sunlit(direction)[OPAQUE]) / receiver.area;
  });
}

/** τ·cos θ·dω for each patch of the sky. */
function fluxWeights(normal: Vector, optics: WindowOptics): number[] {
  return PATCH_DIRECTIONS.map((direction, i) => {
    const cosine = Math.max(0, dot(direction, normal));
    return optics.beamTransmittance(cosine) * cosine * PATCH_SIZES[i];
  });
}

/** The light that one window lets into its room. A blind is a perfect diffuser. */
export class Aperture {
  readonly window: Window;
  readonly receiver: Receiver;
  /** Of the glass alone. */
  readonly optics: WindowOptics;
  /** The share that its blind covers, or by which its glass has darkened. */
  drawn = 0;
  /** Of the blind where it is drawn, cd/m². */
  blindLuminance = 0;

  /** What the room reflects of its light, with the blind up and with it down, lx. */
  private reflectedBare = 0;
  private reflectedCovered = 0;
  private readonly outside: LitSurroundings;
  private readonly face: number;
  /** The share of the glass's own light that is left when fully drawn: none, behind a blind. */
  private readonly darkest: number;
  private readonly bare: Passage;
  private readonly covered: Passage | undefined;
  /** Reflected lux for each lm/m² that heads down, heads up, or leaves the blind. */
  private readonly ofDownward: number;
  private readonly ofUpward: number;
  private readonly ofDiffused: number;

  constructor(window: Window, room: SplitFlux, outside: LitSurroundings, opticsOf: OpticsOf) {
    const { glazing, blind, polygon, area } = window;
    const [east, north, up] = polygon.normal;
    this.window = window;
    this.outside = outside;
    this.face = outside.windows.indexOf(window);
    this.receiver = outside.shading.receivers[this.face];
    const open = openShares(this.receiver);
    const passage = (optics: WindowOptics): Passage => ({
      optics,
      sky: outside.sky.add(
        PATCH_DIRECTIONS,
        fluxWeights(polygon.normal, optics).map((weight, i) => weight * open[i]),
      ),
      // A window sees the ground as its mirror image sees the sky.
      ground: fluxWeights([east, north, -up], optics).reduce((sum, weight) => sum + weight),
    });
    this.optics = opticsOf(glazing);
    this.bare = passage(this.optics);
    this.covered = blind && passage(opticsOf(glazing, blind));
    const dark = window.switchable && opticsOf(window.switchable.glazing).beamTransmittance(1);
    this.darkest = dark ? dark / Math.max(GRAZING, this.optics.beamTransmittance(1)) : 0;
    const { below, above } = room.firstReflectances(window);
    this.ofDownward = (area * below) / room.absorption;
    this.ofUpward = (area * above) / room.absorption;
    this.ofDiffused = this.ofDownward + upwardShare(polygon) * (this.ofUpward - this.ofDownward);
  }

  /** The share that is left of the light that the bare glass would pass straight. */
  get clearness(): number {
    return 1 - this.drawn * (1 - this.darkest);
  }

  /** Its part of the light that the room reflects onto any point, lx. */
  get reflected(): number {
    return this.clearness * this.reflectedBare + this.drawn * this.reflectedCovered;
  }

  /** Bring the surroundings to the step first. */
  update(): void {
    const { bare, covered } = this;
    const { groundLuminance } = this.outside.light;
    this.reflectedBare =
      this.ofDownward * this.fromAbove(bare) + this.ofUpward * bare.ground * groundLuminance;
    if (!covered) return;
    const exitance = this.fromAbove(covered) + covered.ground * groundLuminance;
    this.blindLuminance = exitance / Math.PI;
    this.reflectedCovered = this.ofDiffused * exitance;
  }

  /** What passes of sun and sky, lm/m². */
  private fromAbove(passage: Passage): number {
    const { face } = this;
    const { light, sky, shading } = this.outside;
    const { sunEast, sunNorth, sunUp } = light.weather;
    const { normal } = this.window.polygon;
    const facing = normal[0] * sunEast[0] + normal[1] * sunNorth[0] + normal[2] * sunUp[0];
    const cosine = Math.min(1, Math.max(0, facing));
    const beam =
      light.beam * cosine * shading.beam[face] * passage.optics.beamTransmittance(cosine);
    // The factors allow for opaque things. Shades that pass light dim the rest of the sky evenly.
    const unfiltered = shading.openSky[face] > 0 ? shading.dome[face] / shading.openSky[face] : 0;
    return beam + unfiltered * sky.values[passage.sky];
  }
}
