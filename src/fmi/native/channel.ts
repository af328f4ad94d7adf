/** Moves values between arrays of doubles and an FMU, in one call for each of its types. */
import type { Slave } from './slave.ts';
import { wholeRangeOf, type VariableElement } from '../format/model-description.ts';

/** An element of a variable, and the place of its value outside the FMU. */
export interface Wire extends VariableElement {
  readonly values: Float64Array;
  readonly position: number;
}

type NativeArray = { [index: number]: number | bigint };

const ARRAYS: Readonly<Record<string, new (buffer: ArrayBuffer) => NativeArray>> = {
  Real: Float64Array,
  Integer: Int32Array,
  Float64: Float64Array,
  Float32: Float32Array,
  Int8: Int8Array,
  UInt8: Uint8Array,
  Int16: Int16Array,
  UInt16: Uint16Array,
  Int32: Int32Array,
  UInt32: Uint32Array,
  Int64: BigInt64Array,
  UInt64: BigUint64Array,
};

/** The wires of one type, with the array in which the FMU takes or gives their values. */
class Batch {
  private readonly links: readonly {
    values: Float64Array;
    position: number;
    slot: number;
    scale: number;
    offset: number;
  }[];
  private readonly references: Uint32Array;
  private readonly native: NativeArray;
  private readonly access: () => void;
  private readonly range: readonly [number, number] | undefined;
  private readonly isLong: boolean;
  private readonly slave: Slave;
  private readonly wires: readonly Wire[];

  constructor(slave: Slave, verb: 'Get' | 'Set', wires: readonly Wire[]) {
    const { type } = wires[0].variable;
    const starts = new Map<number, number>();
    let count = 0;
    this.links = wires.map(({ variable, index, size, unit, values, position }) => {
      const start = starts.get(variable.reference) ?? count;
      if (start === count) count += size;
      starts.set(variable.reference, start);
      return { values, position, slot: start + index, scale: unit.scale, offset: unit.offset };
    });
    const Native = ARRAYS[type === 'Boolean' ? slave.booleanType : type];
    this.native = new Native(new ArrayBuffer(8 * count));
    this.references = Uint32Array.from(starts.keys());
    this.access = slave.accessor(verb + type, this.references, this.native, count);
    this.slave = slave;
    this.wires = wires;
    this.range = wholeRangeOf(type);
    this.isLong = type.endsWith('Int64');
  }

  send(): void {
    const { links, native, range } = this;
    for (let i = 0; i < links.length; i++) {
      const { values, position, slot, scale, offset } = links[i];
      const value = (values[position] - offset) / scale;
      native[slot] = range ? this.toWhole(value, range) : value;
    }
    this.access();
  }

  receive(): void {
    const { links, native } = this;
    this.access();
    for (let i = 0; i < links.length; i++) {
      const { values, position, slot, scale, offset } = links[i];
      values[position] = Number(native[slot]) * scale + offset;
    }
    if (this.isLong) this.warnOfRounding();
  }

  private warnOfRounding(): void {
    this.links.forEach(({ slot }, i) => {
      if (BigInt(Number(this.native[slot])) === this.native[slot]) return;
      const { name } = this.wires[i].variable;
      this.slave.warnOnce(`"${name}" is beyond 2^53, so its last digits are rounded.`);
    });
  }

  private toWhole(value: number, range: readonly [number, number]): number | bigint {
    const whole = Math.min(Math.max(Math.round(value), range[0]), range[1]);
    return this.isLong ? BigInt(whole) : whole;
  }
}

export class Channel {
  private readonly batches: readonly Batch[];
  private readonly isSending: boolean;

  /** To set an array, every one of its elements needs a wire. */
  constructor(slave: Slave, verb: 'Get' | 'Set', wires: readonly Wire[]) {
    const types = new Set(wires.map(({ variable }) => variable.type));
    this.isSending = verb === 'Set';
    this.batches = [...types].map(
      (type) =>
        new Batch(
          slave,
          verb,
          wires.filter(({ variable }) => variable.type === type),
        ),
    );
  }

  transfer(): void {
    for (let i = 0; i < this.batches.length; i++) {
      if (this.isSending) this.batches[i].send();
      else this.batches[i].receive();
    }
  }
}
