import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { FOLDER, referenceFiles } from '../../scripts/reference/pages.ts';

it('docs/reference is as the schemas would write it', async () => {
  const files = await referenceFiles();
  const present = readdirSync(FOLDER);
  const stale = [...new Set([...files.keys(), ...present])].filter(
    (name) =>
      !present.includes(name) || readFileSync(new URL(name, FOLDER), 'utf8') !== files.get(name),
  );
  expect(stale, 'Run `npm run reference`, and commit what it changes').toEqual([]);
});
