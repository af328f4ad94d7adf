/** The Node process of an exported FMU, which answers its binary until that lets go. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Catalog, ComponentDefinition } from '../../component/define.ts';
import { InputError, messageOf } from '../../component/errors.ts';
import { valueAt } from '../../scenario/tree.ts';
import { fromJson, MANIFEST_FILE, tokenOf, type Manifest } from '../model/manifest.ts';
import type { Open } from '../model/opened.ts';
import { ExportedModel } from './exported-model.ts';
import { Frames, STATUS, type Answer, type Request } from './frames.ts';
import { withSizes } from './stand-in.ts';

/** The user's modules under the names that the scenario has for them, and a lone component's sizes. */
async function componentsOf(
  { modules, part, scenario }: Manifest,
  folder: string,
  catalog: Catalog,
): Promise<ComponentDefinition[]> {
  const all = new Map<string, ComponentDefinition>();
  for (const name of modules) {
    const loaded = await import(pathToFileURL(join(folder, `${name}.mjs`)).href);
    all.set(name, { ...loaded.default, name });
  }
  const use = String(part && valueAt(scenario, ['components', part.role, 'use']));
  const own = Object.hasOwn(catalog, use) ? (await catalog[use]()).default : all.get(use);
  if (own && part) all.set(use, withSizes({ ...own, name: use }, part.sizes));
  return [...all.values()];
}

function greeting({ parameters, inputs, outputs }: Manifest): Float64Array {
  const starts = [...parameters, ...inputs, ...outputs].map(({ start }) => start);
  return Float64Array.from([parameters.length, parameters.length + inputs.length, ...starts]);
}

async function obey(model: ExportedModel, { order, bytes }: Request): Promise<Partial<Answer>> {
  if (order === 'save') return { data: await model.save() };
  if (order === 'load') return model.load(Buffer.from(bytes)).then(() => ({}));
  const numbers = new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
  const [time, span, values] = [numbers[0], numbers[1], numbers.subarray(2)];
  if (order !== 'step')
    return { data: await model.start(time, span, values, order === 'tryStart') };
  const [data, isOver] = await model.step(time, span, values);
  return isOver ? { data, status: STATUS.discard } : { data };
}

/** `folder` holds the FMU's resources. Requests come on descriptor 0, and answers go to `output`. */
export async function serveImporter(
  folder: string,
  output: number,
  open: Open,
  catalog: Catalog,
): Promise<void> {
  let model: ExportedModel | undefined;
  const greet = async ({ bytes }: Request): Promise<Partial<Answer>> => {
    const text = readFileSync(join(folder, MANIFEST_FILE), 'utf8');
    if (Buffer.from(bytes).toString() !== tokenOf(text)) {
      throw new InputError('its model description is not that of its resources. Export it again.');
    }
    const manifest = fromJson(text) as Manifest;
    const components = await componentsOf(manifest, folder, catalog);
    model = new ExportedModel({ manifest, folder, open, components });
    return { data: greeting(manifest) };
  };
  const frames = new Frames(output);
  for (let request; (request = frames.read());) {
    let answer: Answer;
    try {
      const done = await (model ? obey(model, request) : greet(request));
      const text = model?.takeWarnings().join('\n');
      answer = {
        status: done.status ?? (text ? STATUS.warning : STATUS.ok),
        data: done.data,
        text,
      };
    } catch (error) {
      answer = { status: STATUS.error, text: messageOf(error) };
    }
    if (!frames.write(answer)) break;
  }
  await model?.close();
}
