/** Gives the fields of an IDF their names. */
import { parseIdf, type Statement } from './idf-syntax.ts';
import { InputObject, quoted, type FieldValue } from './input-object.ts';
import { FOR_LOADS, type Dictionary } from './layout.ts';
import { IdfModel } from './model.ts';
import type { Remarks } from './remarks.ts';
import { versionOf } from './version.ts';

function byField(fields: readonly string[], cells: readonly FieldValue[]): Map<string, FieldValue> {
  return new Map(cells.slice(0, fields.length).map((cell, i) => [fields[i], cell]));
}

function objectOf(
  { type: written, line, cells }: Statement,
  version: number,
  remarks: Remarks,
  dictionary: Dictionary,
): InputObject {
  const type = dictionary.knownType(written);
  const first = cells[0]?.text ?? '';
  if (!type) return new InputObject({ type: written, name: first, line }, new Map(), remarks);
  const { fields, group, isOpen } = dictionary.layoutOf(type, version);
  const name = fields[0] === 'name' ? first : '';
  const object = new InputObject({ type, name, line }, byField(fields, cells), remarks);
  for (let i = fields.length; group && i < cells.length; i += group.fields.length) {
    object.addRow(byField(group.fields, cells.slice(i, i + group.fields.length)), cells[i].line);
  }
  if (!group && !isOpen && cells.length > fields.length) {
    const fault = `it has ${cells.length} fields, ending with ${quoted(cells.at(-1)!.text)}`;
    const rule = `version ${version.toFixed(1)} has ${fields.length}`;
    object.fail(`${fault}, where ${rule}. Look for a comma too many, or a missing semicolon.`);
  }
  return object;
}

export function readIdf(text: string, remarks: Remarks, dictionary = FOR_LOADS): IdfModel {
  const statements = parseIdf(text, remarks.file);
  const version = versionOf(statements, remarks);
  const objects = statements.map((statement) => objectOf(statement, version, remarks, dictionary));
  return new IdfModel(objects, version, remarks);
}
