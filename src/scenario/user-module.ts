/** Finds and loads the user's own JavaScript and TypeScript. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../component/errors.ts';
import { displayPath, readUserFile } from './files.ts';
import { LOCATE, supplyModules } from './module-hooks.ts';

type Exports = Readonly<Record<string, unknown>>;
type Import = (specifier: string, parent: string) => Promise<Exports>;

let loader: Promise<Import> | undefined;
let library = async (): Promise<object> => ({});

/** Says what the user's code gets for `import 'stepwell'`, which stands above this layer. */
export function lendLibrary(load: () => Promise<object>): void {
  library = load;
}

/**
 * The user's code gets the Stepwell that is running. So it needs none installed beside it, and the
 * errors that it throws are of the classes that the master knows.
 */
async function startLoader(): Promise<Import> {
  supplyModules({
    stepwell: await library(),
    'stepwell/component': await import('../component/published.ts'),
  });
  const { register } = await import('tsx/esm/api');
  return register({ namespace: 'stepwell', tsconfig: false }).import;
}

async function importFrom(folder: string, specifier: string, name: string): Promise<Exports> {
  const load = await (loader ??= startLoader());
  try {
    return await load(specifier, pathToFileURL(join(folder, '/')).href);
  } catch (error) {
    const cause = messageOf(error).replaceAll('?tsx-namespace=stepwell', '');
    throw new InputError(`cannot load ${name}: ${cause}`);
  }
}

function isInstalled(specifier: string, folder: string): boolean {
  const name = /^(@[\w.-]+\/)?\w[\w.-]*/.exec(specifier)?.[0];
  const roots = createRequire(join(folder, '/')).resolve.paths(specifier) ?? [];
  return name !== undefined && roots.some((root) => existsSync(join(root, name, 'package.json')));
}

export function isModuleName(text: string): boolean {
  return /\.m?[jt]s$/.test(text);
}

/**
 * The absolute path of the file or installed package that `text` names, seen from `folder`;
 * undefined if it names neither.
 */
export async function locateModule(text: string, folder: string): Promise<string | undefined> {
  const path = resolve(folder, text);
  if (isModuleName(text) && (existsSync(path) || !isInstalled(text, folder))) return path;
  if (!isInstalled(text, folder)) return undefined;
  const { default: url } = await importFrom(folder, LOCATE + text, text);
  return fileURLToPath(String(url));
}

/** Runs the module at an absolute path, once, and returns its exports. */
export async function importUserModule(path: string): Promise<Exports> {
  // For its account of a file that is missing or unreadable.
  readUserFile(path);
  return importFrom(resolve(), pathToFileURL(path).href, displayPath(path));
}
