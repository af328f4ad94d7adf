import { catalog } from '../../../components/catalog.ts';
import type { ComponentDescription } from '../../component/contract.ts';
import { keysOfSchema } from '../../scenario/schema-keys.ts';
import { InProcessHost } from '../../transport/in-process.ts';
import { formatTable, print } from '../output/terminal.ts';

const HEADER = ['Key', 'Unit or type', 'Default', 'Meaning'];

function formatDetails({ name, version, summary, parameterSchema }: ComponentDescription): string {
  const rows = keysOfSchema(parameterSchema).map(({ path, type, fallback, description }) =>
    [path, type, fallback || 'optional', description].map((cell) => cell.replaceAll('`', '')),
  );
  return `${name} ${version}\n${summary}\n\n${rows.length > 0 ? formatTable([HEADER, ...rows]) : 'It takes no parameters.'}`;
}

/** Lists the built-in implementations, or the parameters of one. */
export async function componentsAction(name: string | undefined): Promise<void> {
  const host = new InProcessHost(catalog);
  if (name !== undefined) return print(formatDetails(await host.describe(name)));
  const all = await Promise.all(Object.keys(catalog).map((known) => host.describe(known)));
  print(formatTable(all.map((description) => [description.name, description.summary])));
  print('\n`stepwell components NAME` lists the parameters of one.');
}
