import fc from 'fast-check';

const SLIPS = [...',;:.-"\'{}[]()<>*&!$#/\\ \t\n\0é0', '1e999', 'null', '__proto__', '${', '<<'];

/** The text after a few slips of the hand: a stretch dropped, repeated or typed over. */
export function mutationsOf(text) {
  const slip = fc.tuple(
    fc.noBias(fc.nat(text.length)),
    fc.nat(8),
    fc.constantFrom('', undefined, ...SLIPS),
  );
  const apply = (before, [at, length, typed]) => {
    const stretch = before.slice(at, at + length);
    return before.slice(0, at) + (typed ?? stretch + stretch) + before.slice(at + length);
  };
  return fc.array(slip, { minLength: 1, maxLength: 2 }).map((slips) => slips.reduce(apply, text));
}
