import { quantity, z } from '../../src/component/index.ts';

/** The bounds within which each figure of a site is plausible. */
export const SITE_BOUNDS = {
  latitude: { min: -90, max: 90 },
  longitude: { min: -180, max: 180 },
  timeZone: { min: -12, max: 14 },
  elevation: { min: -1000, max: 9000 },
} as const;

/** Without a beam of sun, the place matters to nothing but the sun's vector. */
export const ANYWHERE = { latitude: 0, longitude: 0, timeZone: 0, elevation: 0 };

export const locationSchema = z.strictObject({
  latitude: quantity('deg', SITE_BOUNDS.latitude).describe('North is positive.'),
  longitude: quantity('deg', SITE_BOUNDS.longitude).describe('East is positive.'),
  timeZone: quantity('h', SITE_BOUNDS.timeZone).describe('Standard time less UTC.'),
  elevation: quantity('m', SITE_BOUNDS.elevation).default(0).describe('Above sea level.'),
});
