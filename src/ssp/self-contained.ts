/** A stored scenario is held to the rule for sources: it reaches nothing but its package's files. */
import type { Catalog } from '../component/define.ts';
import type { DataPath } from '../component/errors.ts';
import { describeComponent } from '../component/instance.ts';
import { fileFormatAt } from '../scenario/component-input.ts';
import { Origins, type ScenarioLayer } from '../scenario/origins.ts';
import { liftOwnParts } from '../scenario/own-parts.ts';
import { childOf, isTree, mapStrings, valueAt } from '../scenario/tree.ts';
import { isModuleName } from '../scenario/user-module.ts';

const REMEDY =
  'Export the system again, or remove the annotation "stepwell" to run it as its FMUs.';

/** `located` are the texts in the layer that stand for files of the package. */
export async function checkSelfContained(
  layer: ScenarioLayer,
  located: ReadonlySet<string>,
  catalog: Catalog,
): Promise<void> {
  const origins = new Origins();
  origins.add(layer);
  const refuse = (path: DataPath, what: string): never => {
    throw origins.error(path, `the scenario in an SSP cannot name ${what}. ${REMEDY}`);
  };
  if (!isTree(layer.data)) throw origins.error([], `this is not a scenario. ${REMEDY}`);
  const data = liftOwnParts(layer.data, origins);
  const forbid = (path: DataPath, what: string, applies?: (it: unknown) => boolean): void => {
    const value = valueAt(data, path);
    if (value !== undefined && (applies?.(value) ?? true)) refuse(path, what);
  };
  forbid(['extends'], 'another scenario');
  forbid(['building'], "a building's file", (it) => typeof it === 'string');
  forbid(['time', 'warmup', 'from'], 'a warm start');
  forbid(['coupling', 'scheme'], "a scheme's file", (it) => isModuleName(String(it)));
  for (const [role, entry] of Object.entries(isTree(data.components) ? data.components : {})) {
    const base = ['components', role];
    forbid([...base, 'at'], 'a host');
    forbid([...base, 'use'], 'a program', (it) => typeof it !== 'string');
    const use = childOf(entry, 'use');
    if (typeof use !== 'string' || (located.has(use) && /\.fmu$/i.test(use))) continue;
    if (!Object.hasOwn(catalog, use)) {
      refuse([...base, 'use'], `"${use}", which is neither built in nor an FMU of the package`);
    }
    const { parameterSchema } = describeComponent((await catalog[use]()).default);
    mapStrings(entry, (text, path) => {
      if (located.has(text) || !fileFormatAt(parameterSchema, path)) return;
      refuse([...base, ...path], `"${text}", which is not among the package's files`);
    });
  }
}
