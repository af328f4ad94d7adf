/**
 * A file gives its humidity twice and its sunshine in three parts of which two would do. Writers
 * leave at 0 what EnergyPlus does not use, and people who edit one field seldom redo the other.
 */
import { saturationPressure } from '../../physics/air/psychrometrics.ts';
import type { Timeline } from '../table.ts';
import type { Reading } from './columns.ts';
import { FIELDS } from './fields.ts';

/** A row's two humidities disagree if they differ by both: a share of saturation, and Pa. */
const TOLERATED_SATURATION = 0.1;
const TOLERATED_VAPOUR_PRESSURE = 150;
/** Measurements have stray rows. */
const TOLERATED_ROW_SHARE = 0.001;
/** Of the sunshine of the whole file. */
const TOLERATED_SUN_SHARE = 0.15;

const isLeftAtZero = (column: Float64Array): boolean => column.every((value) => value === 0);

/** Typical years smooth each field on its own for six hours either side of where two months meet. */
function isNearJoin({ dates, recordsPerDay }: Timeline, row: number): boolean {
  const monthAt = (days: number): number | undefined =>
    dates[Math.floor(row / recordsPerDay + days)]?.month;
  const [before, after] = [monthAt(-1 / 3), monthAt(1 / 3)];
  return before !== undefined && after !== undefined && before !== after;
}

/** A dew point that was left at 0 is marked as missing, so that the relative humidity counts. */
export function reconcileHumidity({ file, rows, timeline, warn }: Reading): void {
  const { dryBulb, dewPoint, relativeHumidity } = rows.values;
  if (isLeftAtZero(relativeHumidity)) return;
  const lines = rows.lineNumbers.filter((_, row) => {
    const saturation = saturationPressure(dryBulb[row]);
    const byDewPoint = Math.min(saturationPressure(dewPoint[row]), saturation);
    const gap = Math.abs(byDewPoint - Math.min(relativeHumidity[row] / 100, 1) * saturation);
    const tolerated = Math.max(TOLERATED_SATURATION * saturation, TOLERATED_VAPOUR_PRESSURE);
    return gap > tolerated && !isNearJoin(timeline, row);
  });
  if (lines.length <= TOLERATED_ROW_SHARE * dryBulb.length) return;
  const fault = `${file}:${lines[0]}: dew point and relative humidity disagree in ${lines.length} of ${dryBulb.length} rows`;
  if (isLeftAtZero(dewPoint)) {
    dewPoint.fill(NaN);
    return warn(`${fault}. The dew point is 0 throughout, so it counts as missing.`);
  }
  warn(
    `${fault}. The dew point counts, where EnergyPlus goes by the relative humidity. For that, write 99.9 as the dew point.`,
  );
}

/** Solar fields that were left at 0 are marked as missing, so that they follow from the others. */
export function reconcileSunshine({ file, rows, daylight, warn }: Reading): void {
  const { global, beam, diffuse } = rows.values;
  let [whole, parts] = [0, 0];
  for (let row = 0; row < global.length; row++) {
    const both = beam[row] * daylight.sunUp[row] + diffuse[row];
    if (Number.isNaN(both + global[row])) continue;
    whole += Math.max(global[row], 0);
    parts += Math.max(both, 0);
  }
  if (Math.abs(whole - parts) <= TOLERATED_SUN_SHARE * Math.max(whole, parts)) return;
  const fault = `${file}: direct and diffuse radiation do not add up to the global`;
  const blank = (['global', 'beam', 'diffuse'] as const).filter(
    (name) => (name === 'global' || whole > parts) && isLeftAtZero(rows.values[name]),
  );
  if (blank.length === 0) {
    const percent = Math.round((100 * parts) / whole);
    return warn(`${fault}, but to ${percent} % of it. Check fields 14 to 16.`);
  }
  for (const name of blank) rows.values[name].fill(NaN);
  const labels = blank.map((name) => FIELDS[name].label).join(' and ');
  warn(`${fault}. What is 0 throughout counts as missing: ${labels}.`);
}
