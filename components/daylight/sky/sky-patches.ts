import { directionAt } from '../../physics/geometry/sun-grid.ts';
import { norm, normalize, scale, type Vector } from '../../physics/geometry/vector.ts';

/** With these, the flux of an overcast sky on a wall is within 0.05 % of the exact integral. */
const BANDS = 24;
const SECTORS = 48;

/** ∫ direction dω over a patch, so that its flux through any plane is exact under even light. */
function vectorArea(band: number, sector: number): Vector {
  const [height, width] = [Math.PI / 2 / BANDS, (2 * Math.PI) / SECTORS];
  const altitude = (band + 0.5) * height;
  const level = (height + Math.cos(2 * altitude) * Math.sin(height)) * Math.sin(width / 2);
  const [east, north] = scale(directionAt(0, (sector + 0.5) * width), level);
  return [east, north, (width * Math.sin(2 * altitude) * Math.sin(height)) / 2];
}

const areas = Array.from({ length: BANDS * SECTORS }, (_, i) =>
  vectorArea(Math.floor(i / SECTORS), i % SECTORS),
);

/** The sky in pieces: the unit vector to each, and its solid angle, sr. */
export const PATCH_DIRECTIONS: readonly Vector[] = areas.map(normalize);
export const PATCH_SIZES: readonly number[] = areas.map(norm);
