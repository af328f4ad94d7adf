/** The code that an exported FMU runs: a copy of this Stepwell's, and the user's modules. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import type * as Esbuild from 'esbuild';
import { InputError, messageOf } from '../component/errors.ts';
import { displayPath } from '../scenario/files.ts';

export type Files = Map<string, Uint8Array>;

const load = createRequire(import.meta.url);
const ROOT = dirname(load.resolve('#package/package.json'));
/** What a user's module may import of Stepwell, and its file in dist/. */
const ENTRIES: Readonly<Record<string, string>> = {
  stepwell: 'index.js',
  'stepwell/component': 'component.js',
};
const UNUSED_IN_PACKAGES = /^(node_modules|docs?|vendor|dist\/(iife|umd))\/|\.(md|map|d\.[cm]?ts)$/;

export const { version: RELEASE } = load('#package/package.json') as { version: string };

/** Some entries of dist/, with all that they may import. */
function addChunks(files: Files, entries: readonly string[]): void {
  const names = new Set(entries);
  for (const name of names) {
    const bytes = readFileSync(join(ROOT, 'dist', name));
    files.set(`runtime/dist/${name}`, bytes);
    const imports = bytes.toString().matchAll(/(?:from |import[ (])"\.\/([\w.-]+\.js)"/g);
    for (const [, imported] of imports) names.add(imported);
  }
}

/** An installed package with those that it needs. An optional one may be absent. */
function addPackage(files: Files, name: string, from: string): void {
  const roots = createRequire(join(from, '/')).resolve.paths(name) ?? [];
  const folder = roots.map((root) => join(root, name)).find((it) => existsSync(it));
  const prefix = `runtime/node_modules/${name}/`;
  if (!folder || files.has(`${prefix}package.json`)) return;
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const entry = path.replaceAll(sep, '/');
    const isUsed = /licen[cs]e/i.test(entry) || !UNUSED_IN_PACKAGES.test(entry);
    if (!isUsed || !statSync(join(folder, path)).isFile()) continue;
    files.set(prefix + entry, readFileSync(join(folder, path)));
  }
  const { dependencies, optionalDependencies } = load(join(folder, 'package.json'));
  for (const other of Object.keys({ ...dependencies, ...optionalDependencies })) {
    addPackage(files, other, folder);
  }
}

/** One file with all that a module imports, but for Stepwell. It lies two folders below the resources. */
async function bundle(path: string): Promise<Uint8Array> {
  const { build } = createRequire(load.resolve('tsx'))('esbuild') as typeof Esbuild;
  const lent: Esbuild.Plugin = {
    name: 'stepwell',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^stepwell(\/component)?$/ }, ({ path: name }) => ({
        path: `../../runtime/dist/${ENTRIES[name]}`,
        external: true,
      })),
  };
  try {
    const { outputFiles } = await build({
      entryPoints: [path],
      bundle: true,
      platform: 'node',
      target: 'node20',
      format: 'esm',
      banner: {
        js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
      },
      plugins: [lent],
      write: false,
      logLevel: 'silent',
    });
    return outputFiles[0].contents;
  } catch (error) {
    throw new InputError(`cannot pack ${displayPath(path)}: ${messageOf(error)}`);
  }
}

/** By their paths from the resources. Native code goes in only to run other FMUs. */
export async function runtimeFiles(
  modules: ReadonlyMap<string, string>,
  holdsFmus: boolean,
): Promise<Files> {
  const manifest = { version: RELEASE, type: 'module', imports: { '#package/*': './*' } };
  const licences = 'dist/THIRD-PARTY-LICENCES.txt';
  const files: Files = new Map([
    ['runtime/package.json', Buffer.from(JSON.stringify(manifest))],
    [`runtime/${licences}`, readFileSync(join(ROOT, licences))],
  ]);
  addChunks(files, ['export-process.js', 'log-thread.js', ...Object.values(ENTRIES)]);
  const packages = holdsFmus ? ['csv-parse', 'fast-xml-parser', 'fflate', 'koffi'] : ['csv-parse'];
  for (const name of packages) addPackage(files, name, ROOT);
  for (const [name, path] of modules) files.set(`${name}.mjs`, await bundle(path));
  return files;
}
