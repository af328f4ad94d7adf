/**
 * Turns YAML's nodes into plain data. The library's own conversion takes quadratic time over many
 * aliases or keys, builds cycles, and cannot say on which line a fault lies.
 */
import {
  isAlias,
  isMap,
  isSeq,
  type Alias,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
} from 'yaml';
import { LIMITS } from '../component/limits.ts';
import { suggest } from '../component/spelling.ts';
import { TOO_DEEP, tooLarge } from './size.ts';
import { isTree, type Tree } from './tree.ts';

/** Throws for a fault at this offset of the text. */
type Refuse = (message: string, offset: number) => never;

/** Stands for an anchor's value while that is being read. */
const UNFINISHED = Symbol('unfinished');

export class YamlData {
  private readonly anchors = new Map<string, unknown>();
  private readonly refuse: Refuse;
  private mergedKeys = 0;

  constructor(refuse: Refuse) {
    this.refuse = refuse;
  }

  of(node: ParsedNode | null, depth = 0): unknown {
    if (node === null) return null;
    if (isAlias(node)) return this.aliased(node);
    if (depth > LIMITS.nesting) this.refuse(TOO_DEEP, node.range[0]);
    if (node.anchor) this.anchors.set(node.anchor, UNFINISHED);
    const value = isMap(node)
      ? this.map(node, depth + 1)
      : isSeq(node)
        ? node.items.map((item) => this.of(item, depth + 1))
        : node.value;
    if (node.anchor) this.anchors.set(node.anchor, value);
    return value;
  }

  private aliased({ source, range }: Alias.Parsed): unknown {
    const value = this.anchors.get(source);
    if (value === undefined) {
      const remedy = suggest(source, this.anchors.keys());
      this.refuse(`the alias *${source} has no anchor above it. ${remedy}`, range[0]);
    }
    if (value === UNFINISHED) {
      this.refuse(`the alias *${source} stands within its own anchor. Remove it.`, range[0]);
    }
    return value;
  }

  private map({ items, flow }: YAMLMap.Parsed, depth: number): Tree {
    const entries = new Map<string, unknown>();
    const written = new Set<string>();
    for (const pair of items) {
      const { type, range } = pair.key as Scalar.Parsed;
      const key = String(this.of(pair.key, depth));
      if (type === 'PLAIN' && key === '<<') {
        this.mergeInto(entries, this.of(pair.value, depth), range[0]);
        continue;
      }
      if (written.has(key)) this.refuse(`"${key}" is given twice. Keys must be unique.`, range[0]);
      if (flow && pair.value === null && /^\d/.test(key)) {
        this.refuse(`a comma cuts "${key}" off. Write numbers like 1200.5.`, range[0]);
      }
      if (type === 'PLAIN' && key.startsWith('\u00a0')) {
        this.refuse('this line is indented with no-break spaces. Type plain ones.', range[0]);
      }
      written.add(key);
      entries.set(key, this.of(pair.value, depth));
    }
    return Object.fromEntries(entries);
  }

  /** A merge key adds the entries that the map lacks. */
  private mergeInto(entries: Map<string, unknown>, sources: unknown, offset: number): void {
    for (const source of [sources].flat()) {
      if (!isTree(source)) this.refuse('`<<` takes a set of keys, or a list of them.', offset);
      for (const [key, value] of Object.entries(source)) {
        if (++this.mergedKeys > LIMITS.values) this.refuse(tooLarge('values'), offset);
        if (!entries.has(key)) entries.set(key, value);
      }
    }
  }
}
