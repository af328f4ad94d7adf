import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../scratch-folder.ts';
import { ROOT } from './command.ts';

test('a moved build gives the same rows with its bytecode whole, cut short or missing', () => {
  const folder = scratchFolder()();
  for (const name of ['dist', 'package.json']) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const rowsOf = (out) => {
    const args = ['run', join(ROOT, 'scenarios/bestest/600.yaml'), '--to', '01-01', '--out', out];
    execFileSync(process.execPath, ['dist/main.js', ...args], { cwd: folder, stdio: 'pipe' });
    return readFileSync(join(folder, out, 'timeseries.csv'), 'utf8');
  };
  const name = readdirSync(join(folder, 'dist')).find((it) => it.endsWith('.bytecode'));
  const bytecode = join(folder, 'dist', name);

  const rows = rowsOf('whole');
  truncateSync(bytecode, 100_000);
  expect(rowsOf('cut')).toBe(rows);
  rmSync(bytecode);
  expect(rowsOf('missing')).toBe(rows);
});
