/**
 * This folder lists the fields of the objects that we read, in the order of an IDF and under their
 * names in epJSON.
 *
 * - `field>=9.6` came with that version, `field<9.0` went with it, and `field>=8.8<23.2` did both.
 * - `field|other` is read as `field`, and is called `other` in the epJSON of some versions.
 * - `list[a b]` is a group of fields that repeats, with the name of its list in epJSON.
 * - `...` stands for further fields, which we do not read.
 */

export function numbered(first: number, last: number, fields: (number: number) => string): string {
  return Array.from({ length: last - first + 1 }, (_, i) => fields(first + i)).join(' ');
}

export function each(types: string, fields: string): Record<string, string> {
  return Object.fromEntries(types.split(' ').map((type) => [type, fields]));
}
