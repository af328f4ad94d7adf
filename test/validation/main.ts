/**
 * `npm run validate -- [SUITE...] [--shared DIR]`: runs the `*.suite.ts` files under this folder,
 * each in a process of its own, as many at once as there are cores.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { from, lastValueFrom, mergeMap, tap } from 'rxjs';
import { SHARED } from '../outside-data.ts';
import type { Check } from './check.ts';
import type { Finding } from './suite-process.ts';

const { values, positionals } = parseArgs({
  options: { shared: { type: 'string' } },
  allowPositionals: true,
});
const shared = resolve(values.shared ?? SHARED);
const files = readdirSync(import.meta.dirname, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.suite.ts'))
  .sort();
const nameOf = (file: string) => basename(file, '.suite.ts');

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

if (values.shared !== undefined && !existsSync(join(shared, 'cases')))
  refuse(`${shared} has no cases/. Name the folder of reference data, or leave --shared out.`);
const unknown = positionals.find((name) => !files.map(nameOf).includes(name));
if (unknown) refuse(`There is no suite "${unknown}". Choose from ${files.map(nameOf).join(', ')}.`);

const figure = (value: number) => String(Number(value.toPrecision(5)));
const line = (name: string, result: string, reference: string, verdict: string) =>
  console.log(`${name.padEnd(62)} ${result.padStart(18)}  ${reference.padEnd(36)} ${verdict}`);

let passed = 0;
let failed = 0;
let short = 0;
const skipped: string[] = [];

function printCheck({ name, result, low, high, unit, reference, isShortfall }: Check) {
  const isInside = result >= low && result <= high;
  if (!isInside) failed++;
  else if (isShortfall) short++;
  else passed++;
  const verdict = isShortfall ? ['known shortfall', 'MISS: worse, or mended'] : ['pass', 'MISS'];
  const range = `${figure(low)} to ${figure(high)}`;
  const expected = reference === undefined ? range : `${figure(reference)} (${range})`;
  line(`  ${name}`, `${figure(result)} ${unit}`.trim(), expected, verdict[isInside ? 0 : 1]);
}

async function runSuite(file: string) {
  const start = performance.now();
  const findings: Finding[] = [];
  const program = join(import.meta.dirname, 'suite-process.ts');
  // JSON would turn NaN and Infinity into null.
  const child = fork(program, [file, shared], { serialization: 'advanced' });
  child.on('message', (finding: Finding) => findings.push(finding));
  const [status, signal] = await once(child, 'close');
  if (status !== 0) findings.push({ error: `its process ended with ${signal ?? status}.` });
  if (findings.length === 0) findings.push({ error: 'it checked nothing.' });
  return { name: nameOf(file), findings, seconds: (performance.now() - start) / 1000 };
}

function printSuite({ name, findings, seconds }: Awaited<ReturnType<typeof runSuite>>) {
  console.log();
  line(`${name}, in ${seconds.toFixed(0)} s`, 'result', 'reference', 'verdict');
  for (const finding of findings) {
    if ('check' in finding) printCheck(finding.check);
    else if ('skipped' in finding) {
      skipped.push(findings.length > 1 ? `the rest of ${name}` : name);
      console.log(`  Skipped: ${finding.skipped}`);
    } else {
      failed++;
      console.log(`  The suite stopped: ${finding.error}`);
    }
  }
}

const chosen = files.filter((file) => !positionals.length || positionals.includes(nameOf(file)));
await lastValueFrom(from(chosen).pipe(mergeMap(runSuite, availableParallelism()), tap(printSuite)));
console.log(
  `\n${passed} passed, ${failed} failed${short > 0 ? `, ${short} known to fall short` : ''}`,
);
if (skipped.length > 0)
  console.log(`Skipped, since there is no ${shared}: ${skipped.sort().join(', ')}.`);
process.exitCode = failed > 0 ? 1 : 0;
