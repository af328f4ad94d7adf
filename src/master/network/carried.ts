/**
 * Everything that the master carries from one step to the next is registered here, so that a run
 * can be saved at an accepted step and go on later with the same results to the last bit. What a
 * step works out afresh is not.
 */

/** Raise it when carried numbers change their order or meaning. Their count is checked anyway. */
const LAYOUT_VERSION = 1;

type Slots = Record<string | number, number>;

/** Hands out a new array that is carried. */
export type Allocate = (length: number, initial?: number) => Float64Array;

/** The numbers that one part of the master carries. */
export class Keeper {
  private readonly entries: { owner: Slots; keys: readonly (string | number)[] | number }[] = [];

  /** A new array that is carried. */
  array(length: number, initial = 0): Float64Array {
    return this.keep(new Float64Array(length).fill(initial));
  }

  keep(array: Float64Array): Float64Array {
    this.entries.push({ owner: array as unknown as Slots, keys: array.length });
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

  save(): Float64Array {
    const numbers: number[] = [];
    this.visit((owner, key) => numbers.push(owner[key]));
    return Float64Array.from(numbers);
  }

  load(numbers: Float64Array): void {
    let next = 0;
    this.visit((owner, key) => (owner[key] = numbers[next++]));
  }

  private visit(action: (owner: Slots, key: string | number) => void): void {
    for (const { owner, keys } of this.entries) {
      if (typeof keys === 'number') for (let i = 0; i < keys; i++) action(owner, i);
      else for (const key of keys) action(owner, key);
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
      Object.entries(this.save()).every(([name, { length }]) => numbers[name]?.length === length)
    );
  }

  /** The numbers must fit. */
  load(numbers: CarriedNumbers): void {
    for (const [name, keeper] of this.sections) keeper.load(numbers[name]);
  }
}
