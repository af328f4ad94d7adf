/** The nodes that join parts. A node exists by being named, and is known by its name in lower case. */
import { quoted, type InputObject } from '../file/input-object.ts';
import type { IdfModel, ObjectKind } from '../file/model.ts';

const NODE_LIST: ObjectKind = { noun: 'node list', types: ['NodeList'] };

/** A field of an object that names a node. */
export type NodeField = readonly [object: InputObject, field: string];

export class Nodes {
  private readonly model: IdfModel;
  private readonly outdoors: ReadonlySet<string>;

  constructor(model: IdfModel) {
    this.model = model;
    const listed = model.all('OutdoorAir:NodeList').flatMap(({ rows }) => rows);
    this.outdoors = new Set([
      ...model.all('OutdoorAir:Node').map(({ name }) => name.toLowerCase()),
      ...listed.flatMap((row) => this.all(row, 'node_or_nodelist_name')),
    ]);
  }

  /** The nodes of a field that names a node or a list of them. None if it is blank. */
  all(from: InputObject, field: string): string[] {
    const list = from.has(field) ? this.model.find(from.text(field), NODE_LIST) : undefined;
    const names = list?.rows.map((row) => row.text('node_name')) ?? [from.text(field)];
    return names.filter(Boolean).map((name) => name.toLowerCase());
  }

  /** The node of a field that must name one. */
  one(from: InputObject, field: string): string {
    from.required(field);
    return this.all(from, field)[0] ?? from.refuse(field, 'a node');
  }

  isOutdoors(node: string): boolean {
    return this.outdoors.has(node);
  }

  /** Fails, with the names of both objects, unless the one's outlet is the other's inlet. */
  checkJoined([before, outlet]: NodeField, [after, inlet]: NodeField): void {
    if (this.one(before, outlet) === this.one(after, inlet)) return;
    const source = `${before.label} on line ${before.line} leads to ${quoted(before.text(outlet))}`;
    after.fail(
      `its inlet is ${quoted(after.text(inlet))}, but ${source}. Name the same node in both.`,
      inlet,
    );
  }
}
