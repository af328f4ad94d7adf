/** Edits between two words, a swap of neighbours counting as one (Damerau, 1964). */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, change, swapped ? older[j - 2] + 1 : Infinity);
    }
    [older, last] = [last, row];
  }
  return last[b.length];
}

const LONGEST_COMPARED = 80;
const MOST_LISTED = 12;

function folded(name: string): string {
  return name.slice(0, LONGEST_COMPARED).normalize().toLowerCase();
}

/** The name that `wrong` is a likely slip for, if there is one. */
export function nearest(wrong: string, names: readonly string[]): string | undefined {
  const distances = names.map((name) => editDistance(folded(wrong), folded(name)));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  const isSlip = least <= Math.max(1, Math.floor(folded(wrong).length / 3));
  return isSlip ? names[distances.indexOf(least)] : undefined;
}

/** In a list that will be cut short, names that hold `part` come first, as `hvac/fan` for `fan`. */
function likeliest(part: string, names: readonly string[]): readonly string[] {
  if (names.length <= MOST_LISTED) return names;
  const holds = (name: string): number => Number(folded(name).includes(folded(part)));
  return names.toSorted((a, b) => holds(b) - holds(a));
}

/** The right names, as a sentence. */
export function choices(wrong: string, names: readonly string[]): string {
  const listed = likeliest(wrong, names).slice(0, MOST_LISTED);
  const more = names.length > listed.length ? ` and ${names.length - listed.length} more` : '';
  return `Choose from ${listed.join(', ')}${more}.`;
}

/** The remedy for an unknown name, as a sentence: the nearest right one, or the choices. */
export function suggest(wrong: string, known: Iterable<string>): string {
  const names = [...new Set(known)];
  if (names.length === 0) return 'None is defined.';
  const meant = nearest(wrong, names);
  return meant === undefined ? choices(wrong, names) : `Did you mean "${meant}"?`;
}

/**
 * As `nearest`, for a name that may well be meant as it stands, such as `heater` beside `weather`.
 * It takes a single slip, or two that spare the first letter.
 */
export function misspelt(name: string, names: readonly string[]): string | undefined {
  const alike = nearest(name, names);
  if (alike === undefined) return undefined;
  const [one, other] = [folded(name), folded(alike)];
  return editDistance(one, other) <= (one[0] === other[0] ? 2 : 1) ? alike : undefined;
}
