import { catalog } from '../../components/catalog.ts';
import type { ComponentDescription } from '../component/contract.ts';
import { isTree, type Tree } from '../scenario/tree.ts';
import { InProcessHost } from '../transport/in-process.ts';
import { formatTable, print } from './terminal.ts';

function formatType(schema: Tree): string {
  if (typeof schema.unit === 'string') return schema.unit === '1' ? 'number' : schema.unit;
  if (Array.isArray(schema.enum)) return schema.enum.join(' | ');
  if (Array.isArray(schema.anyOf))
    return [...new Set(schema.anyOf.filter(isTree).map(formatType))].join(' | ');
  return String(schema.format ?? schema.const ?? schema.type ?? 'any');
}

/** A row for each parameter, and for each key under it. */
function parameterRows(schema: unknown, prefix = ''): string[][] {
  if (!isTree(schema) || !isTree(schema.properties)) return [];
  const required = Array.isArray(schema.required) ? schema.required : [];
  return Object.entries(schema.properties).flatMap(([key, inner]) => {
    if (!isTree(inner)) return [];
    const fallback =
      inner.default === undefined ? 'optional' : `default ${JSON.stringify(inner.default)}`;
    const need = required.includes(key) ? 'required' : fallback;
    const row = [prefix + key, formatType(inner), need, String(inner.description ?? '')];
    return [row, ...parameterRows(inner, `${prefix}${key}.`)];
  });
}

function formatDetails({ name, version, summary, parameterSchema }: ComponentDescription): string {
  const rows = parameterRows(parameterSchema);
  return `${name} ${version}\n${summary}\n\n${rows.length > 0 ? formatTable(rows) : 'It takes no parameters.'}`;
}

/** Lists the built-in implementations, or the parameters of one. */
export async function componentsAction(name: string | undefined): Promise<void> {
  const host = new InProcessHost(catalog);
  if (name !== undefined) return print(formatDetails(await host.describe(name)));
  const all = await Promise.all(Object.keys(catalog).map((known) => host.describe(known)));
  print(formatTable(all.map((description) => [description.name, description.summary])));
  print('\n`stepwell components NAME` lists the parameters of one.');
}
