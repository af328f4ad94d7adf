/** The prices and emission factors of a scenario's `control` block. */
import { z, type DataPath } from '../../../src/component/index.ts';
import { scheduleSchema, type ScheduleInput } from '../../building/calendar/schedules.ts';

/** As BOPTEST names them. */
export const PRICE_PLANS = ['constant', 'dynamic', 'highly_dynamic'] as const;

/** Round figures, for each kWh, so that a scenario without any can still be scored. */
const STAND_INS = {
  prices: { electricity: 0.15, other: 0.05 },
  emissions: { electricity: 0.4, other: 0.2 },
};

export const ratesSchema = {
  prices: z.record(z.string(), z.partialRecord(z.enum(PRICE_PLANS), scheduleSchema)).default({}),
  emissions: z.record(z.string(), scheduleSchema).default({}),
};

type Rates = z.output<z.ZodObject<typeof ratesSchema>>;

/** A price plan that a fuel lacks is its `constant` one, or else its first. */
export function rateOf(
  { prices, emissions }: Rates,
  kind: keyof Rates,
  fuel: string,
  warn: (message: string) => void,
  plan?: (typeof PRICE_PLANS)[number],
): { given: ScheduleInput; path: DataPath } {
  const own = [plan ?? 'constant', ...PRICE_PLANS].find((it) => prices[fuel]?.[it] !== undefined);
  const given = kind === 'prices' ? own && prices[fuel][own] : emissions[fuel];
  const path = ['parameters', kind, fuel, ...(kind === 'prices' && own ? [own] : [])];
  if (given !== undefined) return { given, path };
  const standIn = STAND_INS[kind][fuel === 'electricity' ? fuel : 'other'];
  warn(`control.${kind} has no ${fuel}, so the KPIs take ${standIn} for each kWh.`);
  return { given: standIn, path };
}
