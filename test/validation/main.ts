/** `npm run validate -- [SUITE...] [--shared DIR]`: runs the `*.suite.ts` files beside this one. */
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Check, Suite } from './check.ts';

const { values, positionals } = parseArgs({
  options: { shared: { type: 'string', default: join(import.meta.dirname, '../../../shared') } },
  allowPositionals: true,
});
const shared = resolve(values.shared);
const suites = readdirSync(import.meta.dirname).flatMap(
  (name) => /^(.*)\.suite\.ts$/.exec(name)?.[1] ?? [],
);

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

if (!existsSync(join(shared, 'cases'))) {
  refuse(
    `${shared} has no cases/. Name the folder of reference data: npm run validate -- --shared DIR`,
  );
}
const unknown = positionals.find((name) => !suites.includes(name));
if (unknown) refuse(`There is no suite "${unknown}". Choose from ${suites.join(', ')}.`);

const figure = (value: number) => String(Number(value.toPrecision(5)));
const line = (name: string, result: string, reference: string, verdict: string) =>
  console.log(`${name.padEnd(62)} ${result.padStart(18)}  ${reference.padEnd(36)} ${verdict}`);

let passed = 0;
let failed = 0;

function print({ name, result, low, high, unit, reference }: Check) {
  const isInside = result >= low && result <= high;
  if (isInside) passed++;
  else failed++;
  const range = `${figure(low)} to ${figure(high)}`;
  const expected = reference === undefined ? range : `${figure(reference)} (${range})`;
  line(`  ${name}`, `${figure(result)} ${unit}`.trim(), expected, isInside ? 'pass' : 'MISS');
}

for (const name of positionals.length > 0 ? positionals : suites) {
  line(`\n${name}`, 'result', 'reference', 'verdict');
  try {
    const suite: Suite = (await import(`./${name}.suite.ts`)).default;
    for await (const check of suite(shared)) print(check);
  } catch (error) {
    failed++;
    console.log(`  The suite stopped: ${error.stack}`);
  }
}
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
