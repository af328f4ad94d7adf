/**
 * This folder lists the fields of the objects that we read, in the order of an IDF and under their
 * names in epJSON.
 *
 * - `field>=9.6` came with that version, and `field<9.0` went with it.
 * - `list[a b]` is a group of fields that repeats, with the name of its list in epJSON.
 * - `...` stands for further fields, which we do not read.
 */

export function numbered(first: number, last: number, fields: (number: number) => string): string {
  return Array.from({ length: last - first + 1 }, (_, i) => fields(first + i)).join(' ');
}

export function each(types: string, fields: string): Record<string, string> {
  return Object.fromEntries(types.split(' ').map((type) => [type, fields]));
}
