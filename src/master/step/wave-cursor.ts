import type { Wave } from '../network/wave.ts';

/**
 * Takes a scheme's waves in turn. A `for … of` that spans a `yield` allocates an iterator even for
 * a list, which adds a tenth to the cheapest steps.
 */
export class WaveCursor {
  private list: readonly Wave[] = [];
  private index = 0;
  private iterator: Iterator<Wave, undefined> | undefined;

  first(waves: Iterable<Wave>): Wave | undefined {
    const isList = Array.isArray(waves);
    if (isList) this.list = waves;
    this.iterator = isList ? undefined : waves[Symbol.iterator]();
    this.index = 0;
    return this.next();
  }

  next(): Wave | undefined {
    const { list, iterator } = this;
    if (!iterator) return this.index < list.length ? list[this.index++] : undefined;
    const { done, value } = iterator.next();
    return done ? undefined : value;
  }
}
