/** A box as the user gives it. */
import { z, type DataPath } from '../../../../src/component/index.ts';
import { lengthSchema, pointSchema } from './outlines.ts';
import { detailsSchema } from './surface-details.ts';
import {
  faceSchema,
  openingsOf,
  type SurfaceDraft,
  type FaceInput,
  type Located,
  type Opening,
} from './surfaces.ts';

const sideSchema = z
  .union([
    z.string(),
    faceSchema.meta({ id: 'side', title: 'side', description: 'A side of a box.' }),
  ])
  .optional();

export const boxSchema = z
  .strictObject({
    size: z
      .tuple([lengthSchema, lengthSchema, lengthSchema], 'must be [width, depth, height].')
      .describe('Along x, y and z.'),
    origin: pointSchema.default([0, 0, 0]).describe('Its lowest south-west corner.'),
    walls: sideSchema.describe(
      'Defaults for the four upright sides. Its openings go into each outdoor wall that has none.',
    ),
    partitions: z
      .string()
      .optional()
      .describe(
        'The construction of walls that it shares with other boxes. That of `walls` if left out.',
      ),
    west: sideSchema.describe('The side towards −x.'),
    east: sideSchema.describe('The side towards +x.'),
    south: sideSchema.describe('The side towards −y.'),
    north: sideSchema.describe('The side towards +y.'),
    floor: sideSchema.describe('The bottom.'),
    roof: sideSchema.describe('The top.'),
  })
  .meta({
    id: 'zoneBox',
    title: 'zone box',
    description:
      "A zone's shape as a box. A side is the name of a construction, or has keys. Boxes that touch share a surface.",
  });

export type BoxInput = z.output<typeof boxSchema>;

/** What the user said of one side, or of all walls. */
export type Settings = Partial<
  Pick<SurfaceDraft, 'construction' | 'boundary' | 'sun' | 'wind' | 'details'>
> & {
  readonly path: DataPath;
  readonly openings: readonly Opening[];
};

export function settingsOf(given: string | FaceInput | undefined, path: DataPath): Settings {
  if (given === undefined) return { path, openings: [] };
  if (typeof given === 'string')
    return { path, openings: [], construction: { value: given, path } };
  const locate = (key: 'construction' | 'boundary'): Located<string> | undefined =>
    given[key] === undefined ? undefined : { value: given[key], path: [...path, key] };
  return {
    path,
    construction: locate('construction'),
    boundary: locate('boundary'),
    sun: given.sun,
    wind: given.wind,
    details: Object.keys(detailsSchema.shape).some((key) => key in given)
      ? { value: given, path }
      : undefined,
    openings: openingsOf(given, path),
  };
}

/** A side that has a boundary of its own does not take what lies behind the other walls. */
export function exposedDetails(own: Settings, inherited: Settings): SurfaceDraft['details'] {
  const { ground, otherSide, ...rest } = inherited.details?.value ?? {};
  const behind =
    own.boundary && own.boundary.value !== inherited.boundary?.value ? {} : { ground, otherSide };
  const path = (own.details ?? inherited.details ?? own).path;
  return { value: { ...rest, ...behind, ...own.details?.value }, path };
}
