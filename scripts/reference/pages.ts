/** The pages of docs/reference, made from the schemas that check users' input. */
import { buildingSchema } from '../../components/building/description/building.ts';
import { catalog } from '../../components/catalog.ts';
import type { ComponentDefinition } from '../../src/component/define.ts';
import { z } from '../../src/component/index.ts';
import { fmuSchema } from '../../src/fmi/schema.ts';
import { scenarioSchema } from '../../src/scenario/schema.ts';
import { editorSchema } from './editor-schema.ts';
import { KeyPages, table, type Subject } from './key-pages.ts';

export const FOLDER = new URL('../../docs/reference/', import.meta.url);

const INTRODUCTION = `Every key of a scenario, with its unit, bounds and default. The keys of \`building\` are on
[their own page](building.md), and so are those of [an FMU](fmu.md).

- A bare number is in the unit shown, and text may carry [another](../scenarios.md#quantities).
- A value that is not \`plausibly\` in range gets [a warning](../scenarios.md#doubtful-input).
- A key without a default may be left out, unless it is \`required\`.
- A \`map\` is keyed by names of yours. In a key, \`NAME\` stands for one of those, and \`[]\` for each
  item of a list.
- The \`keys\` of a value are in the rows below it, or behind its link.

An editor with the YAML language server completes and checks keys if the file starts with this line,
its path leading to [the JSON Schema](scenario.schema.json):

\`\`\`yaml
# yaml-language-server: $schema=node_modules/stepwell/docs/reference/scenario.schema.json
\`\`\``;

function domainOf({ name }: ComponentDefinition): string {
  return name.split('/')[0];
}

function subjectOf({ name, summary = '', parameters }: ComponentDefinition): Subject {
  const schema = parameters ?? z.strictObject({});
  return { heading: name, summary: `${summary}.`, schema };
}

function componentTable(all: readonly ComponentDefinition[]): string {
  const links = all.map((definition) => {
    const { name, summary = '' } = definition;
    return [`[${name}](${domainOf(definition)}.md#${name.replace('/', '')})`, summary];
  });
  return table(['`use`', 'What it does'], links);
}

/** The content of each file, by its name. */
export async function referenceFiles(): Promise<Map<string, string>> {
  const all = await Promise.all(Object.values(catalog).map(async (load) => (await load()).default));
  const pages = new KeyPages();
  pages.add(
    'README.md',
    ['# Reference', INTRODUCTION, '## Components', componentTable(all)],
    [{ heading: 'The scenario', summary: '', schema: scenarioSchema }],
  );
  pages.add(
    'building.md',
    ['# Keys of `building`', '[The building](../building.md) explains these keys.'],
    [{ heading: 'The building', summary: '', schema: buildingSchema }],
  );
  pages.add(
    'fmu.md',
    ['# Parameters of an FMU', '[FMUs](../fmi.md) explains these keys.'],
    [{ heading: 'An FMU', summary: '', schema: fmuSchema }],
  );
  for (const domain of new Set(all.map(domainOf))) {
    const members = all.filter((definition) => domainOf(definition) === domain);
    pages.add(`${domain}.md`, [`# Parameters: ${domain}`], members.map(subjectOf));
  }
  return new Map([...pages.files, ['scenario.schema.json', editorSchema(all)]]);
}
