/** What casts shadows besides the building itself. Shades reflect nothing and store no heat. */
import { quantity, z, type DataPath } from '../../../../src/component/index.ts';
import { extentOf, frameOf, fromPlane, type Polygon } from '../../../physics/geometry/geometry.ts';
import { add, scale, type Vector } from '../../../physics/geometry/vector.ts';
import { checkedPolygon, lengthSchema, verticesSchema } from './outlines.ts';
import {
  FRACTION,
  scheduleSchema,
  type Schedule,
  type ScheduleLibrary,
} from '../../calendar/schedules.ts';

/** It shades from both sides. */
export interface Shade {
  /** Its own name, or `zone/surface/window/overhang` and the like. */
  readonly name: string;
  readonly polygon: Polygon;
  /** Undefined if it is always opaque. */
  readonly transmittance?: Schedule;
}

const transmittance = scheduleSchema.default(0).describe('The share of the sun that it passes.');
const margin = quantity('m').default(0);

export const shadeSchema = z.strictObject({
  vertices: verticesSchema.describe("A polygon in the building's axes."),
  transmittance,
});

export const overhangSchema = z.strictObject({
  depth: lengthSchema.describe('How far it stands out from the wall.'),
  above: margin.describe('Its height above the glass.'),
  left: margin.describe('How far it reaches past the left edge, as seen from outside.'),
  right: margin.describe('How far it reaches past the right edge.'),
  transmittance,
});

export const finsSchema = z.strictObject({
  depth: lengthSchema.describe('How far they stand out from the wall.'),
  sides: z
    .enum(['both', 'left', 'right'])
    .default('both')
    .describe('Where there is one, as seen from outside.'),
  beside: margin.describe('Their distance from the edge of the glass.'),
  above: margin.describe('How far they reach above the glass.'),
  below: margin.describe('How far they reach below it.'),
  transmittance,
});

export function resolveShade(
  given: z.output<typeof shadeSchema>,
  path: DataPath,
  name: string,
  schedules: ScheduleLibrary,
): Shade {
  const polygon = checkedPolygon(given.vertices, [...path, 'vertices']);
  if (given.transmittance === 0) return { name, polygon };
  const where = [...path, 'transmittance'];
  return { name, polygon, transmittance: schedules.resolve(given.transmittance, where, FRACTION) };
}

/** The rectangle that stands on the line from a to b, and reaches out by `reach`. */
function sweep(a: Vector, b: Vector, reach: Vector): Vector[] {
  return [a, b, add(b, reach), add(a, reach)];
}

/** The overhang and fins of the window at `path`. They stand square on its wall. */
export function shadesAround(
  window: { readonly name: string; readonly path: DataPath; readonly polygon: Polygon },
  given: { overhang?: z.output<typeof overhangSchema>; fins?: z.output<typeof finsSchema> },
  schedules: ScheduleLibrary,
): Shade[] {
  const { overhang, fins } = given;
  if (!overhang && !fins) return [];
  const frame = frameOf(window.polygon);
  const [width, height] = extentOf(window.polygon);
  const at = (right: number, up: number): Vector => fromPlane(frame, [right, up]);
  const shades: Shade[] = [];
  const stand = (key: 'overhang' | 'fins', name: string, a: Vector, b: Vector): void => {
    const { depth, transmittance } = given[key]!;
    const vertices = sweep(a, b, scale(window.polygon.normal, depth));
    const shade = { vertices: vertices as z.output<typeof verticesSchema>, transmittance };
    shades.push(resolveShade(shade, [...window.path, key], `${window.name}/${name}`, schedules));
  };
  if (overhang) {
    const level = height + overhang.above;
    stand('overhang', 'overhang', at(-overhang.left, level), at(width + overhang.right, level));
  }
  if (!fins) return shades;
  for (const [side, place] of [
    ['left', -fins.beside],
    ['right', width + fins.beside],
  ] as const) {
    if (fins.sides !== 'both' && fins.sides !== side) continue;
    stand('fins', `${side}-fin`, at(place, -fins.below), at(place, height + fins.above));
  }
  return shades;
}
