/** Where the sun stands. Axes: x east, y north, z up. Refraction is left out. */
import { SECONDS_PER_DAY, SECONDS_PER_HOUR } from '../../../src/component/index.ts';
import { DEGREE } from '../geometry/angles.ts';

/** W/m² at the mean distance from the sun. */
const SOLAR_CONSTANT = 1367;

/** From the series' epoch, noon on 31 December 1899, to 1970. */
const DAYS_FROM_EPOCH = 25_567.5;
const DAYS_PER_CENTURY = 36_525;

export interface Location {
  /** Degrees, north positive. */
  readonly latitude: number;
  /** Degrees, east positive. */
  readonly longitude: number;
  /** Hours by which standard time is ahead of UTC. */
  readonly timeZone: number;
  /** m above sea level. */
  readonly elevation: number;
}

/** What the date decides about the sun. */
export interface Ephemeris {
  readonly sinDeclination: number;
  /** Apparent less mean solar time, s. */
  readonly equationOfTime: number;
  /** Irradiance normal to the beam above the atmosphere, W/m². */
  readonly extraterrestrialNormal: number;
}

interface SunVector {
  east: number;
  north: number;
  up: number;
}

/**
 * The ephemeris at an instant, in seconds since 1970-01-01 00:00 UTC. The short series in the
 * mean anomaly g and mean longitude l given by Walton (1983, NBSIR 83-2655), good to about 0.03°.
 */
export function ephemerisAt(universalTime: number): Ephemeris {
  const { sin, cos } = Math;
  const c = (universalTime / SECONDS_PER_DAY + DAYS_FROM_EPOCH) / DAYS_PER_CENTURY;
  const g = (358.475833 + 35999.04975 * c) * DEGREE;
  const l = (279.696678 + 36000.76892 * c) * DEGREE;
  const aboveEquator =
    (0.39793 - 0.000208 * c) * sin(l) + 0.009999 * sin(g - l) + 0.003334 * sin(g + l);
  const distanceSquared = 1.000421 - (0.033503 - 0.000084 * c) * cos(g) - 0.00014 * cos(2 * g);
  const eastOfMeanSun =
    -0.041295 * sin(2 * l) +
    0.032116 * sin(g) -
    0.001038 * sin(g - 2 * l) -
    0.000346 * sin(g + 2 * l) -
    0.000095;
  const lag = Math.asin(eastOfMeanSun / Math.sqrt(distanceSquared - aboveEquator ** 2));
  return {
    sinDeclination: aboveEquator / Math.sqrt(distanceSquared),
    equationOfTime: (-lag / (2 * Math.PI)) * SECONDS_PER_DAY,
    extraterrestrialNormal: SOLAR_CONSTANT / distanceSquared,
  };
}

/** The sun's circle over a site on one day, with the ephemeris held at its value for noon. */
export class SunPath {
  /** W/m² */
  readonly extraterrestrialNormal: number;
  /** Solar noon, in seconds after midnight, standard time. */
  readonly noon: number;
  /** Seconds from noon to sunset: 0 in the polar night, 12 h under the midnight sun. */
  readonly halfDay: number;
  private readonly sinLatitude: number;
  private readonly cosLatitude: number;
  private readonly sinDeclination: number;
  private readonly cosDeclination: number;

  /** `midnight` starts the day, in seconds since 1970-01-01 00:00 local standard time. */
  constructor(site: Location, midnight: number) {
    const zoneOffset = site.timeZone * SECONDS_PER_HOUR;
    const ephemeris = ephemerisAt(midnight + SECONDS_PER_DAY / 2 - zoneOffset);
    const meanNoon = SECONDS_PER_DAY * (0.5 - site.longitude / 360) + zoneOffset;
    this.extraterrestrialNormal = ephemeris.extraterrestrialNormal;
    // Near the date line a zone can be a whole day from its longitude.
    this.noon = (meanNoon - ephemeris.equationOfTime + SECONDS_PER_DAY) % SECONDS_PER_DAY;
    this.sinLatitude = Math.sin(site.latitude * DEGREE);
    this.cosLatitude = Math.cos(site.latitude * DEGREE);
    this.sinDeclination = ephemeris.sinDeclination;
    this.cosDeclination = Math.sqrt(1 - ephemeris.sinDeclination ** 2);
    const cosSunset =
      (-this.sinLatitude * this.sinDeclination) / (this.cosLatitude * this.cosDeclination);
    const sunsetAngle = Math.acos(Math.min(Math.max(cosSunset, -1), 1));
    this.halfDay = (sunsetAngle / (2 * Math.PI)) * SECONDS_PER_DAY;
  }

  /** Writes the unit vector towards the sun at `time`, in seconds after midnight, standard time. */
  directionAt(time: number, sun: SunVector): void {
    const hourAngle = (2 * Math.PI * (time - this.noon)) / SECONDS_PER_DAY;
    const towardsMeridian = this.cosDeclination * Math.cos(hourAngle);
    sun.east = -this.cosDeclination * Math.sin(hourAngle);
    sun.north = this.sinDeclination * this.cosLatitude - towardsMeridian * this.sinLatitude;
    sun.up = this.sinDeclination * this.sinLatitude + towardsMeridian * this.cosLatitude;
  }
}

/**
 * The path through the atmosphere relative to the vertical one, for a sun on or above the horizon:
 * m = 1/(sin β + 0.50572·(6.07995 + β)^−1.6364), altitude β in degrees (Kasten and Young 1989).
 */
export function relativeAirMass(sinAltitude: number): number {
  const altitude = Math.asin(Math.min(sinAltitude, 1)) / DEGREE;
  return 1 / (sinAltitude + 0.50572 * (6.07995 + altitude) ** -1.6364);
}
