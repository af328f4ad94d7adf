/**
 * Turns plain records into protobuf and back, led by the .proto files alone:
 *
 * - A field has its name in camel case. One that is `optional` or in a `oneof` may be absent.
 * - An enum's value is the end of its name in camel case: STEP_STATUS_RETRY_SMALLER is `retrySmaller`.
 * - A message whose only field is `items` is that list or record.
 * - A `Scalar` is a string or a number, and a `Json` is the data that its text holds.
 */
import { createRequire } from 'node:module';
import protobuf from 'protobufjs';
import { readJson, writeJson } from './json-text.ts';

type Fields = Record<string, unknown>;

/** Between a plain value and the form that protobufjs writes and reads. */
interface Converter {
  toWire(value: unknown): unknown;
  fromWire(wire: unknown): unknown;
}

export interface Codec<Message> {
  /** The bytes are new each time, as ZeroMQ sends them without a copy. */
  encode(message: Message): Uint8Array;
  /** Throws if the bytes are no such message. Byte fields are views on them. */
  decode(bytes: Uint8Array): Message;
}

export const NO_BYTES: Uint8Array = new Uint8Array();

const UNCHANGED: Converter = { toWire: (value) => value, fromWire: (wire) => wire };

const INTEGER: Converter = {
  toWire: (value) => value,
  fromWire: (wire) => (wire as { toNumber(): number }).toNumber(),
};

/** The converters that the general rules do not give, by the name of the type. */
const SPECIAL: Readonly<Record<string, Converter>> = {
  int64: INTEGER,
  uint64: INTEGER,
  bytes: {
    toWire: (value) => value,
    // Empty bytes are read as an empty list.
    fromWire: (wire) => (wire instanceof Uint8Array ? wire : NO_BYTES),
  },
  Json: {
    toWire: (value) => ({ text: writeJson(value) }),
    fromWire: (wire) => readJson((wire as { text: string }).text),
  },
  Scalar: {
    toWire: (value) => (typeof value === 'number' ? { number: value } : { text: value }),
    fromWire: (wire) =>
      (wire as Fields)[Object.hasOwn(wire as Fields, 'number') ? 'number' : 'text'] ?? '',
  },
};

function enumConverter({ name, values }: protobuf.Enum): Converter {
  const wordsInPrefix = name.split(/(?=[A-Z])/).length;
  const numbers = new Map<unknown, unknown>();
  const words = new Map<unknown, unknown>();
  for (const [constant, number] of Object.entries(values)) {
    const ending = constant.toLowerCase().split('_').slice(wordsInPrefix).join('_');
    if (ending === 'unspecified') continue;
    numbers.set(protobuf.util.camelCase(ending), number);
    words.set(number, protobuf.util.camelCase(ending));
  }
  const refuse = (given: unknown): never => {
    throw new Error(`${String(given)} is not a ${name}.`);
  };
  return {
    toWire: (value) => numbers.get(value) ?? refuse(value),
    fromWire: (wire) => words.get(wire) ?? refuse(wire),
  };
}

function listConverter({ toWire, fromWire }: Converter): Converter {
  return {
    toWire: (values) => Array.from(values as unknown[], toWire),
    fromWire: (wires) => (wires as unknown[]).map(fromWire),
  };
}

function recordConverter({ toWire, fromWire }: Converter): Converter {
  const convertEach = (record: unknown, convert: (value: unknown) => unknown): Fields =>
    Object.fromEntries(Object.entries(record as Fields).map(([key, item]) => [key, convert(item)]));
  return {
    toWire: (record) => convertEach(record, toWire),
    fromWire: (record) => convertEach(record, fromWire),
  };
}

function wrapperConverter({ toWire, fromWire }: Converter): Converter {
  return {
    toWire: (items) => ({ items: toWire(items) }),
    fromWire: (wire) => fromWire((wire as Fields).items),
  };
}

function messageConverter(type: protobuf.Type): Converter {
  const fields = type.fieldsArray.map((field) => ({
    name: field.name,
    // protobufjs puts each `optional` field in a oneof of its own.
    mayBeAbsent: field.partOf !== null || field.type === 'Json',
    converter: fieldConverter(field),
  }));
  return {
    toWire(value) {
      const wire: Fields = {};
      for (const { name, converter } of fields) {
        const member = (value as Fields)[name];
        if (member !== undefined) wire[name] = converter.toWire(member);
      }
      return wire;
    },
    fromWire(wire) {
      const value: Fields = {};
      for (const { name, mayBeAbsent, converter } of fields) {
        if (mayBeAbsent && !Object.hasOwn(wire as Fields, name)) continue;
        const member = (wire as Fields)[name];
        if (member === null) throw new Error(`${type.name} lacks its ${name}.`);
        value[name] = converter.fromWire(member);
      }
      return value;
    },
  };
}

function typeConverter({ type, resolvedType }: protobuf.Field): Converter {
  if (Object.hasOwn(SPECIAL, type)) return SPECIAL[type];
  if (resolvedType instanceof protobuf.Enum) return enumConverter(resolvedType);
  if (!resolvedType) return UNCHANGED;
  const { items } = resolvedType.fields;
  return items ? wrapperConverter(fieldConverter(items)) : messageConverter(resolvedType);
}

function fieldConverter(field: protobuf.Field): Converter {
  const converter = typeConverter(field);
  if (field.map) return recordConverter(converter);
  return field.repeated ? listConverter(converter) : converter;
}

export function loadSchema(): protobuf.Root {
  const { resolve } = createRequire(import.meta.url);
  const root = new protobuf.Root();
  root.resolvePath = (_importer, file) => resolve(`#package/proto/${file}`);
  root.loadSync('stepwell/v1/protocol.proto').resolveAll();
  return root;
}

export function codecOf<Message>(type: protobuf.Type): Codec<Message> {
  const { toWire, fromWire } = messageConverter(type);
  return {
    encode: (message) => type.encode(toWire(message) as Fields).finish(),
    decode: (bytes) => fromWire(type.decode(bytes)) as Message,
  };
}
