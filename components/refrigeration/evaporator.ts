import {
  quantity,
  SECONDS_PER_DAY,
  z,
  type DataPath,
  type Memory,
} from '../../src/component/index.ts';
import { scheduleSchema } from '../building/calendar/schedules.ts';
import type { Scheduled } from '../building/calendar/timetable.ts';
import { POWER, type Store } from './store.ts';

/** J/kg */
export const HEAT_OF_SUBLIMATION = 2_833_000;
const HEAT_OF_FUSION = 335_000;

export const defrostKeys = {
  type: z
    .enum(['offCycle', 'electric', 'hotGas'])
    .describe('`offCycle` only stops the cooling. The heat of `hotGas` is not metered.'),
  power: POWER.default(0).describe('Of its heat.'),
  schedule: scheduleSchema.describe('The share of the time in which it defrosts.'),
  dripDown: scheduleSchema
    .default(0)
    .describe('The share of the time in which the coil is off, where that is more.'),
  shareToFrost: quantity('1', { above: 0, max: 1 })
    .optional()
    .describe(
      'Only this share of the heat melts frost, and it stops when none is left. If left out, it runs for all its time.',
    ),
};

type DefrostInput = z.output<z.ZodObject<typeof defrostKeys>>;

const [FROST, BACKLOG] = [0, 1];

/**
 * The coil of a case or a walk-in. Defrost heat that melts no frost is a load. What the coil cannot
 * carry, as while it is off, is made up later at full capacity, up to a day's worth.
 */
export class Evaporator {
  /** Of the defrost heater in the last step, W. */
  electricity = 0;
  private readonly capacity: number;
  private readonly defrost: DefrostInput | undefined;
  private readonly defrosting: Scheduled;
  private readonly dripping: Scheduled;
  private readonly store: Store;
  private readonly state: Float64Array;

  constructor(
    { capacity, defrost }: { capacity: number; defrost?: DefrostInput },
    store: Store,
    path: DataPath,
    memory: Memory,
  ) {
    this.capacity = capacity;
    this.defrost = defrost;
    this.store = store;
    this.defrosting = store.share(defrost?.schedule ?? 0, [...path, 'defrost', 'schedule']);
    this.dripping = store.share(defrost?.dripDown ?? 0, [...path, 'defrost', 'dripDown']);
    this.state = memory.state('coil', { slots: { frost: 'kg', backlog: 'J' } });
  }

  get isHeated(): boolean {
    return this.defrost !== undefined && this.defrost.type !== 'offCycle';
  }

  /** The share of the step in which it cools. */
  get running(): number {
    return 1 - Math.max(this.defrosting.value, this.dripping.value);
  }

  restart(): void {
    this.state.fill(0);
  }

  /** Takes a load in W and frost in kg/s, with a factor on the defrost heat. Returns what it carries. */
  carry(load: number, frost: number, defrostFactor: number): number {
    const { state, capacity } = this;
    const { seconds } = this.store;
    const asked = load + this.melt(frost, defrostFactor) + state[BACKLOG] / seconds;
    const carried = Math.max(Math.min(asked, capacity * this.running), 0);
    state[BACKLOG] = Math.min(Math.max(asked - carried, 0) * seconds, capacity * SECONDS_PER_DAY);
    return carried;
  }

  /** Returns the defrost heat that is left in the box, W. */
  private melt(frost: number, factor: number): number {
    const { state, defrost } = this;
    const { seconds } = this.store;
    if (!defrost || !this.isHeated) return 0;
    const { shareToFrost } = defrost;
    const held = Math.max(state[FROST] + frost * seconds, 0);
    const offered = defrost.power * this.defrosting.value * factor;
    const melting = Math.min(offered * (shareToFrost ?? 1), (held * HEAT_OF_FUSION) / seconds);
    const heat = shareToFrost ? melting / shareToFrost : offered;
    state[FROST] = Math.max(held - (melting * seconds) / HEAT_OF_FUSION, 0);
    this.electricity = defrost.type === 'electric' ? heat : 0;
    return heat - melting;
  }
}
