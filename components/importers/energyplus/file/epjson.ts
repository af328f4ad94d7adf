/** Reads epJSON: objects by type and name, with their fields by name. */
import { InputError, suggest } from '../../../../src/component/index.ts';
import { InputObject, quoted, type FieldValue } from './input-object.ts';
import { parseJson, type JsonNode } from './json-syntax.ts';
import { FOR_LOADS, type Dictionary, type FieldLayout } from './layout.ts';
import { IdfModel } from './model.ts';
import type { Remarks } from './remarks.ts';
import { NEWEST, parseVersion } from './version.ts';

/** Fields have been renamed between versions, and like fields differ between types. */
const SYNONYMS: readonly (readonly [RegExp, string])[] = [
  [/_$/, ''],
  [/_limits_names$/, '_limits_name'],
  [/zone_or_\w+_name$/, 'zone_name'],
  [/^space_or_spacelist_name$/, 'space_name'],
  [/zone_floor_area/, 'floor_area'],
  [/^watts_per_/, 'power_per_'],
  [/^flow_per_/, 'flow_rate_per_'],
  [/^outdoor_air_flow_rate_per_/, 'outdoor_air_flow_per_'],
  [/^outdoor_air_flow_rate_fraction_schedule_name$/, 'outdoor_air_schedule_name'],
  [/^system_availability_/, 'availability_'],
  [/mum_zone_temperature_/, 'mum_receiving_temperature_'],
  [/_source_zone_temperature_/, '_source_temperature_'],
  [/_temperature_setpoint_(base_)?schedule/, '_setpoint_temperature_schedule'],
];

/** What a converter from IDF leaves behind. */
const BOOKKEEPING = /^idf_/;

function ourName(key: string, { fields, group, aliases }: FieldLayout): string {
  const given = key.toLowerCase();
  if (fields.includes(given) || group?.fields.includes(given)) return given;
  return (
    aliases.get(given) ??
    SYNONYMS.reduce((name, [theirs, ours]) => name.replace(theirs, ours), given)
  );
}

function membersOf({ value, line }: JsonNode, what: string, file: string): Map<string, JsonNode> {
  if (value instanceof Map) return value;
  throw new InputError(`${what} must be a set of keys, in braces.`, { file, line });
}

function cellsOf(members: Iterable<[string, JsonNode]>, file: string): Map<string, FieldValue> {
  const cells = new Map<string, FieldValue>();
  for (const [key, { value, line }] of members) {
    if (typeof value !== 'string') {
      throw new InputError(`${quoted(key)} must be one number or text.`, { file, line });
    }
    cells.set(key, { text: value.trim(), line });
  }
  return cells;
}

function warnOfUnknown(
  object: InputObject,
  keys: Iterable<string>,
  known: readonly string[],
): void {
  for (const key of keys) {
    if (known.includes(key) || BOOKKEEPING.test(key)) continue;
    object.warn(`the unknown field ${quoted(key)} is left out. ${suggest(key, known)}`);
  }
}

function addRows(
  object: InputObject,
  list: JsonNode,
  { group, aliases }: FieldLayout,
  file: string,
): void {
  const { fields } = group!;
  if (!Array.isArray(list.value)) object.fail('its repeating fields must be a list, in brackets.');
  for (const row of list.value) {
    const members = [...membersOf(row, 'an item of this list', file)];
    const cells = cellsOf(
      members.map(([key, value]) => [aliases.get(key) ?? key, value]),
      file,
    );
    if (object.type === 'ZoneHVAC:EquipmentList' && fields[0] === 'cell') {
      for (const key of ['zone_equipment_object_type', 'zone_equipment_name']) {
        object.addRow(
          new Map([['cell', cells.get(key) ?? { text: '', line: row.line }]]),
          row.line,
        );
      }
    } else {
      warnOfUnknown(object, cells.keys(), fields);
      object.addRow(cells, row.line);
    }
  }
}

function objectOf(
  written: string,
  key: string,
  node: JsonNode,
  remarks: Remarks,
  dictionary: Dictionary,
): InputObject {
  const type = dictionary.knownType(written);
  const { file } = remarks;
  const { line } = node;
  const name = key.trim();
  if (!type) return new InputObject({ type: written, name, line }, new Map(), remarks);
  const layout = dictionary.layoutOf(type);
  const { group, isOpen } = layout;
  const members = new Map(
    [...membersOf(node, quoted(key), file)].map(([k, v]) => [ourName(k, layout), v]),
  );
  const list = group && members.get(group.list);
  const fixed = [...members].filter(([, member]) => member !== list);
  const cells = cellsOf(fixed, file).set('name', { text: name, line });
  const object = new InputObject({ type, name, line }, cells, remarks);
  if (list) addRows(object, list, layout, file);
  if (!isOpen) warnOfUnknown(object, cells.keys(), ['name', ...layout.fields]);
  return object;
}

export function readEpJson(text: string, remarks: Remarks, dictionary = FOR_LOADS): IdfModel {
  const { file } = remarks;
  const objects = [...membersOf(parseJson(text, file), 'the file', file)].flatMap(([type, node]) =>
    [...membersOf(node, quoted(type), file)].map(([name, object]) =>
      objectOf(type, name, object, remarks, dictionary),
    ),
  );
  const stated = objects.find((object) => object.has('version_identifier'));
  const cell = stated && { text: stated.text('version_identifier'), line: stated.line };
  return new IdfModel(objects, cell ? parseVersion(cell, remarks) : NEWEST, remarks);
}
