/** The pages of docs/reference, made from the schemas that check users' input. */
import { buildingSchema } from '../../components/building/building.ts';
import { scheduleSchema } from '../../components/building/schedules.ts';
import { catalog } from '../../components/catalog.ts';
import type { ComponentDefinition } from '../../src/component/define.ts';
import { jsonSchemaOf } from '../../src/component/schema.ts';
import { keysOfSchema } from '../../src/scenario/schema-keys.ts';
import { scenarioSchema } from '../../src/scenario/schema.ts';
import { editorSchema } from './editor-schema.ts';

export const FOLDER = new URL('../../docs/reference/', import.meta.url);

const GENERATED = '<!-- Written by `npm run reference` from the schemas. Change those instead. -->';

const INTRODUCTION = `Every key of a scenario, with its unit and default. A bare number is in the unit shown, and text may
carry [another](../scenarios.md#quantities). \`NAME\` stands for a name of yours, and \`[]\` for each
item of a list. The keys of \`building\` are on [their own page](building.md).

An editor with the YAML language server completes and checks keys if the file starts with this line,
its path leading to [the JSON Schema](scenario.schema.json):

\`\`\`yaml
# yaml-language-server: $schema=node_modules/stepwell/docs/reference/scenario.schema.json
\`\`\``;

const SCHEDULE = `A quantity, the name of one under \`schedules\`, a day's values, or these keys.`;

function table(header: readonly string[], rows: readonly string[][]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

function keyTable(schema: ComponentDefinition['parameters']): string {
  const rows = (schema ? keysOfSchema(jsonSchemaOf(schema)) : []).map(
    ({ path, type, fallback, description }) => [`\`${path}\``, type, fallback, description],
  );
  if (rows.length === 0) return 'It takes no parameters.';
  return table(['Key', 'Unit or type', 'Default', 'Meaning'], rows);
}

function page(title: string, ...parts: string[]): string {
  return `${[GENERATED, `# ${title}`, ...parts].join('\n\n')}\n`;
}

function domainOf({ name }: ComponentDefinition): string {
  return name.split('/')[0];
}

function domainPage(domain: string, all: readonly ComponentDefinition[]): string {
  const sections = all
    .filter((definition) => domainOf(definition) === domain)
    .flatMap(({ name, summary = '', parameters }) => [
      `## ${name}`,
      summary.replace(/\.?$/, '.'),
      keyTable(parameters),
    ]);
  return page(`Parameters: ${domain}`, ...sections);
}

function indexPage(all: readonly ComponentDefinition[]): string {
  const links = all.map((definition) => {
    const { name, summary = '' } = definition;
    return [`[${name}](${domainOf(definition)}.md#${name.replace('/', '')})`, summary];
  });
  const components = table(['`use`', 'What it does'], links);
  const scenario = keyTable(scenarioSchema);
  return page('Reference', INTRODUCTION, '## The scenario', scenario, '## Components', components);
}

/** The content of each file, by its name. */
export async function referenceFiles(): Promise<Map<string, string>> {
  const all = await Promise.all(Object.values(catalog).map(async (load) => (await load()).default));
  const guide = '[The building](../building.md) explains these keys.';
  const domains = [...new Set(all.map(domainOf))];
  return new Map([
    ['README.md', indexPage(all)],
    [
      'building.md',
      page(
        'Keys of `building`',
        guide,
        keyTable(buildingSchema),
        '## A schedule',
        SCHEDULE,
        keyTable(scheduleSchema),
      ),
    ],
    ...domains.map((domain) => [`${domain}.md`, domainPage(domain, all)] as const),
    ['scenario.schema.json', editorSchema(all)],
  ]);
}
