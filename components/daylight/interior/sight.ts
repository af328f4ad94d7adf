import { toPlane } from '../../physics/geometry/geometry.ts';
import { side, type Outline } from '../../physics/geometry/outlines-in-plane.ts';
import { OPAQUE, type Receiver } from '../../physics/geometry/shadows.ts';
import { add, scale, subtract } from '../../physics/geometry/vector.ts';
import type { Aperture } from './aperture.ts';
import { windowElementsOf, type WindowElement } from './elements.ts';
import { positionFactor, type GlareSource } from './glare.ts';
import type { ReferencePoint } from '../plan.ts';
import type { LitRoom } from '../room.ts';
import type { LitSurroundings } from '../sky/surroundings.ts';

/** A ray stops this far short of the glass, so that the window's own wall does not block it, m. */
const SHORT_OF_GLASS = 0.03;

/** Rays to the sky through the same layers of shades, with the places of their factors. */
interface Bundle {
  readonly layers: readonly number[];
  readonly illuminance: number;
  readonly luminance: number;
}

function sumOver(
  elements: readonly WindowElement[],
  weightOf: (element: WindowElement) => number,
): number {
  return elements.reduce((sum, element) => sum + weightOf(element) * element.solidAngle, 0);
}

/** The layers of shades that a ray crosses once it has left a face; `OPAQUE` comes first. */
function layersCrossed({ centre, direction }: WindowElement, receiver: Receiver): number[] {
  if (!receiver.canBeShaded) return [];
  const point = toPlane(receiver.screen.frame, centre);
  const holds = (piece: Outline): boolean =>
    piece.every((corner, i) => side(piece.at(i - 1)!, corner, point) > -1e-12);
  return receiver.sunlit(direction).flatMap((lit, layer) => (lit.some(holds) ? [] : layer));
}

/** The elements through which the sky shows, by the layers of shades before it. */
function groupByLayers(
  elements: readonly WindowElement[],
  receiver: Receiver,
): [number[], WindowElement[]][] {
  const groups = new Map<string, [number[], WindowElement[]]>();
  for (const element of elements.filter(({ direction }) => direction[2] > 0)) {
    const layers = layersCrossed(element, receiver);
    if (layers[0] === OPAQUE) continue;
    if (!groups.has(layers.join())) groups.set(layers.join(), [layers, []]);
    groups.get(layers.join())![1].push(element);
  }
  return [...groups.values()];
}

/**
 * One window as seen from one reference point. Each element at the altitude φ adds
 * L·τ·sin φ·dω to a level plane, where L is the luminance of the sky behind it (Winkelmann 1983).
 * Obstructions are black, and the sun's disc is left out.
 */
export class Sight implements GlareSource {
  readonly solidAngle: number;
  readonly weightedAngle: number;

  /** With the blind up: lx, and cd/m². */
  private bareIlluminance = 0;
  private bareLuminance = 0;
  private readonly aperture: Aperture;
  private readonly outside: LitSurroundings;
  private readonly bundles: readonly Bundle[];
  /** The part of the ground's luminance that shows in the window's mean. */
  private readonly ofGround: number;
  /** Σ sin φ·dω, sr */
  private readonly projectedAngle: number;

  constructor(point: ReferencePoint, aperture: Aperture, room: LitRoom, outside: LitSurroundings) {
    const { polygon } = aperture.window;
    const { position, view } = point;
    const inside = scale(polygon.normal, -SHORT_OF_GLASS);
    const elements = windowElementsOf(polygon, position).filter(
      ({ centre }) => !room.firstHit(position, subtract(add(centre, inside), position), 1).polygon,
    );
    this.aperture = aperture;
    this.outside = outside;
    this.solidAngle = sumOver(elements, () => 1);
    this.weightedAngle = sumOver(elements, (it) => positionFactor(it.direction, view));
    this.projectedAngle = sumOver(elements, (it) => Math.max(0, it.direction[2]));
    const passed = (it: WindowElement): number => aperture.optics.beamTransmittance(it.cosine);
    this.ofGround = sumOver(elements, (it) =>
      it.direction[2] > 0 ? 0 : passed(it) / this.solidAngle,
    );
    this.bundles = groupByLayers(elements, aperture.receiver).map(([layers, rays]) => {
      const directions = rays.map((it) => it.direction);
      const weights = rays.map((it) => passed(it) * it.solidAngle);
      return {
        layers,
        illuminance: outside.sky.add(
          directions,
          weights.map((it, i) => it * directions[i][2]),
        ),
        luminance: outside.sky.add(
          directions,
          weights.map((it) => it / this.solidAngle),
        ),
      };
    });
  }

  /** What reaches the point straight from the window, lx. */
  get illuminance(): number {
    const { drawn, clearness, blindLuminance } = this.aperture;
    return clearness * this.bareIlluminance + drawn * blindLuminance * this.projectedAngle;
  }

  get luminance(): number {
    const { drawn, clearness, blindLuminance } = this.aperture;
    return this.solidAngle > 0 ? clearness * this.bareLuminance + drawn * blindLuminance : 0;
  }

  /** Bring the surroundings to the step first. */
  update(): void {
    const { bundles, outside } = this;
    this.bareIlluminance = 0;
    this.bareLuminance = this.ofGround * outside.light.groundLuminance;
    for (let i = 0; i < bundles.length; i++) {
      const { layers, illuminance, luminance } = bundles[i];
      let passed = 1;
      for (let j = 0; j < layers.length; j++) passed *= outside.transmittanceOf(layers[j]);
      this.bareIlluminance += passed * outside.sky.values[illuminance];
      this.bareLuminance += passed * outside.sky.values[luminance];
    }
  }
}
