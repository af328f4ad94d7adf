import { RunError, type DataPath, type Memory } from '../../../src/component/index.ts';
import { lookUp, mapNamed } from '../../building/names.ts';
import * as blocks from './blocks.ts';
import type { ControlBlock, Signal } from './blocks.ts';
import { BINARY, COMBINING, UNARY } from './functions.ts';
import type { Inputs } from './inputs.ts';
import type { Moment } from './moment.ts';
import type { SignalInput, SignalOf } from './schema.ts';
import type { ValueSeries } from './series.ts';

interface Surroundings extends Inputs {
  readonly memory: Memory;
  readonly moment: Moment;
  /** Of the outdoor air, kg/kg. */
  readonly humidityRatio: Signal;
  /** What a sensor reads. */
  sense(given: SignalOf<'sensor'>, path: DataPath): Signal;
}

function isOf<Type extends SignalInput['type']>(
  table: Record<Type, unknown>,
  given: SignalInput,
): given is SignalOf<Type> {
  return Object.hasOwn(table, given.type);
}

function initialValueOf(given: SignalInput): number {
  if (given.type === 'constant') return given.value;
  if (given.type === 'hysteresis') return given.initial * given.slope;
  return given.type === 'proportionalIntegral' ? given.initial : 0;
}

/** Signals that are worked out in their order, so one that reads a later one gets its last value. */
export class SignalNetwork {
  readonly values: Float64Array;
  private readonly names: readonly string[];
  private readonly indices: ReadonlyMap<string, number>;
  private readonly around: Surroundings;
  private readonly blocks: readonly ControlBlock[];

  constructor(signals: ReadonlyMap<string, SignalInput>, around: Surroundings) {
    this.around = around;
    this.names = [...signals.keys()];
    this.indices = new Map(this.names.map((name, i) => [name, i]));
    this.values = around.memory.state('values', { length: signals.size });
    this.values.set([...signals.values()].map(initialValueOf));
    this.blocks = mapNamed(signals, ['parameters', 'signals'], (it, path) =>
      this.blockOf(it, path),
    );
  }

  signal(name: string, path: DataPath): Signal {
    const index = lookUp(this.indices, 'signal', name, path);
    return () => this.values[index];
  }

  update(seconds: number): void {
    const { values, blocks } = this;
    for (let i = 0; i < blocks.length; i++) {
      values[i] = blocks[i](values[i], seconds);
      if (Number.isFinite(values[i])) continue;
      // As a phase begins, sensors may not have been fed yet.
      if (seconds === 0) values[i] = 0;
      else
        throw new RunError(
          `the signal "${this.names[i]}" is ${values[i]}. Keep its inputs in its range.`,
        );
    }
  }

  private blockOf(given: SignalInput, path: DataPath): ControlBlock {
    if ('input' in given)
      return this.blockOfOne(given, this.signal(given.input, [...path, 'input']), path);
    if ('inputs' in given) {
      const inputs = given.inputs.map((name, i) => this.signal(name, [...path, 'inputs', i]));
      return this.blockOfSeveral(given, inputs, path);
    }
    const { moment, days, files, humidityRatio } = this.around;
    switch (given.type) {
      case 'constant':
        return (last) => last;
      case 'week': {
        const week = given.days.map((day, i) => lookUp(days, 'day', day, [...path, 'days', i]));
        const clock = given.standardTime ? moment.standard : moment.wall;
        return () => week[(clock.dayType - 1) % week.length].before(clock.time);
      }
      case 'outdoorWater':
        return () => humidityRatio() / (1 + humidityRatio());
      case 'file': {
        const file = lookUp(files, 'file', given.file, [...path, 'file']);
        const { otherwise } = given;
        if (otherwise !== undefined && !file.columns.has(given.column)) return () => otherwise;
        const column = lookUp(file.columns, `in ${file.file}, the name`, given.column, [
          ...path,
          'column',
        ]);
        return () => column.before(moment.timeIn(file));
      }
      case 'sensor': {
        const { offset, scale, timeConstant } = given;
        const read = this.around.sense(given, path);
        return (last, seconds) =>
          blocks.lag(last, (read() - offset) * scale, seconds, timeConstant);
      }
    }
  }

  private memoryOf(path: DataPath): Memory {
    return this.around.memory.within('signal', path.at(-1));
  }

  private blockOfOne(
    given: Extract<SignalInput, { input: string }>,
    input: Signal,
    path: DataPath,
  ): ControlBlock {
    const { days } = this.around;
    const memory = this.memoryOf(path);
    if (isOf(UNARY, given)) {
      const apply = UNARY[given.type];
      return () => apply(input());
    }
    switch (given.type) {
      case 'scale':
        return () => (input() - given.offset) * given.scale;
      case 'polynomial':
        return () => given.coefficients.reduceRight((sum, it) => sum * input() + it);
      case 'damper':
        return () => blocks.damperFlow(input(), given.loss);
      case 'proportional':
        return () => blocks.asShare(given.gain * input());
      case 'proportionalIntegral':
        return blocks.proportionalIntegral(given, input, memory);
      case 'hysteresis':
        return blocks.hysteresis(given, input);
      case 'runningAverage':
        return blocks.runningAverage(given.span, input, memory);
      case 'lag':
        return (last, seconds) =>
          blocks.lag(last, input(), seconds, input() > last ? given.rising : given.falling);
      case 'delay': {
        const curve = (key: 'rising' | 'falling'): ValueSeries =>
          lookUp(days, 'day', given[key], [...path, key]);
        return blocks.delay(input, curve('rising'), curve('falling'), memory);
      }
    }
  }

  private blockOfSeveral(
    given: Extract<SignalInput, { inputs: string[] }>,
    inputs: readonly Signal[],
    path: DataPath,
  ): ControlBlock {
    const [first, second] = inputs;
    if (isOf(BINARY, given)) {
      const apply = BINARY[given.type];
      return () => apply(first(), second());
    }
    if (given.type === 'integral') return blocks.integral(first, second, this.memoryOf(path));
    if ('band' in given)
      return blocks.bandSwitch(given.type === 'lowerBand' ? 1 : -1, given.band, first, second);
    const combine = COMBINING[given.type];
    return () => {
      let result = first();
      for (let i = 1; i < inputs.length; i++) result = combine(result, inputs[i](), i);
      return result;
    };
  }
}
