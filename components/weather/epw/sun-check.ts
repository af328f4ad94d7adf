/** Whether a file's radiation fits the sun of its site. A wrong time zone or longitude shows here. */
import { SECONDS_PER_DAY } from '../../../src/component/index.ts';
import type { Daylight } from '../daylight.ts';
import { splitDays, sum } from '../series.ts';
import type { WeatherTable } from '../table.ts';

const TOLERATED_OFFSET = 30 * 60;
const TOLERATED_DARK_SHARE = 0.005;

/**
 * The seconds by which the middle of the day's light follows solar noon. It is a mean of angles,
 * weighted by a root of the irradiance so that cloudy mornings or afternoons count for little.
 */
function lagBehindSun({ columns, recordsPerDay }: WeatherTable, { paths }: Daylight): number {
  const radians = (2 * Math.PI) / SECONDS_PER_DAY;
  const interval = SECONDS_PER_DAY / recordsPerDay;
  let west = 0;
  let south = 0;
  splitDays(columns.globalHorizontal, recordsPerDay).forEach((global, day) => {
    for (let record = 0; record < recordsPerDay; record++) {
      if (global[record] === 0) continue;
      const hourAngle = radians * ((record + 0.5) * interval - paths[day].noon);
      west += Math.sqrt(global[record]) * Math.sin(hourAngle);
      south += Math.sqrt(global[record]) * Math.cos(hourAngle);
    }
  });
  return Math.atan2(west, south) / radians;
}

function darkShareOfBeam({ columns }: WeatherTable, { sunUp }: Daylight): number {
  let dark = 0;
  for (let row = 0; row < sunUp.length; row++)
    if (sunUp[row] === 0) dark += columns.directNormal[row];
  return dark / sum(columns.directNormal);
}

export function sunMismatches(table: WeatherTable, daylight: Daylight): string[] {
  const mismatches = [];
  const lag = lagBehindSun(table, daylight);
  if (Math.abs(lag) > TOLERATED_OFFSET) {
    mismatches.push(
      `solar radiation comes about ${Math.round(Math.abs(lag) / 60)} min ${lag > 0 ? 'later' : 'earlier'} ` +
        'than the sun of this site, which skews east against west. Check the longitude and time ' +
        'zone in LOCATION, and that the rows are in local standard time.',
    );
  }
  const darkShare = darkShareOfBeam(table, daylight);
  if (darkShare > TOLERATED_DARK_SHARE) {
    mismatches.push(
      `${(100 * darkShare).toFixed(1)} % of the direct normal radiation is in rows when the sun is ` +
        'below the horizon, and is left out.',
    );
  }
  return mismatches;
}
