import {
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  type Context,
  type ExchangerView,
  type PortSpecs,
  type StoreView,
} from '../../src/component/index.ts';
import type { Program } from './program.ts';
import type { OdeSystem } from '../../src/component/index.ts';
import type { Equations } from './schema.ts';

export type EquationsContext = Context<Equations, Program, PortSpecs>;

/** The weekday of 1970-01-01. */
const THURSDAY = 4;
/** A switch at the end of a step, such as `hour >= 8`, belongs to the next one. */
const BEFORE_THE_END = 1 - 1e-9;

/** Evaluates the equations at an instant of the present step. */
export class EquationSystem implements OdeSystem {
  readonly stateCount: number;
  readonly resultCount: number;
  private readonly program: Program;
  private readonly slots: Float64Array;
  private readonly inputs: { slot: number; value: Float64Array; slope: Float64Array }[];
  private readonly exchangers: { slot: number; potential: Float64Array }[];
  private readonly stores: { slot: number; state: number; view: StoreView }[];
  private readonly clockSlots: Record<'time' | 'hour' | 'weekday', number>;
  private startTime = 0;
  private startOfWeek = 0;
  private seconds = 0;

  constructor({ parameters, prepared: program, ports, slopes }: EquationsContext) {
    this.program = program;
    this.stateCount = program.derivatives.length;
    this.resultCount = program.results.length;
    this.slots = new Float64Array(program.slots.size + 1);
    this.slots[program.slotOf('pi')] = Math.PI;
    const [time, hour, weekday] = ['time', 'hour', 'weekday'].map((name) => program.slotOf(name));
    this.clockSlots = { time, hour, weekday };
    this.inputs = Object.keys(parameters.inputs).map((name) => ({
      slot: program.slotOf(name),
      value: ports[name] as Float64Array,
      slope: slopes(name),
    }));
    this.exchangers = Object.keys(parameters.exchangers).map((name) => ({
      slot: program.slotOf(name),
      potential: (ports[name] as ExchangerView).potential,
    }));
    this.stores = Object.entries(parameters.stores).map(([name, { potential }]) => ({
      slot: program.slotOf(name),
      state: program.slotOf(potential),
      view: ports[name] as StoreView,
    }));
  }

  /** Takes the time and the potentials, which hold for the whole step. */
  begin(time: number, clock: number, seconds: number): void {
    const week = 7 * SECONDS_PER_DAY;
    this.startTime = time;
    this.startOfWeek = ((clock % week) + week + THURSDAY * SECONDS_PER_DAY) % week;
    this.seconds = seconds;
    for (const { slot, potential } of this.exchangers) this.slots[slot] = potential[0];
  }

  get switches(): number {
    return this.slots[this.slots.length - 1];
  }

  /** Overrides the potential that an exchanger was given. */
  setPotential(slot: number, potential: number): void {
    this.slots[slot] = potential;
  }

  evaluate(elapsed: number, states: Float64Array, rates: Float64Array): void {
    const { slots, stateCount } = this;
    const { variables, derivatives, results } = this.program;
    slots[slots.length - 1] = 0;
    this.setClock(Math.min(elapsed, this.seconds * BEFORE_THE_END));
    for (let i = 0; i < stateCount; i++) slots[i] = states[i];
    for (const { slot, value, slope } of this.inputs) {
      slots[slot] = value[0] + slope[0] * (elapsed - this.seconds / 2);
    }
    for (const { slot, state, view } of this.stores) {
      slots[slot] = view.source[0] - view.conductance[0] * states[state];
    }
    for (const { slot, formula } of variables) slots[slot] = formula(slots);
    for (let i = 0; i < stateCount; i++) rates[i] = derivatives[i](slots);
    for (let i = 0; i < results.length; i++) {
      rates[stateCount + i] = results[i].formula(slots);
    }
  }

  private setClock(elapsed: number): void {
    const { slots, clockSlots } = this;
    const ofWeek = this.startOfWeek + elapsed;
    slots[clockSlots.time] = this.startTime + elapsed;
    slots[clockSlots.hour] = (ofWeek % SECONDS_PER_DAY) / SECONDS_PER_HOUR;
    slots[clockSlots.weekday] = Math.floor(ofWeek / SECONDS_PER_DAY) % 7;
  }
}
