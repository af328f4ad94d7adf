/** All the objects of an input file. As in EnergyPlus, names match in any case. */
import { groupBy, suggest } from '../../../../src/component/index.ts';
import { InputObject, quoted } from './input-object.ts';
import type { Remarks } from './remarks.ts';

/** The objects that a name may refer to. */
export interface ObjectKind {
  /** How messages call one. */
  readonly noun: string;
  readonly types: readonly string[];
}

export class IdfModel {
  /** In the order of the file. Those of a type that we do not read have only a name. */
  readonly objects: readonly InputObject[];
  /** Such as 9.6. */
  readonly version: number;
  readonly remarks: Remarks;
  private readonly byType: ReadonlyMap<string, InputObject[]>;
  private readonly byName: ReadonlyMap<string, InputObject[]>;

  constructor(objects: readonly InputObject[], version: number, remarks: Remarks) {
    this.objects = objects;
    this.version = version;
    this.remarks = remarks;
    this.byType = groupBy(objects, ({ type }) => type);
    this.byName = groupBy(objects, ({ name }) => name.toLowerCase());
  }

  all(...types: readonly string[]): InputObject[] {
    return types.flatMap((type) => this.byType.get(type) ?? []).sort((a, b) => a.line - b.line);
  }

  /** All of a kind whose names must be given and differ. */
  allNamed(kind: ObjectKind): InputObject[] {
    return this.all(...kind.types).filter((object) => {
      const isFirst = this.follow(object, 'name', kind) === object;
      if (!isFirst) object.warn('it is given twice, and counts once.');
      return isFirst;
    });
  }

  /** The object of a type that comes once, or a blank one, whose fields all take their defaults. */
  one(type: string): InputObject {
    const [first, ...others] = this.all(type);
    for (const other of others)
      other.warn(`only the first ${type}, on line ${first.line}, is used.`);
    return first ?? new InputObject({ type, name: '', line: 1 }, new Map(), this.remarks);
  }

  defines(name: string): boolean {
    return this.byName.has(name.toLowerCase());
  }

  find(name: string, { types }: ObjectKind): InputObject | undefined {
    const namesakes = this.byName.get(name.toLowerCase()) ?? [];
    const [first, ...others] = namesakes.filter(({ type }) => types.includes(type));
    const rival = others.find((other) => !other.repeats(first));
    rival?.fail(`the ${first.type} on line ${first.line} has this name too. Rename one.`);
    return first;
  }

  /** The object that a field names. */
  follow(from: InputObject, field: string, kind: ObjectKind): InputObject {
    const name = from.required(field);
    return this.find(name, kind) ?? from.fail(this.explainMissing(name, kind), field);
  }

  private explainMissing(name: string, { noun, types }: ObjectKind): string {
    const families = types.map(familyOf);
    const relative = this.byName
      .get(name.toLowerCase())
      ?.find(({ type }) => families.includes(familyOf(type)));
    if (relative) {
      const fault = `${quoted(name)} is a ${relative.type}, which cannot be imported as a ${noun}`;
      return `${fault}. Replace it by a ${types[families.indexOf(familyOf(relative.type))]}.`;
    }
    const names = this.all(...types).map((object) => object.name);
    return `${noun} ${quoted(name)} is not defined. ${suggest(name, names)}`;
  }
}

/** What a type's name has before its first colon. */
export function familyOf(type: string): string {
  return type.split(':')[0].toLowerCase();
}
