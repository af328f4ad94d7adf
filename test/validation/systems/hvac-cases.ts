import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { near } from '../check.ts';

export function readCases(shared, name) {
  return JSON.parse(readFileSync(join(shared, 'cases', `${name}.json`), 'utf8'));
}

/** Checks every expected figure of a case. One that has no result fails. */
export function* checksOf({ id, expected }, results) {
  for (const [name, { value, tol_rel = 0, tol_abs = 0 }] of Object.entries(expected)) {
    const absolute = Math.max(tol_rel * Math.abs(value), tol_abs);
    yield near(`${id} ${name}`, results[name] ?? NaN, value, { absolute });
  }
}
