import {
  z,
  type Context,
  type DataPath,
  type Phase,
  type PortSpec,
} from '../../../src/component/index.ts';
import { firstStepOf, ScheduleMeans, type Span } from '../../building/calendar/schedule-means.ts';
import type { Measure, Schedule, ScheduleInput } from '../../building/calendar/schedules.ts';
import type { Building } from '../../building/description/building.ts';
import { mapNamed, resolveNamed } from '../../building/names.ts';
import { CLOCK } from './clock.ts';
import { Machine, refuse } from './machine.ts';
import type { Programs, Reading } from './schema.ts';
import { parseProgram } from './statements.ts';

type Ports = Record<string, PortSpec<Float64Array>>;
type ProgramContext = Context<Programs, Building, Ports>;

/** The gather of every component's meters. */
export const METERS = 'meters';
const ANY_VALUE: Measure = { value: z.number(), off: NaN };

export function portOf(sensor: string, reading: number): string {
  return reading === 0 ? sensor : `${sensor}_${reading + 1}`;
}

/** One element of an output, and an actuator that drives it. */
interface Drive {
  readonly slot: number;
  readonly port: Float64Array;
  readonly element: number;
  readonly times: number;
  readonly otherwise: Schedule;
  readonly whileOff: number;
}

export class ProgramModel {
  private readonly context: ProgramContext;
  private readonly machine: Machine;
  private readonly schedules: Schedule[] = [];
  private readonly means: ScheduleMeans;
  private readonly sensors: readonly { slot: number; terms: ((step: Span) => number)[] }[];
  private readonly drives: readonly Drive[];
  private readonly clocks: readonly string[];
  private readonly variables: Float64Array;
  private readonly isNull: Float64Array;
  private dayType: string | undefined;

  constructor(context: ProgramContext, specs: Ports) {
    const { sensors, constants, actuators, programs } = context.parameters;
    const parsed = resolveNamed(programs, [], ({ lines }, _, name) =>
      parseProgram(lines, (fault, line) => refuse(fault, name, line)),
    );
    const shared = [CLOCK, sensors, constants, actuators].flatMap((it) => [...it.keys()]);
    const machine = new Machine(parsed, shared);
    this.context = context;
    this.machine = machine;
    this.clocks = [...CLOCK.keys()].filter((it) =>
      [...parsed.values()].some(({ reads }) => reads.has(it)),
    );
    this.sensors = mapNamed(sensors, ['parameters', 'sensors'], (readings, path, name) => ({
      slot: machine.slotOf(name),
      terms: readings.map((reading, i) => {
        const read = this.readerOf(reading, portOf(name, i), [...path, i]);
        return ({ seconds }: Span) => read() * reading.times * (reading.overStep ? seconds : 1);
      }),
    }));
    this.drives = mapNamed(actuators, ['parameters', 'actuators'], (targets, path, name) =>
      targets.flatMap(({ to, labels, times, whileOff, otherwise }, i) =>
        labels.map((label) => ({
          slot: machine.slotOf(name),
          port: context.ports[to],
          element: specs[to].labels.indexOf(label),
          times,
          whileOff,
          otherwise: this.schedule(otherwise, [...path, i, 'otherwise']),
        })),
      ),
    ).flat();
    this.means = new ScheduleMeans(context.prepared.calendar, this.schedules);
    this.variables = context.state('variables', { length: machine.values.length });
    this.isNull = context.state('isNull', { length: machine.values.length });
  }

  beginPhase(phase: Phase): void {
    const { machine, context } = this;
    this.dayType = phase.dayType;
    this.means.beginPhase(phase);
    machine.values.fill(0);
    for (const [name, value] of context.parameters.constants)
      machine.values[machine.slotOf(name)] = value;
    for (const name of context.parameters.actuators.keys())
      machine.values[machine.slotOf(name)] = NaN;
    this.run('start', firstStepOf(phase));
  }

  step(step: Span): void {
    const { values } = this.machine;
    for (let i = 0; i < values.length; i++) values[i] = this.isNull[i] ? NaN : this.variables[i];
    this.run('step', step);
  }

  nextEvent(time: number): number {
    return this.means.nextEvent(time);
  }

  private run(occasion: 'start' | 'step', step: Span): void {
    const { machine, context, dayType } = this;
    const { values } = machine;
    const moment = {
      clock: step.clock,
      seconds: step.seconds,
      dayType,
      calendar: context.prepared.calendar,
    };
    this.means.update(step);
    for (const name of this.clocks) values[machine.slotOf(name)] = CLOCK.get(name)!(moment);
    for (const { slot, terms } of this.sensors)
      values[slot] = terms.reduce((sum, term) => sum + term(step), 0);
    for (const [name, { when }] of context.parameters.programs)
      if (when === occasion) machine.run(name);
    for (let i = 0; i < values.length; i++) {
      this.isNull[i] = Number(Number.isNaN(values[i]));
      this.variables[i] = values[i] || 0;
    }
    this.write();
  }

  /** Of several actuators of one element, the last that is not NULL prevails. */
  private write(): void {
    const { drives, means } = this;
    for (const { port, element, otherwise, whileOff } of drives) {
      const usual = means.meanOf(otherwise);
      port[element] = Number.isNaN(usual) ? whileOff : usual;
    }
    for (const { port, element, otherwise, slot, times } of drives) {
      if (this.isNull[slot] || Number.isNaN(means.meanOf(otherwise))) continue;
      port[element] = times * this.variables[slot];
    }
  }

  private schedule(given: ScheduleInput, path: DataPath): Schedule {
    const schedule = this.context.prepared.schedules.resolve(given, path, ANY_VALUE);
    this.schedules.push(schedule);
    return schedule;
  }

  private readerOf({ schedule, meter }: Reading, port: string, path: DataPath): () => number {
    const { ports } = this.context;
    if (schedule !== undefined) {
      const resolved = this.schedule(schedule, [...path, 'schedule']);
      return () => this.means.meanOf(resolved) || 0;
    }
    if (meter === undefined) return () => ports[port][0];
    const counted = this.context
      .sources(METERS)
      .flatMap(({ label }, i) => (`${label}/`.startsWith(`${meter}/`) ? [i] : []));
    if (counted.length === 0) this.context.warn(`Nothing has the meter "${meter}", so it reads 0.`);
    return () => counted.reduce((sum, i) => sum + ports[METERS][i], 0);
  }
}
