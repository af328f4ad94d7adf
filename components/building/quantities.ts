/** The kinds of number that many keys take. */
import { quantity, z } from '../../src/component/index.ts';

export const SHARE = quantity('1', { min: 0, max: 1 });
export const TEMPERATURE = quantity('degC', { min: -100, max: 200 });

/** Twelve values from January on, or one for every month. */
export function monthly(value: z.ZodType<number>): z.ZodType<number[]> {
  return z.union([
    value.transform((all) => Array<number>(12).fill(all)),
    z.array(value).length(12, 'must list 12 values from January on, or be one for them all.'),
  ]);
}
