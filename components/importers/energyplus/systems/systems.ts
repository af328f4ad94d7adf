/** What the converters of a file's own systems share: the scenario so far, and who took what. */
import type { IdfFace } from '../fabric/faces.ts';
import type { readOpenings } from '../fabric/openings.ts';
import { quoted, type InputObject } from '../file/input-object.ts';
import { WITH_SYSTEMS } from '../file/layout.ts';
import type { IdfModel, ObjectKind } from '../file/model.ts';
import type { Interior } from '../interior/people.ts';
import type { Data } from '../scenario-data.ts';
import { convertCurve, CURVE } from './curves.ts';
import { Nodes } from './nodes.ts';

/** The parts of the scenario that a converter may add to. */
export interface Draft {
  /** By role. */
  readonly components: Record<string, Data | undefined>;
  /** The building's `zones`, by their names in the scenario. */
  readonly zones: Record<string, Record<string, unknown>>;
  /** The building's other keys, apart from its definitions. */
  readonly building: Record<string, unknown>;
  /** Keys of the scenario itself, such as `connections`. */
  readonly scenario: Record<string, unknown>;
}

/** The building as it was read for its loads. */
export interface IdfBuilding extends Interior {
  readonly faces: readonly IdfFace[];
  readonly openings: ReturnType<typeof readOpenings>;
}

/** The kind of object that has every type that matches and is read. */
export function kindOf(noun: string, pattern: RegExp): ObjectKind {
  return { noun, types: WITH_SYSTEMS.typesLike(pattern) };
}

export class Systems {
  readonly model: IdfModel;
  readonly schedules: Interior['schedules'];
  readonly building: IdfBuilding;
  readonly draft: Draft;
  readonly nodes: Nodes;
  readonly taken = new Set<InputObject>();
  readonly refusals = new Map<InputObject, string>();
  /** Those that a program of the file stands in for. */
  readonly replacedCurves = new Map<InputObject, Data>();

  constructor(building: IdfBuilding, draft: Draft) {
    this.model = building.model;
    this.schedules = building.schedules;
    this.building = building;
    this.draft = draft;
    this.nodes = new Nodes(building.model);
  }

  /** Records that the scenario carries this object. Equipment that nothing takes is refused. */
  take(object: InputObject): InputObject {
    this.taken.add(object);
    return object;
  }

  takeAll(...types: readonly string[]): InputObject[] {
    return this.model.all(...types).map((object) => this.take(object));
  }

  /** Says what we lack for an object. The conversion goes on, so that all is refused at once. */
  refuse(object: InputObject, reason: string): void {
    this.refusals.set(object, reason);
  }

  /** The object that one field names and another gives the type of. It is not taken. */
  part(from: InputObject, typeField: string, nameField: string): InputObject {
    const written = from.required(typeField);
    const type = WITH_SYSTEMS.knownType(written);
    if (!type) from.fail(`${quoted(written)} is not a type that can be imported.`, typeField);
    return this.model.follow(from, nameField, { noun: type, types: [type] });
  }

  /** The curve or table that a field names, as a curve of the scenario. Undefined if it is blank. */
  curve(from: InputObject, field: string): Data | undefined {
    if (!from.has(field)) return undefined;
    const curve = this.model.follow(from, field, CURVE);
    return this.replacedCurves.get(curve) ?? convertCurve(curve, this.model);
  }
}
