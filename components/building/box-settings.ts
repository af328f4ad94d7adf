import type { DataPath } from '../../src/component/index.ts';
import { detailsSchema } from './surface-details.ts';
import { openingsOf, type Draft, type FaceInput, type Located, type Opening } from './surfaces.ts';

/** What the user said of one side, or of all walls. */
export type Settings = Partial<
  Pick<Draft, 'construction' | 'boundary' | 'sun' | 'wind' | 'details'>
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
export function exposedDetails(own: Settings, inherited: Settings): Draft['details'] {
  const { ground, otherSide, ...rest } = inherited.details?.value ?? {};
  const behind =
    own.boundary && own.boundary.value !== inherited.boundary?.value ? {} : { ground, otherSide };
  const path = (own.details ?? inherited.details ?? own).path;
  return { value: { ...rest, ...behind, ...own.details?.value }, path };
}
