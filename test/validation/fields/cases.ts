/** Reads the case files, whose tolerances and loads are written in words. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const readText = (shared: string, name: string) =>
  readFileSync(join(shared, 'cases/fields', name), 'utf8');
export const readCases = (shared: string, name: string) => JSON.parse(readText(shared, name));

/** The share in the clause of a tolerance that holds `words`, or else in its first. */
export function shareIn(tolerance: string, words = ''): number {
  const clause = tolerance.split(';').find((it) => it.includes(words)) ?? tolerance;
  return Number(/([\d.]+) ?%/.exec(clause)![1]) / 100;
}

/** A formula in the hour h, such as `-10 - 20 cos(2 pi (h - 0.5)/8760)`. */
export function formulaOf(text: string | number): (hour: number) => number {
  const tokens = String(text)
    .split(',')[0]
    .match(/[\d.]+|[a-z]+|\S/g)!;
  const words = { h: 'h', pi: 'Math.PI', cos: 'Math.cos', sin: 'Math.sin' };
  const code = tokens.map((token, i) => {
    if (!(token in words) && !/^[\d.]+$|^[-+*/()]$/.test(token))
      throw new Error(`Cannot read "${text}".`);
    const multiplies = /^([\d.]+|h|pi|\))$/.test(tokens[i - 1] ?? '') && /^[\w(.]/.test(token);
    return (multiplies ? '* ' : '') + (words[token] ?? token);
  });
  return new Function('h', `return ${code.join(' ')}`) as (hour: number) => number;
}

export function unknownForm(name: string): never {
  throw new Error(`The case "${name}" has a form that the suite does not know.`);
}
