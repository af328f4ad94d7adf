/** What EnergyPlus takes from the header of the weather file into the building. */
import { closeSync, openSync, readSync } from 'node:fs';
import { decodeText } from '../../../src/component/index.ts';
import { parseNumber } from '../../building/file-text/spellings.ts';

export interface WeatherHeader {
  /** January to December at the first depth, which is 0.5 m by custom, °C. */
  readonly groundTemperatures?: readonly number[];
  /** Names and dates, as the file writes them. */
  readonly holidays: readonly (readonly [string, string])[];
  readonly daylightSaving?: readonly [string, string];
}

/** More than any header holds, bytes. */
const LONGEST = 65_536;
const MONTHS = 12;

/** Empty if it cannot be read, of which the weather's own component will tell. */
function startOf(path: string): string {
  try {
    const file = openSync(path, 'r');
    const bytes = new Uint8Array(LONGEST);
    try {
      return decodeText(bytes.subarray(0, readSync(file, bytes)));
    } finally {
      closeSync(file);
    }
  } catch {
    return '';
  }
}

export function readWeatherHeader(path: string): WeatherHeader {
  const lines = startOf(path)
    .split(/[\r\n]+/, 20)
    .map((line) => line.split(',').map((field) => field.replaceAll('"', '').trim()));
  const fieldsOf = (keyword: RegExp): string[] => lines.find(([it]) => keyword.test(it)) ?? [];
  const ground = fieldsOf(/^GROUND TEMP/i)
    .slice(6, 6 + MONTHS)
    .flatMap((text) => parseNumber(text) ?? []);
  const [, , from = '', to = '', , ...days] = fieldsOf(/^HOLIDAYS/i);
  const isGiven = (date: string): boolean => date !== '' && date !== '0';
  return {
    groundTemperatures: ground.length === MONTHS ? ground : undefined,
    holidays: days.flatMap((date, i) =>
      i % 2 === 1 && isGiven(date) ? [[days[i - 1], date]] : [],
    ),
    daylightSaving: isGiven(from) && isGiven(to) ? [from, to] : undefined,
  };
}
