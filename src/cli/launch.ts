#!/usr/bin/env node
/**
 * Starts the compiled command line. Loading and compiling its modules takes as long as simulating
 * a small building, so scripts/build.js also leaves it as one script with V8's bytecode beside it.
 * That fits only the Node that built it, and pays only for commands that simulate.
 */
import type { Script } from 'node:vm';

/** The file name of that script. */
declare const SCRIPT: string;

const SIMULATING = ['run', 'serve'];

// An `import` of these would load all that they otherwise load on demand.
const { existsSync, readFileSync, renameSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { join } = process.getBuiltinModule('node:path');
const vm = process.getBuiltinModule('node:vm');

const filename = join(import.meta.dirname, SCRIPT);
const bytecode = `${filename}.${process.version}-${process.platform}-${process.arch}.bytecode`;

function startScript(cachedData?: Buffer): Script {
  const script = new vm.Script(readFileSync(filename, 'latin1'), { filename: SCRIPT, cachedData });
  const importPackage = (name: string): Promise<unknown> => import(name);
  script.runInThisContext()(createRequire(import.meta.url), importPackage, import.meta.url);
  return script;
}

function saveBytecodeAtExit(script: Script): void {
  process.on('exit', () => {
    writeFileSync(`${bytecode}.${process.pid}`, script.createCachedData());
    renameSync(`${bytecode}.${process.pid}`, bytecode);
  });
}

if (process.env.STEPWELL_SAVE_BYTECODE) {
  if (!existsSync(bytecode)) saveBytecodeAtExit(startScript());
} else if (SIMULATING.includes(process.argv[2]) && existsSync(bytecode)) {
  // Node would otherwise take its heap apart page by page.
  process.on('beforeExit', () => process.exit());
  startScript(readFileSync(bytecode));
} else {
  await import(new URL('commands.js', import.meta.url).href);
}
