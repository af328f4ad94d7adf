import { catalog } from '../../../components/catalog.ts';
import type { ComponentDescription } from '../../component/contract.ts';
import { sectionsOfSchema } from '../../reference/sections.ts';
import type { KeyTable } from '../../reference/tables.ts';
import { InProcessHost } from '../../transport/in-process.ts';
import { formatTable, print } from '../output/terminal.ts';

const HEADER = ['Key', 'Unit or type', 'Default', 'Meaning'];

function formatKeys({ heading, description, keys }: KeyTable): string {
  const rows = keys.map((key) => [key.path, key.type, key.fallback || 'optional', key.description]);
  const cells = [HEADER, ...rows].map((row) => row.map((cell) => cell.replaceAll('`', '')));
  const caption = [heading, description].filter(Boolean).join(': ').replaceAll('`', '');
  return [caption, rows.length > 0 && formatTable(cells)].filter(Boolean).join('\n');
}

function formatDetails({ name, version, summary, parameterSchema }: ComponentDescription): string {
  const sections = sectionsOfSchema(parameterSchema).flatMap(({ title, description, tables }) => [
    title && `[${title}] ${description.replaceAll('`', '')}`,
    ...tables.map(formatKeys),
  ]);
  const keys = sections.filter(Boolean).join('\n\n') || 'It takes no parameters.';
  return `${name} ${version}\n${summary}\n\n${keys}`;
}

/** Lists the built-in implementations, or the parameters of one. */
export async function componentsAction(name: string | undefined): Promise<void> {
  const host = new InProcessHost(catalog);
  if (name !== undefined) return print(formatDetails(await host.describe(name)));
  const all = await Promise.all(Object.keys(catalog).map((known) => host.describe(known)));
  print(formatTable(all.map((description) => [description.name, description.summary])));
  print('\n`stepwell components NAME` lists the parameters of one.');
}
