/** What the author of a component needs; published as `stepwell/component`. */
export { z } from 'zod';
export {
  clockOf,
  dateOf,
  daysInMonth,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  type CalendarDate,
} from './calendar.ts';
export type {
  Attributes,
  Metric,
  Phase,
  PhaseResult,
  SizingPeriod,
  Source,
  StepStatus,
  Table,
  Traits,
} from './contract.ts';
export {
  defineComponent,
  type Catalog,
  type ComponentDefinition,
  type Context,
  type Memory,
  type Model,
  type Setup,
  type Step,
} from './define.ts';
export { InputError, RunError, type DataPath, type Problem } from './errors.ts';
export { HourlyStatistics } from './hourly.ts';
export type { Imported, Importer, ImportRequest } from './importer.ts';
export {
  exchanger,
  gather,
  input,
  ledger,
  output,
  store,
  type ExchangerView,
  type Junction,
  type PortSpec,
  type PortSpecs,
  type PortViews,
  type StoreView,
} from './ports.ts';
export { file, parseInput, quantity } from './schema.ts';
export { suggest } from './spelling.ts';
export { decodeText } from './text.ts';
export { parseQuantity } from './units.ts';
