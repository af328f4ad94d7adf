/** What the author of a component needs; published as `stepwell/component`. */
export { z } from 'zod';
export { dateOf, type CalendarDate } from './calendar.ts';
export type { Metric, Phase, PhaseResult, Source, StepStatus, Table, Traits } from './contract.ts';
export {
  defineComponent,
  type ComponentDefinition,
  type Context,
  type Model,
  type Setup,
  type Step,
} from './define.ts';
export { InputError, RunError, type DataPath, type Problem } from './errors.ts';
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
  type StoreView,
} from './ports.ts';
export { file, parseInput, quantity } from './schema.ts';
export { decodeText } from './text.ts';
