/** The frame that all sections of a project share: a count, numbered records, and -999. */
import { quote, type ContamText, type Words } from '../../../building/file-text/contam-text.ts';

const SECTION_END = /^-999$/;

/** Anything that has a number, by which other records refer to it. */
export interface Numbered {
  readonly number: number;
  readonly line: number;
}

/** An item whose data is read only if something uses it, as its layout depends on its type. */
export interface Typed extends Numbered {
  readonly type: string;
  readonly name: string;
  readonly data: Words;
}

/** Version 3.5 has a second number after the count of many sections. */
export function spareCounts(version: number): number {
  return version < 3.5 ? 0 : 1;
}

/** `spare` numbers follow it, which change no result. */
export function readCount(text: ContamText, what: string, spare = 0): number {
  const words = text.record(`the ${what}`);
  const count = words.integer(`the number of ${what}`);
  words.skip(spare, 'a number after the count').end();
  return count;
}

export function closeSection(text: ContamText, what: string): void {
  const data = text.data(`the end of the ${what}`);
  if (SECTION_END.test(data)) return;
  text.fail(`the ${what} should end here with -999, not ${quote(data)}. Check their count.`);
}

export function skipSection(text: ContamText, what: string): void {
  text.recordUntil(SECTION_END);
  closeSection(text, what);
}

/** Reads `count` records, each starting with its number. `read` must take all of its first line. */
export function readRecords<Item>(
  text: ContamText,
  what: string,
  count: number,
  read: (words: Words) => Item,
): (Item & Numbered)[] {
  const items: (Item & Numbered)[] = [];
  for (let number = 1; number <= count; number++) {
    const words = text.record(`the end of the ${what}`);
    const given = words.word('');
    if (given !== String(number)) {
      words.fail(
        `number ${number} of the ${count} ${what} should start here, not ${quote(given)}.`,
      );
    }
    items.push({ ...read(words), number, line: words.line });
    words.end();
  }
  return items;
}

export function readSection<Item>(
  text: ContamText,
  what: string,
  read: (words: Words) => Item,
  spare = 0,
): (Item & Numbered)[] {
  const items = readRecords(text, what, readCount(text, what, spare), read);
  closeSection(text, what);
  return items;
}

/** Takes a section of version 3.5 whose records have no published layout, and so must be empty. */
export function readEmptySection(text: ContamText, what: string, spare: number): never[] {
  if (readCount(text, what, spare) > 0) {
    text.fail(
      `the ${what} of version 3.5 cannot be read. Remove them, or build the project in ContamW 3.4.`,
    );
  }
  closeSection(text, what);
  return [];
}

/** Takes a description, and then the lines up to the next record's first or the section's end. */
export function readData(text: ContamText, firstLine: RegExp): Words {
  text.description();
  return text.recordUntil(new RegExp(`${SECTION_END.source}|${firstLine.source}`));
}

/** Reads `count` records of one line each, which have no numbers. */
export function readLines<Item>(
  text: ContamText,
  what: string,
  count: number,
  read: (words: Words) => Item,
): Item[] {
  const items: Item[] = [];
  while (items.length < count) {
    const words = text.record(`the end of ${what}`);
    items.push(read(words));
    words.end();
  }
  return items;
}

/** Reads a reference to one of some items. */
export function required<Item>(words: Words, what: string, items: readonly Item[]): Item {
  const number = words.integer(`the number of the ${what}`);
  return (
    items[number - 1] ??
    words.fail(`there is no ${what} ${number}: the project has ${items.length}.`)
  );
}

/** As `required`, but 0 stands for none. */
export function optional<Item>(
  words: Words,
  what: string,
  items: readonly Item[],
): Item | undefined {
  if (words.peek() !== '0') return required(words, what, items);
  words.skip(1);
  return undefined;
}
