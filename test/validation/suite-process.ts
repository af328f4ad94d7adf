/** Runs one suite for main.ts. Its arguments are the suite's file and the folder of outside data. */
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Check, Suite } from './check.ts';

export type Finding = { check: Check } | { skipped: string } | { error: string };

const [file, shared] = process.argv.slice(2);
const tell = (finding: Finding) => new Promise((sent) => process.send!(finding, sent));

try {
  const suite: Suite = (await import(pathToFileURL(join(import.meta.dirname, file)).href)).default;
  for await (const check of suite(shared)) await tell({ check });
} catch (error) {
  // A file that is missing from a folder that exists is a failure.
  const needsOutsideData =
    !existsSync(shared) &&
    [shared, relative('', shared)].some((it) => String(error.message).includes(it));
  await tell(needsOutsideData ? { skipped: 'it needs outside data.' } : { error: error.stack });
}
process.disconnect();
