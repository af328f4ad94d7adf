/** What built-in components may import: the published SDK, and more that may change in any release. */
export * from './published.ts';

export {
  clockOf,
  daysInMonth,
  midnightBefore,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
} from './calendar.ts';
export { groupBy, sumOver } from './collections.ts';
export type { Attributes, Meaning } from './contract.ts';
export { DATE_ORDERS } from './csv/dates.ts';
export { numberReader } from './csv/numbers.ts';
export { readRows, type CsvRows } from './csv/rows.ts';
export { readSeries, type SeriesColumn, type TimeSeries } from './csv/series.ts';
export type { Catalog, Memory } from './define.ts';
export { keptWithDoubts, warnAt, warnOfIdleKeys } from './doubts.ts';
export { formatPath } from './errors.ts';
export { HourlyStatistics } from './hourly.ts';
export type { Imported, Importer, ImportRequest } from './importer.ts';
export { LIMITS } from './limits.ts';
export { draftMemory } from './memory.ts';
export * from './month-day.ts';
export { IMPLICIT_EULER, RungeKutta, SDIRK4, type OdeSystem } from './numerics/runge-kutta.ts';
export { suggestUnits, type Plausible } from './plausible.ts';
export type { PortViews } from './ports.ts';
export { parsedText } from './schema.ts';
export { suggest } from './spelling.ts';
export type { UnnamedOrder } from './state-migration.ts';
export { isTemperatureUnit, parseQuantity, shareOf } from './units.ts';
export { MeanDirection, statedMeaning, unwrap, wrap } from './meaning.ts';
export type { Provider } from './provider.ts';
export { ADDS_UP, COMBINATIONS, endUseOf, energyTotals, type EndUse } from './totals.ts';
