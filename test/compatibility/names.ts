/** The names that users' programs rely on: commands, flags, scenario keys and results. */
import { execFileSync } from 'node:child_process';
import { buildingSchema } from '../../components/building/description/building.ts';
import { catalog } from '../../components/catalog.ts';
import { jsonSchemaOf } from '../../src/component/schema.ts';
import { fmuSchema } from '../../src/fmi/schema.ts';
import { simulate } from '../../src/index.ts';
import { loadScenario } from '../../src/scenario/load.ts';
import { formsOf } from '../../src/scenario/schema-forms.ts';
import { scenarioSchema } from '../../src/scenario/schema.ts';

function listedInHelp(pattern, ...command) {
  const help = execFileSync(process.execPath, ['dist/main.js', ...command, '--help']);
  return String(help).match(pattern) ?? [];
}

/** `COMMAND` and `COMMAND --FLAG`. */
export function commandNames() {
  const commands = listedInHelp(/(?<=^ {2})[a-z]+/gm).filter((name) => name !== 'help');
  return commands.flatMap((command) => [
    command,
    ...listedInHelp(/(?<=^ {2}(-\w, )?)--[\w-]+/gm, command).map((flag) => `${command} ${flag}`),
  ]);
}

/** `ROLE.PORT UNIT` for every port that a scenario can record. */
export async function portNames(scenario) {
  const roles = Object.keys((await loadScenario(scenario)).settings.components);
  const { recorded } = await simulate(scenario, {
    record: roles.map((role) => `${role}.*`),
    set: { 'time.warmup': false },
  });
  return [...new Set(recorded.map(({ role, name, unit }) => `${role}.${name} ${unit}`))];
}

/** The JSON Schema of each part of a scenario, and of each built-in implementation. */
export async function schemas() {
  const parts = { scenario: scenarioSchema, building: buildingSchema, fmu: fmuSchema };
  for (const [name, load] of Object.entries(catalog))
    parts[name] = (await load()).default.parameters;
  return new Map(Object.entries(parts).map(([name, it]) => [name, it ? jsonSchemaOf(it) : {}]));
}

/** The forms under a key, under `NAME` for a name of the user's, or under `ITEM` for those of a list. */
function formsUnder(forms, step, root) {
  const under = (form) => {
    if (step === 'ITEM') return form.items ?? form.prefixItems;
    return step === 'NAME' ? form.additionalProperties : form.properties?.[step];
  };
  return forms.flatMap(under).flatMap((schema) => formsOf(schema, root));
}

/** The choices of a key, and the unit of a bare number. */
function wordsOf(forms) {
  const words = forms.flatMap((form) => form.enum ?? form.const ?? form.unit ?? []);
  return [...new Set(words.map((word) => String(word).replaceAll(' ', '·')))];
}

/** `PART PATH WORD...` for each key. Keys that recur together are listed where they first occur. */
export function keyNames(all) {
  const listed = new Set();
  const linesUnder = (part, forms, path) => {
    const maps = forms.flatMap(({ properties }) => properties ?? []);
    const signature = JSON.stringify(maps);
    if (maps.length > 0 && listed.has(signature)) return [];
    listed.add(signature);
    return [...new Set(maps.flatMap(Object.keys)), 'NAME', 'ITEM'].flatMap((step) => {
      const inner = formsUnder(forms, step, all.get(part));
      if (inner.length === 0) return [];
      const line = [part, [...path, step].join('.'), ...wordsOf(inner)].join(' ');
      return [line, ...linesUnder(part, inner, [...path, step])];
    });
  };
  return [...all].flatMap(([part, root]) => [part, ...linesUnder(part, formsOf(root, root), [])]);
}

/** Asks the schema, since today's list may show a key in another place. */
export function acceptsKey(all, line) {
  const [part, path, ...words] = line.split(' ');
  const root = all.get(part);
  const forms = (path?.split('.') ?? []).reduce(
    (outer, step) => formsUnder(outer, step, root),
    formsOf(root, root),
  );
  return forms.length > 0 && words.every((word) => wordsOf(forms).includes(word));
}
