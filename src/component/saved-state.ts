/**
 * A component's saved state, little-endian:
 *
 * - six 32-bit words: this format's version, the component's major version, the count of doubles,
 *   the count of extra bytes, the bytes of the directory, and zero
 * - the doubles
 * - the extra bytes, from the model's own `saveState`
 * - the directory: a JSON list of `ArrayDescription`s, in the order of the doubles.
 *
 * Format 1 has the first four words, and no directory.
 */
import { RunError } from './errors.ts';
import type { ArrayDescription } from './memory.ts';

const FORMAT_VERSION = 2;
const HEADER_BYTES: Readonly<Record<number, number>> = { 1: 16, 2: 24 };

export interface SavedState {
  readonly major: number;
  readonly doubles: Float64Array;
  readonly extra: Uint8Array;
  readonly directory: Uint8Array;
}

/** The numbers under one name: an array, or one slot of all its records. */
export interface Column {
  readonly name: string;
  readonly kind: ArrayDescription['kind'];
  readonly unit: string | undefined;
  readonly values: Float64Array;
}

export function encodeDirectory(arrays: readonly ArrayDescription[]): Uint8Array {
  const described = arrays.map(({ name, kind, length, unit, slots }) => {
    return { name, kind, length, unit, slots };
  });
  return Buffer.from(JSON.stringify(described));
}

export function encodeState({ major, doubles, extra, directory }: SavedState): Uint8Array {
  const start = HEADER_BYTES[FORMAT_VERSION];
  const bytes = new Uint8Array(start + doubles.byteLength + extra.length + directory.length);
  const header = [FORMAT_VERSION, major, doubles.length, extra.length, directory.length];
  new Uint32Array(bytes.buffer, 0, header.length).set(header);
  new Float64Array(bytes.buffer, start, doubles.length).set(doubles);
  bytes.set(extra, start + doubles.byteLength);
  bytes.set(directory, bytes.length - directory.length);
  return bytes;
}

export function decodeState(given: Uint8Array): SavedState {
  const { buffer } = new Uint8Array(given);
  if (buffer.byteLength < HEADER_BYTES[1]) throw new RunError('the saved state is cut short.');
  const [format] = new Uint32Array(buffer, 0, 1);
  const start = HEADER_BYTES[format];
  if (start === undefined) {
    throw new RunError(
      `the saved state has format ${format}; this release reads up to ${FORMAT_VERSION}.`,
    );
  }
  if (buffer.byteLength < start) throw new RunError('the saved state is cut short.');
  const [, major, count, extraBytes, directoryBytes = 0] = new Uint32Array(buffer, 0, start / 4);
  const lacksDirectory = format > 1 && directoryBytes === 0;
  if (lacksDirectory || buffer.byteLength !== start + 8 * count + extraBytes + directoryBytes) {
    throw new RunError('the saved state is damaged: its length does not match its header.');
  }
  return {
    major,
    doubles: new Float64Array(buffer, start, count),
    // A copy, since a model may read its buffer to the end.
    extra: new Uint8Array(buffer, start + 8 * count, extraBytes).slice(),
    directory: new Uint8Array(buffer, buffer.byteLength - directoryBytes),
  };
}

/** The `place`th of every `stride` values. */
export function everyNth(values: Float64Array, place: number, stride: number): Float64Array {
  return new Float64Array(values.length / stride).map((_, i) => values[place + i * stride]);
}

/** Copies an array's values into one column, or one for each slot. */
export function columnsOf(array: ArrayDescription, values: Float64Array): Column[] {
  const { name, kind, unit, slots } = array;
  if (!slots) return [{ name, kind, unit, values: values.slice() }];
  return Object.entries(slots).map(([slot, own], place, { length }) => {
    return { name: `${name}.${slot}`, kind, unit: own, values: everyNth(values, place, length) };
  });
}

/** None, if it has no directory. */
export function savedColumns({ doubles, directory }: SavedState): Column[] {
  if (directory.length === 0) return [];
  let arrays: ArrayDescription[];
  try {
    arrays = JSON.parse(Buffer.from(directory).toString()) as ArrayDescription[];
    if (arrays.reduce((sum, { length }) => sum + length, 0) !== doubles.length) throw new Error();
  } catch {
    throw new RunError('the saved state is damaged: its directory does not match its values.');
  }
  let end = 0;
  return arrays.flatMap((array) => columnsOf(array, doubles.subarray(end, (end += array.length))));
}

export interface StateDifference extends Omit<Column, 'values'> {
  /** The largest, in `unit`. Infinity where the two cannot be set side by side. */
  readonly difference: number;
}

function largestDifference(one?: Float64Array, other?: Float64Array): number {
  if (!one || one.length !== other?.length) return Infinity;
  const gaps = one.map((it, i) => (Object.is(it, other[i]) ? 0 : Math.abs(it - other[i])));
  return gaps.reduce((most, gap) => Math.max(most, Number.isNaN(gap) ? Infinity : gap), 0);
}

/** Another program's host may save in any form, and all of that is opaque. */
function contentOf(bytes: Uint8Array): { columns: Map<string, Column>; opaque: Uint8Array } {
  try {
    const saved = decodeState(bytes);
    const columns = new Map(savedColumns(saved).map((column) => [column.name, column]));
    return { columns, opaque: saved.directory.length > 0 ? saved.extra : bytes };
  } catch {
    return { columns: new Map(), opaque: bytes };
  }
}

/**
 * Where two saved states of one component differ, name by name. What has no directory, such as an
 * FMU's own state, counts as state named `(opaque)` that is either the same or infinitely far off.
 */
export function compareStates(first: Uint8Array, second: Uint8Array): StateDifference[] {
  const [one, other] = [first, second].map(contentOf);
  const all = [...new Map([...one.columns, ...other.columns]).values()];
  const differences = all.map(({ name, kind, unit }) => {
    const values = [one, other].map(({ columns }) => columns.get(name)?.values);
    return { name, kind, unit, difference: largestDifference(...values) };
  });
  if (Buffer.compare(one.opaque, other.opaque) !== 0)
    differences.push({ name: '(opaque)', kind: 'state', unit: undefined, difference: Infinity });
  return differences.filter(({ difference }) => difference > 0);
}
