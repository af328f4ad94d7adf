/** Implementations that are not built in: modules, packages and FMUs. */
import { basename, resolve } from 'node:path';
import type { ComponentDefinition } from '../component/define.ts';
import { InputError } from '../component/errors.ts';
import { displayPath, readUserFile } from './files.ts';
import { codeDigestOf } from './release.ts';
import { childOf } from './tree.ts';
import { importUserModule, isModuleName, locateModule } from './user-module.ts';

function isFmu(text: string): boolean {
  return /\.fmu$/i.test(text);
}

export function isFileName(text: string): boolean {
  return isFmu(text) || isModuleName(text);
}

/** How a master and a host refer to an implementation. Folders mean nothing to the other side. */
export function servedName(text: string): string {
  return isFileName(text) ? basename(text) : text;
}

/** The absolute path of what `text` names; undefined if it is neither a file nor a package. */
export async function locateImplementation(
  text: string,
  folder: string,
): Promise<string | undefined> {
  return isFmu(text) ? resolve(folder, text) : locateModule(text, folder);
}

/** A module runs once in a process, so its digest is that of the file as it was then. */
const digests = new WeakMap<ComponentDefinition, string>();

/** The definition has the `digest` of its file. */
export async function loadImplementation(path: string): Promise<{ default: ComponentDefinition }> {
  const bytes = readUserFile(path);
  const definition = await definitionIn(path, bytes);
  const digest = digests.get(definition) ?? codeDigestOf(bytes);
  digests.set(definition, digest);
  return { default: Object.create(definition, { digest: { value: digest } }) };
}

async function definitionIn(path: string, bytes: Uint8Array): Promise<ComponentDefinition> {
  if (isFmu(path)) {
    const { readFmu } = await import('../fmi/format/fmu.ts');
    const { fmuComponent } = await import('../fmi/component.ts');
    return fmuComponent(readFmu(bytes, displayPath(path)));
  }
  const { default: definition } = await importUserModule(path);
  const has = (key: string, type: string): boolean => typeof childOf(definition, key) === type;
  if (has('name', 'string') && has('ports', 'function') && has('create', 'function')) {
    return definition as ComponentDefinition;
  }
  const remedy = 'Write `export default defineComponent({ name, ports, create })`.';
  throw new InputError(`${displayPath(path)} exports no component. ${remedy}`);
}
