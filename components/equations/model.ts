import type { ExchangerView, Model, Phase, Step, StoreView } from '../../src/component/index.ts';
import { Integrator } from './integrator.ts';
import type { Result } from './program.ts';
import { EquationSystem, type EquationsContext } from './system.ts';

/** The change of a potential that finds a conductance, relative to 1 + |y|. */
const NUDGE = 1e-5;
/** A mean this close to the last value differs from it only by round-off. */
const ROUND_OFF = 64 * Number.EPSILON;

/** Where a result goes. `index` is its place after the states. */
interface Outlet {
  readonly index: number;
  readonly values: Float64Array;
  readonly isMean: boolean;
}

function viewOf({ section, port, element }: Result, { ports }: EquationsContext): Float64Array {
  if (section === 'outputs') return (ports[port] as Float64Array).subarray(element);
  if (section === 'stores') return (ports[port] as StoreView).potential;
  return (ports[port] as ExchangerView).flow;
}

export class EquationsModel implements Model {
  private readonly system: EquationSystem;
  private readonly integrator: Integrator;
  private readonly states: Float64Array;
  private readonly outlets: readonly Outlet[];
  private readonly exchangers: readonly { index: number; slot: number; view: ExchangerView }[];
  /** These hold the states or their derivatives, then the results or their integrals. */
  private readonly integrals: Float64Array;
  private readonly nudged: Float64Array;
  private readonly instant: Float64Array;

  constructor(context: EquationsContext) {
    const { parameters, prepared: program, ports } = context;
    this.system = new EquationSystem(context);
    this.integrator = new Integrator(this.system, parameters);
    const { stateCount, resultCount } = this.system;
    this.states = context.state('states', { length: stateCount });
    this.states.set(Object.values(parameters.states).map(({ start }) => start));
    const vector = (): Float64Array => new Float64Array(stateCount + resultCount);
    [this.integrals, this.nudged, this.instant] = [vector(), vector(), vector()];
    this.outlets = program.results.map((result, i) => ({
      index: stateCount + i,
      values: viewOf(result, context),
      isMean: result.section !== 'outputs' || parameters.outputs[result.port].timing === 'mean',
    }));
    this.exchangers = Object.keys(parameters.exchangers).map((name) => ({
      index: stateCount + program.results.findIndex(({ port }) => port === name),
      slot: program.slotOf(name),
      view: ports[name] as ExchangerView,
    }));
  }

  beginPhase({ startClock }: Phase): void {
    this.system.begin(0, startClock, 0);
    this.system.evaluate(0, this.states, this.instant);
    for (const { index, values } of this.outlets) {
      // Inputs may still be at their start values, for which an expression need not be defined.
      if (Number.isFinite(this.instant[index])) values[0] = this.instant[index];
    }
  }

  step({ time, clock, seconds }: Step): void {
    const { system, states, integrals, instant } = this;
    system.begin(time, clock, seconds);
    integrals.fill(0).set(states);
    this.integrator.advance(integrals, seconds);
    this.findConductances(seconds);
    for (let i = 0; i < states.length; i++) states[i] = integrals[i];
    system.evaluate(seconds, states, instant);
    for (const { index, values, isMean } of this.outlets) {
      const mean = integrals[index] / seconds;
      const isSteady = Math.abs(mean - instant[index]) <= ROUND_OFF * Math.abs(mean);
      values[0] = isMean && !isSteady ? mean : instant[index];
    }
  }

  /** Takes the step again at a slightly higher potential. */
  private findConductances(seconds: number): void {
    const { system, integrals, nudged } = this;
    for (const { index, slot, view } of this.exchangers) {
      const nudge = NUDGE * (1 + Math.abs(view.potential[0]));
      system.setPotential(slot, view.potential[0] + nudge);
      nudged.fill(0).set(this.states);
      const fall = this.integrator.retrace(nudged) ? integrals[index] - nudged[index] : 0;
      view.conductance[0] = Math.max(0, fall / (seconds * nudge));
      system.setPotential(slot, view.potential[0]);
    }
  }
}
