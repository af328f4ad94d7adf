/** From the building's own axes to the compass's. A `rotation` is the site's, in degrees. */
import { polygonOf, type Polygon } from '../../../physics/geometry/geometry.ts';
import { turnClockwise } from '../../../physics/geometry/vector.ts';
import type { Surface } from './surfaces.ts';

export function turned<Shape extends { polygon: Polygon }>(shape: Shape, rotation: number): Shape {
  const angle = (rotation * Math.PI) / 180;
  const vertices = shape.polygon.vertices.map((vertex) => turnClockwise(vertex, angle));
  return { ...shape, polygon: polygonOf(vertices) };
}

export function toCompassAxes(surface: Surface, rotation: number): Surface {
  if (rotation === 0) return surface;
  const windows = surface.windows.map((window) => ({
    ...turned(window, rotation),
    shades: window.shades.map((shade) => turned(shade, rotation)),
  }));
  return { ...turned(surface, rotation), windows };
}
