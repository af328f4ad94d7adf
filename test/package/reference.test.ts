import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { FOLDER, referenceFiles } from '../../scripts/reference/pages.ts';

const files = await referenceFiles();
const pages = [...files].filter(([name]) => name.endsWith('.md'));

it('docs/reference is as the schemas would write it', () => {
  const present = readdirSync(FOLDER);
  const stale = [...new Set([...files.keys(), ...present])].filter(
    (name) =>
      !present.includes(name) || readFileSync(new URL(name, FOLDER), 'utf8') !== files.get(name),
  );
  expect(stale, 'Run `npm run reference`, and commit what it changes').toEqual([]);
});

it('gives every key a meaning', () => {
  const rows = pages.flatMap(([name, text]) =>
    text.split('\n').flatMap((line) => (line.startsWith('| `') ? `${name} ${line}` : [])),
  );
  expect(rows.length).toBeGreaterThan(1000);
  const bare = rows.filter((row) => row.endsWith('|  |'));
  expect(bare, 'Add `.describe()` to these keys').toEqual([]);
});

it('gives every form of a choice a meaning', () => {
  const bare = pages.flatMap(([, text]) => text.match(/^### `.*\n(?!\n[^|#])/gm) ?? []);
  expect(bare, 'Add `.describe()` to the literal that chooses each of these').toEqual([]);
});

it('defines all that the JSON Schema refers to, and stays small enough for an editor', () => {
  const text = files.get('scenario.schema.json');
  const { $defs } = JSON.parse(text);
  const targets = [...text.matchAll(/"\$ref": ?"(.*?)"/g)].map(([, target]) => target);
  expect(targets.filter((target) => !(target.replace('#/$defs/', '') in $defs))).toEqual([]);
  expect(text.length).toBeLessThan(350_000);
});
