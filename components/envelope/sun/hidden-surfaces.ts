import type { ScheduleMeans } from '../../building/calendar/schedule-means.ts';
import type { Building } from '../../building/description/building.ts';
import { Shading } from '../../building/shading.ts';
import type { Wall } from '../walls.ts';
import type { IncidentSun } from './incident-sun.ts';

/** A surface that is left less of its sky than this is all but indoors. */
const LEAST_SKY = 0.1;
const MOST_NAMED = 5;

/** Names the outdoor surfaces that the building itself hides, which is mostly a slip in drawing it. */
export function hiddenSurfaceWarnings(
  building: Building,
  walls: readonly Wall[],
  { sunlit, shading }: IncidentSun,
  means: ScheduleMeans,
): string[] {
  const dark = Array.from(sunlit, (index) => walls[index]).filter(
    ({ kind, normal }, i) =>
      kind === 'surface' && normal[2] > -0.1 && shading.openSky[i] < LEAST_SKY,
  );
  if (dark.length === 0) return [];
  const hull = { surfaces: building.surfaces.map((it) => ({ ...it, windows: [] })), shades: [] };
  const faces = dark.map(({ polygon }) => ({ polygon: polygon! }));
  const { openSky } = new Shading(hull, faces, means);
  const names = dark.filter((_, i) => openSky[i] < LEAST_SKY).map(({ name }) => `"${name}"`);
  if (names.length === 0) return [];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return [
    `The building itself hides almost all the sky from ${names.slice(0, MOST_NAMED).join(', ')}${more}, ` +
      'which should face outdoors. EnergyPlus can give such a surface more sun, since the back of ' +
      'a roof or wall casts no shadow there. Check the boundary, or set shadows: shades.',
  ];
}
