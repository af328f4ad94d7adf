import type { Summary } from '../../master/accounts/summary.ts';
import { inWords } from '../format.ts';
import type { Tile } from '../page.ts';

const MOST_TILES = 12;

/** The metrics that lead a report, in order, with their labels. */
const HEADLINES: readonly (readonly [RegExp, string])[] = [
  [/^energy\.([^.]+)$/, '$1'],
  [/^cost\.([^.]+)$/, '$1 bill'],
  [/^load\.(heating|cooling)$/, '$1 load'],
  [/^load\.(heating|cooling)\.peak$/, 'peak $1'],
  [/^unmet\.(heating|cooling)$/, 'unmet $1'],
  [/^concentration\.([^.]+)\.max$/, 'highest $1'],
  [/^airChangeRate\.mean$/, 'air change rate'],
  [/^condensation\.hours$/, 'condensation'],
  [/^daylight\.saving$/, 'saved by daylight'],
];

/** Where few of those exist, as in a free-floating room, the first other metrics fill the row. */
export function headlineTiles({ metrics }: Summary): Tile[] {
  const names = Object.keys(metrics);
  const labels = new Map(
    HEADLINES.flatMap(([pattern, label]) =>
      names
        .filter((name) => pattern.test(name))
        .map((name) => [name, inWords(name.replace(pattern, label))]),
    ),
  );
  const fillers = labels.size < 4 ? names.filter((name) => !name.startsWith('energy.')) : [];
  for (const name of fillers.slice(0, 6)) if (!labels.has(name)) labels.set(name, name);
  return [...labels].slice(0, MOST_TILES).map(([name, label]) => ({ label, ...metrics[name] }));
}
