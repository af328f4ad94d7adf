/**
 * Everything that the master carries from one step to the next is registered here, so that a run
 * can be saved at an accepted step and go on later with the same results to the last bit. What a
 * step works out afresh is not.
 */

/** Raise it when carried numbers change their order or meaning. Their count is checked anyway. */
const LAYOUT_VERSION = 1;

/** An array, or the named numbers of an object. */
type Entry = Float64Array | { owner: Record<string, number>; keys: readonly string[] };

function lengthOf(entry: Entry): number {
  return entry instanceof Float64Array ? entry.length : entry.keys.length;
}

/** Hands out a new array that is carried. */
export type Allocate = (length: number, initial?: number) => Float64Array;

/** The numbers that one part of the master carries. */
export class Keeper {
  private readonly entries: Entry[] = [];

  /** A new array that is carried. */
  array(length: number, initial = 0): Float64Array {
    return this.keep(new Float64Array(length).fill(initial));
  }

  keep(array: Float64Array): Float64Array {
    this.entries.push(array);
    return array;
  }

  /** Carries the named numbers of an object, by default all that it has. */
  fields<Owner extends Record<Key, number>, Key extends string = keyof Owner & string>(
    owner: Owner,
    keys: readonly Key[] = Object.keys(owner) as Key[],
  ): Owner {
    this.entries.push({ owner, keys });
    return owner;
  }

  get length(): number {
    return this.entries.reduce((sum, entry) => sum + lengthOf(entry), 0);
  }

  save(): Float64Array {
    const numbers = new Float64Array(this.length);
    let next = 0;
    for (const entry of this.entries) {
      if (entry instanceof Float64Array) numbers.set(entry, next);
      else entry.keys.forEach((key, i) => (numbers[next + i] = entry.owner[key]));
      next += lengthOf(entry);
    }
    return numbers;
  }

  load(numbers: Float64Array): void {
    let next = 0;
    for (const entry of this.entries) {
      if (entry instanceof Float64Array) entry.set(numbers.subarray(next, next + entry.length));
      else entry.keys.forEach((key, i) => (entry.owner[key] = numbers[next + i]));
      next += lengthOf(entry);
    }
  }
}

/** By section. The numbers may be infinite or NaN. */
export type CarriedNumbers = Readonly<Record<string, Float64Array>>;

export class CarriedState {
  private readonly sections = new Map<string, Keeper>();

  /** Starts a section, in place of any that an earlier phase had under this name. */
  section(name: string): Keeper {
    const keeper = new Keeper();
    this.sections.set(name, keeper);
    return keeper;
  }

  drop(name: string): void {
    this.sections.delete(name);
  }

  save(): CarriedNumbers {
    const sections = [...this.sections].map(([name, keeper]) => [name, keeper.save()]);
    return { ...Object.fromEntries(sections), version: Float64Array.of(LAYOUT_VERSION) };
  }

  fits(numbers: CarriedNumbers): boolean {
    return (
      numbers.version?.[0] === LAYOUT_VERSION &&
      [...this.sections].every(([name, { length }]) => numbers[name]?.length === length)
    );
  }

  /** The numbers must fit. */
  load(numbers: CarriedNumbers): void {
    for (const [name, keeper] of this.sections) keeper.load(numbers[name]);
  }
}
