/** Skips the test with the reason, or fails it in CI, unless `available`. */
export function requireOrSkip(context, available, reason) {
  if (available) return;
  if (process.env.CI) throw new Error(`${reason}; in CI a skip is a failure`);
  context.skip(reason);
}
