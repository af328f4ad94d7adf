/** Reads AIRNET's network file into the parameters of `airflow/network`. */
import { suggest } from '../../../src/component/index.ts';
import { OUTDOORS } from '../../building/ports/ports.ts';
import type { Words } from '../../building/file-text/contam-text.ts';
import { readElement, UNDOCUMENTED } from './elements.ts';

/** An item as the scenario is to have it, and the record that it came from. */
export interface AirnetItem<Value = Record<string, unknown>> {
  readonly value: Value;
  readonly record: Words;
}

type Link = Record<string, unknown> & { wind?: { profile: string; modifier: number } };

/** Ours is built in, and has a pressure of its own. */
function nodeName(name: string): string {
  return name === OUTDOORS ? `${name}-node` : name;
}

/** Sums of heights in decimals, without the noise of their last bits. */
function tidy(height: number): number {
  return Number(height.toPrecision(12));
}

export class AirnetNetwork {
  readonly nodes = new Map<string, AirnetItem<Record<string, unknown> & { height: number }>>();
  readonly elements = new Map<string, AirnetItem>();
  readonly paths = new Map<string, AirnetItem<Link>>();
  /** What each element that cannot be modelled is. No link uses one. */
  readonly skipped = new Map<string, AirnetItem<string>>();
  private readonly records: readonly Words[];
  private position = 0;

  constructor(records: readonly Words[]) {
    this.records = records;
    while (this.position < records.length) {
      const record = records[this.position++];
      const kind = record.word('a record');
      if (kind === 'node') this.addNode(record);
      else if (kind === 'element') this.addElement(record);
      else if (kind === 'link') this.addLink(record);
      else record.fail(`"${kind}" is not a record. ${suggest(kind, ['node', 'element', 'link'])}`);
    }
  }

  private add<Value>(
    items: Map<string, AirnetItem<Value>>,
    name: string,
    value: Value,
    record: Words,
  ): void {
    const earlier = items.get(name)?.record.line;
    if (earlier) record.fail(`"${name}" is already defined on line ${earlier}. Rename one.`);
    items.set(name, { value, record });
  }

  private find<Value>(
    items: Map<string, AirnetItem<Value>>,
    kind: string,
    name: string,
    record: Words,
  ): Value {
    const fault = `${kind} "${name}" is not defined above this line.`;
    return items.get(name)?.value ?? record.fail(`${fault} ${suggest(name, items.keys())}`);
  }

  private addNode(record: Words): void {
    const name = nodeName(record.word('the name'));
    const type = record.word('the type');
    if (!/^[vca]$/.test(type)) record.fail(`the type must be v, c or a, not "${type}".`);
    const height = record.number('the height');
    const temperature = record.number('the temperature');
    const node = {
      height,
      temperature: type === 'a' ? OUTDOORS : temperature,
      ...(type !== 'v' && { pressure: record.number('the pressure') }),
    };
    this.add(this.nodes, name, node, record);
  }

  private addElement(record: Words): void {
    const name = record.word('the name');
    const type = record.word('the type');
    const hasMore = (): boolean => this.records[this.position]?.hasNumber;
    const more = (): Words =>
      hasMore()
        ? this.records[this.position++]
        : record.fail(`element "${name}" needs another line of numbers. Add it.`);
    if (!UNDOCUMENTED.has(type)) {
      return this.add(this.elements, name, readElement(type, record, more), record);
    }
    this.add(this.skipped, name, `${UNDOCUMENTED.get(type)} (${type})`, record);
    while (hasMore()) more();
  }

  private addLink(record: Words): void {
    const name = record.word('the name');
    const [from, to] = ['first', 'second'].map((which) => {
      const node = nodeName(record.word(`the ${which} node`));
      const { height } = this.find(this.nodes, 'node', node, record);
      return { node, height: height + record.number(`the height above the ${which} node`) };
    });
    const element = record.word('the element');
    const skipped = this.skipped.get(element);
    skipped?.record.fail(
      `element "${element}" is a ${skipped.value}, whose law was never published. Give link "${name}" another element.`,
    );
    // AIRNET places a doorway by its sill, and we by its centre.
    const { type, height } = this.find(this.elements, 'element', element, record);
    const rise = type === 'doorway' ? Number(height) / 2 : 0;
    const [start, end] = [tidy(from.height + rise), tidy(to.height + rise)];
    const profile = record.word('the wind profile, or null');
    const link = {
      from: from.node,
      to: to.node,
      element,
      ...(start !== 0 && { height: start }),
      ...(end !== start && { toHeight: end }),
      ...(profile !== 'null' && {
        wind: { profile, modifier: record.number('the wind modifier') },
      }),
    };
    this.add(this.paths, name, link, record);
  }
}
