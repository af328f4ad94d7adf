/** What is published must keep working for ever, so a change to these lists is a decision. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const PUBLISHED = [
  {
    entry: 'stepwell',
    source: 'src/api/library.ts',
    values: 'InputError InstabilityError RunError open run simulate',
    types: 'RunEvent RunOptions Scheme Session Summary',
  },
  {
    entry: 'stepwell/component',
    source: 'src/component/published.ts',
    values: `InputError RunError dateOf decodeText defineComponent exchanger file gather input ledger
      output parseInput quantity store z`,
    types: `CalendarDate ComponentDefinition Context DataPath ExchangerView Junction Metric Model Phase
      PhaseResult PortSpec PortSpecs Problem Setup Source Step StepStatus StoreView Table Traits`,
  },
].map((it) => ({ ...it, values: it.values.split(/\s+/), types: it.types.split(/\s+/) }));

function namesExportedBy(source) {
  const lists = readFileSync(source, 'utf8').matchAll(/^export (?:type )?\{(.*?)\}/gms);
  return [...lists].flatMap(([, list]) => list.match(/\w+(?=\s*(,|$))/g)).sort();
}

it.each(PUBLISHED)(
  '$entry exports what the manual lists',
  async ({ entry, source, values, types }) => {
    const all = [...values, ...types].sort();
    expect(Object.keys(await import(entry)).sort()).toEqual(values);
    expect(namesExportedBy(source)).toEqual(all);

    const section = readFileSync('docs/library.md', 'utf8')
      .split(/^## /m)
      .find((text) => text.startsWith(`Exports of \`${entry}\``));
    const firstCells = section.match(/^\|[^|]*/gm).join('');
    expect(firstCells.match(/(?<=`)\w+/g).sort()).toEqual(all);
  },
);
