import { decodeText } from '../../../src/component/index.ts';
import { daylightOf } from '../daylight.ts';
import type { DesignConditions } from '../design-day/conditions.ts';
import type { WeatherTable } from '../table.ts';
import { completeColumns } from './columns.ts';
import { FIELDS } from './fields.ts';
import { countMissing } from './gaps.ts';
import { readHeader, type Header } from './header.ts';
import { Lines } from './lines.ts';
import { reconcileHumidity, reconcileSunshine } from './redundant-fields.ts';
import { readEpwRows, type EpwRows } from './rows.ts';
import { sunMismatches } from './sun-check.ts';
import { chooseYear } from './year.ts';

export interface Epw {
  readonly table: WeatherTable;
  readonly designConditions?: DesignConditions;
  readonly notes: readonly string[];
}

function describeSource(file: string, { title, site, listsSpecialDays }: Header): string[] {
  const name = file.split(/[\\/]/).at(-1);
  const place = `latitude ${site.latitude}, longitude ${site.longitude}, ${site.elevation} m`;
  const source = `Weather from ${name}: ${title ? `${title} (${place})` : place}.`;
  const unused =
    "The weather file's holidays and daylight saving are not used, unless an import put them in the building's calendar.";
  return listsSpecialDays ? [source, unused] : [source];
}

/** Most files have these gaps and most models need neither field, so they earn no warning. */
function describePrecipitation({ values }: EpwRows): string[] {
  return (['rainDepth', 'snowDepth'] as const).flatMap((name) => {
    const count = countMissing(values[name]);
    const extent = `${count} of ${values[name].length} rows`;
    return count
      ? `The weather file lacks ${FIELDS[name].label} in ${extent}; it counts as none.`
      : [];
  });
}

/** Reads an EnergyPlus weather file. Throws an InputError, with the line, if it is damaged. */
export function readEpw(bytes: Uint8Array, file: string, warn: (message: string) => void): Epw {
  const lines = new Lines(decodeText(bytes), file);
  const header = readHeader(lines);
  const rows = readEpwRows(lines, header);
  if (rows.ragged.length > 0) {
    warn(
      `${file}:${rows.ragged[0]}: some rows have fewer or more fields than the first (${rows.ragged.length} in all, from this one on). ` +
        'Check that no comma was lost or added in them.',
    );
  }
  const { year, notes: yearNotes } = chooseYear(rows.dates, header.weekday);
  const recordsPerDay = 24 * header.recordsPerHour;
  const timeline = { site: header.site, dates: rows.dates, recordsPerDay, year };
  const daylight = daylightOf(timeline);
  const reading = { file, rows, timeline, daylight, warn };
  reconcileHumidity(reading);
  reconcileSunshine(reading);
  const table = { ...timeline, columns: completeColumns(reading) };
  for (const mismatch of sunMismatches(table, daylight)) warn(`${file}: ${mismatch}`);
  const notes = [...describeSource(file, header), ...yearNotes, ...describePrecipitation(rows)];
  return { table, designConditions: header.designConditions, notes };
}
