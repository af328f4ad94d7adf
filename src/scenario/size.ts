import { InputError } from '../component/errors.ts';
import { LIMITS } from '../component/limits.ts';

export const TOO_DEEP = `lists and maps are nested over the limit of ${LIMITS.nesting} deep.`;

/** The message for data that has grown past a limit. */
export function tooLarge(measure: 'values' | 'characters'): string {
  const fault = `it is over the limit of ${LIMITS[measure].toLocaleString('en')} ${measure}`;
  return `with its aliases and parameters written out, ${fault}. Repeat less.`;
}

/**
 * Refuses data that is too large or deep to work on. Aliases and parameters share their values, so
 * a few lines can stand for billions; the count stops at the limit.
 */
export function checkSize(data: unknown, file: string): void {
  let values = 0;
  let characters = 0;
  const visit = (value: unknown, depth: number): void => {
    if (typeof value === 'string') characters += value.length;
    if (++values > LIMITS.values) throw new InputError(tooLarge('values'), { file });
    if (characters > LIMITS.characters) throw new InputError(tooLarge('characters'), { file });
    if (typeof value !== 'object' || value === null) return;
    if (depth >= LIMITS.nesting) throw new InputError(TOO_DEEP, { file });
    if (!Array.isArray(value)) for (const key in value) characters += key.length;
    for (const item of Array.isArray(value) ? value : Object.values(value)) visit(item, depth + 1);
  };
  visit(data, 0);
}
