/** `npm run bench -- [NAME...] [--shared DIR] [--peer NAME=PATH]`: runs the `*.bench.ts` files. */
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, type Benchmark, type Measurement } from './measure.ts';

const { values, positionals } = parseArgs({
  options: {
    shared: { type: 'string', default: join(ROOT, '../shared') },
    peer: { type: 'string', multiple: true, default: [] },
  },
  allowPositionals: true,
});
const peers = Object.fromEntries(values.peer.map((pair) => pair.split(/=(.*)/, 2)));
const names = readdirSync(import.meta.dirname).flatMap(
  (name) => /^(.*)\.bench\.ts$/.exec(name)?.[1] ?? [],
);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${names.join(', ')}.`);
  process.exit(2);
}

function print({
  name,
  value,
  unit,
  atMost = Infinity,
  atLeast = -Infinity,
  remark = '',
}: Measurement) {
  const goal =
    atMost < Infinity ? `at most ${atMost}` : atLeast > -Infinity ? `at least ${atLeast}` : '';
  const verdict = goal && `${goal}: ${value <= atMost && value >= atLeast ? 'met' : 'MISSED'}`;
  const figure = String(Number(value.toPrecision(3))).padStart(10);
  const comment = [verdict, remark].filter(Boolean).join('; ');
  console.log(`  ${name.padEnd(56)} ${figure} ${unit.padEnd(8)} ${comment}`.trimEnd());
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : names) {
  console.log(`\n${name}`);
  const scratch = mkdtempSync(join(tmpdir(), 'stepwell-bench-'));
  try {
    const benchmark: Benchmark = (await import(`./${name}.bench.ts`)).default;
    for await (const measurement of benchmark({ shared: resolve(values.shared), scratch, peers }))
      print(measurement);
  } catch (error) {
    console.log(`  It stopped: ${error.message}`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
