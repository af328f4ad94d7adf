import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Published cases and other people's models, which are not part of the repository. */
export const SHARED = join(import.meta.dirname, '../../shared');

/** Skips the test with the reason unless `available`. In CI with the outside data, it fails. */
export function requireOrSkip(context, available, reason) {
  if (available) return;
  if (process.env.CI && existsSync(SHARED)) throw new Error(`${reason}; in CI a skip is a failure`);
  context.skip(reason);
}
