/**
 * Hooks for Node's module loader, which runs them in a thread of its own. They go there as text,
 * since the bundle has no file for them.
 */

import { register } from 'node:module';

/** Importing this prefix and a package's name gives the URL of the package's entry. */
export const LOCATE = 'stepwell-locate:';

const HOOKS = `
import { readFileSync } from 'node:fs';

let supplied;
const inline = (source) => ({
  url: 'data:text/javascript,' + encodeURIComponent(source + '//'),
  format: 'module',
  shortCircuit: true,
});

// These are ES modules even where no package.json says so.
function isModule(url) {
  if (url.protocol !== 'file:') return false;
  if (url.pathname.endsWith('.ts')) return true;
  return url.pathname.endsWith('.js') && /^(import|export) /m.test(readFileSync(url, 'utf8'));
}

export function initialize(sources) {
  supplied = new Map(sources);
}

export async function resolve(specifier, context, next) {
  const [name] = specifier.split('?');
  if (supplied.has(name)) return inline(supplied.get(name));
  if (name.startsWith('${LOCATE}')) {
    const { url } = await next(name.slice(${LOCATE.length}), context);
    return inline('export default ' + JSON.stringify(url));
  }
  const found = await next(specifier, context);
  const isOwn = !found.url.includes('/node_modules/');
  return isOwn && isModule(new URL(found.url)) ? { ...found, format: 'module' } : found;
}`;

/** The source of a module with the same exports as one that is loaded already. */
function mirror(name: string, exports: object): string {
  Object.defineProperty(globalThis, Symbol.for(name), { value: exports, configurable: true });
  return `export const { ${Object.keys(exports).join(', ')} } = globalThis[Symbol.for('${name}')];`;
}

/** Makes every later import of these names give these exports, whatever is installed. */
export function supplyModules(modules: Readonly<Record<string, object>>): void {
  const data = Object.entries(modules).map(([name, exports]) => [name, mirror(name, exports)]);
  register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, { data });
}
