/** The winter and summer days that size equipment when the user gives none. */
import { DEGREE } from '../../physics/geometry/angles.ts';
import { wetBulb } from '../../physics/air/psychrometrics.ts';
import { mean, meanDailyRange, splitDays } from '../series.ts';
import type { WeatherTable } from '../table.ts';
import { checkHumidity } from './humidity.ts';
import type { DesignDay } from './schema.ts';

/** An extreme dry bulb and what goes with it, as ASHRAE's climatic design tables give them. */
interface DesignCondition {
  readonly month: number;
  readonly temperature: number;
  readonly windSpeed: number;
  readonly windDirection: number;
}

export interface DesignConditions {
  /** The dry bulb that 99.6 % of hours exceed. */
  readonly heating: DesignCondition;
  /** The dry bulb that 0.4 % of hours exceed. */
  readonly cooling: DesignCondition & { readonly dailyRange: number; readonly wetBulb: number };
}

const EXTREME_SHARE = 0.004;
const DAY_OF_MONTH = 21;

/** A saturated, sunless winter day at one temperature, and a clear summer day. */
function designDaysFor({ heating, cooling }: DesignConditions): DesignDay[] {
  const { month: coldest, ...winter } = heating;
  const { month: hottest, ...summer } = cooling;
  return [
    {
      name: 'winter',
      date: { month: coldest, day: DAY_OF_MONTH },
      dayType: 'winterDesignDay',
      ...winter,
      dailyRange: 0,
      relativeHumidity: 1,
    },
    {
      name: 'summer',
      date: { month: hottest, day: DAY_OF_MONTH },
      dayType: 'summerDesignDay',
      ...summer,
      sun: { clearness: 1 },
    },
  ];
}

function meanOver(rows: readonly number[], valueAt: (row: number) => number): number {
  return mean(Float64Array.from(rows, valueAt));
}

/** The temperature of the months that the table has, coldest first. */
function monthsByWarmth(table: WeatherTable): { month: number; days: Float64Array[] }[] {
  const allDays = splitDays(table.columns.outdoorTemperature, table.recordsPerDay);
  return [...new Set(table.dates.map(({ month }) => month))]
    .map((month) => {
      const days = allDays.filter((_, day) => table.dates[day].month === month);
      return { month, days, warmth: mean(Float64Array.from(days, mean)) };
    })
    .sort((a, b) => a.warmth - b.warmth);
}

/** The rows whose value lies between two bounds, inclusive. */
function rowsBetween(column: Float64Array, low: number, high: number): number[] {
  const rows = [];
  for (let row = 0; row < column.length; row++) {
    if (column[row] >= low && column[row] <= high) rows.push(row);
  }
  return rows;
}

function windOver(
  rows: readonly number[],
  { columns }: WeatherTable,
): Pick<DesignCondition, 'windSpeed' | 'windDirection'> {
  const east = meanOver(rows, (row) => Math.sin(columns.windDirection[row] * DEGREE));
  const north = meanOver(rows, (row) => Math.cos(columns.windDirection[row] * DEGREE));
  return {
    windSpeed: meanOver(rows, (row) => columns.windSpeed[row]),
    windDirection: (Math.atan2(east, north) / DEGREE + 360) % 360,
  };
}

/** Coincident values are means over the most extreme 0.8 % of records, which centre on 0.4 %. */
function designConditionsOf(table: WeatherTable): DesignConditions {
  const { outdoorTemperature, outdoorHumidityRatio, barometricPressure } = table.columns;
  const rising = outdoorTemperature.slice().sort();
  const last = rising.length - 1;
  const rank = Math.floor(EXTREME_SHARE * rising.length);
  const coldRows = rowsBetween(outdoorTemperature, -Infinity, rising[2 * rank]);
  const hotRows = rowsBetween(outdoorTemperature, rising[last - 2 * rank], Infinity);
  const months = monthsByWarmth(table);
  const hottest = months[months.length - 1];
  const temperature = rising[last - rank];
  const humidityRatio = meanOver(hotRows, (row) => outdoorHumidityRatio[row]);
  const pressure = meanOver(hotRows, (row) => barometricPressure[row]);
  return {
    heating: { month: months[0].month, temperature: rising[rank], ...windOver(coldRows, table) },
    cooling: {
      month: hottest.month,
      temperature,
      dailyRange: meanDailyRange(hottest.days),
      wetBulb: Math.min(wetBulb(temperature, humidityRatio, pressure), temperature),
      ...windOver(hotRows, table),
    },
  };
}

/** The `designDays` parameter or else days from the published conditions, or from the table. */
export function chooseDesignDays(
  given: readonly DesignDay[] | undefined,
  table: WeatherTable,
  published?: DesignConditions,
): readonly DesignDay[] {
  given?.forEach((day, index) =>
    checkHumidity(day, table.site, ['parameters', 'designDays', index]),
  );
  return given ?? designDaysFor(published ?? designConditionsOf(table));
}
