import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SHARED =
  process.env.STEPWELL_SHARED ?? fileURLToPath(new URL('../../shared', import.meta.url));

/** Skips the test with the reason, or fails it in CI, unless `available`. */
export function requireOrSkip(context, available, reason) {
  if (available) return;
  if (process.env.CI) throw new Error(`${reason}; in CI a skip is a failure`);
  context.skip(reason);
}

/** The path of a file of outside data, such as `data/weather/x.epw`. Skips the test without it. */
export function sharedFile(context, relative) {
  const path = join(SHARED, relative);
  requireOrSkip(context, existsSync(path), `needs ${relative} from ../shared or STEPWELL_SHARED`);
  return path;
}
