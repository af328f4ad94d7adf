import { clockOf, SECONDS_PER_DAY } from '../../src/component/index.ts';
import { SunPath } from '../physics/optics/sun.ts';
import type { Timeline } from './table.ts';

/** For each record of a day, a part of it, in seconds after midnight. It may be empty. */
export interface Spans {
  readonly start: Float64Array;
  readonly end: Float64Array;
}

export function emptySpans(records: number): Spans {
  return { start: new Float64Array(records), end: new Float64Array(records) };
}

/** Writes the part of each record in which the sun is up. */
export function findSunlitSpans({ noon, halfDay }: SunPath, { start, end }: Spans): void {
  const interval = SECONDS_PER_DAY / start.length;
  start.fill(0);
  end.fill(0);
  // In a polar summer, yesterday's sun may set and tomorrow's rise within this day.
  for (let day = -1; day <= 1; day++) {
    const sunrise = noon - halfDay + day * SECONDS_PER_DAY;
    const sunset = noon + halfDay + day * SECONDS_PER_DAY;
    const first = Math.max(Math.floor(sunrise / interval), 0);
    const limit = Math.min(Math.ceil(sunset / interval), start.length);
    for (let record = first; record < limit; record++) {
      if (end[record] === start[record]) start[record] = Math.max(sunrise, record * interval);
      end[record] = Math.min(sunset, (record + 1) * interval);
    }
  }
}

/** The sun over every record of a timeline. */
export interface Daylight {
  /** One per day. */
  readonly paths: readonly SunPath[];
  /** The sine of the sun's altitude in the middle of the record's sunlit part; 0 at night. */
  readonly sunUp: Float64Array;
  /** The record's mean irradiance on a horizontal plane above the atmosphere, W/m². */
  readonly extraterrestrial: Float64Array;
}

export function daylightOf({ site, dates, year, recordsPerDay }: Timeline): Daylight {
  const paths = dates.map(({ month, day }) => new SunPath(site, clockOf(year, month, day)));
  const sunUp = new Float64Array(dates.length * recordsPerDay);
  const extraterrestrial = new Float64Array(sunUp.length);
  const spans = emptySpans(recordsPerDay);
  const sun = { east: 0, north: 0, up: 0 };
  paths.forEach((path, day) => {
    findSunlitSpans(path, spans);
    for (let record = 0; record < recordsPerDay; record++) {
      const sunlit = spans.end[record] - spans.start[record];
      if (sunlit === 0) continue;
      path.directionAt(spans.start[record] + sunlit / 2, sun);
      const row = day * recordsPerDay + record;
      const share = (sunlit * recordsPerDay) / SECONDS_PER_DAY;
      sunUp[row] = Math.max(sun.up, 0);
      extraterrestrial[row] = path.extraterrestrialNormal * sunUp[row] * share;
    }
  });
  return { paths, sunUp, extraterrestrial };
}
