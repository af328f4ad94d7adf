import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadSchema } from '../../../src/transport/wire/codec.ts';
import { readJson, writeJson } from '../../../src/transport/wire/json-text.ts';
import { replyCodec, requestCodec } from '../../../src/transport/wire/message-codecs.ts';
import { PHASE } from '../probes.ts';

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

/** The members of each interface in a source file, with `?` after the optional ones. */
function interfacesOf(path) {
  const found = new Map();
  const pattern = /^export interface (\w+)(?: extends (\w+))? \{$([^]*?)^\}/gm;
  for (const [, name, base, body] of read(path).matchAll(pattern)) {
    const own = [...body.matchAll(/^ {2}(?:readonly )?(\w+\??):/gm)].map((match) => match[1]);
    found.set(name, [...(found.get(base) ?? []), ...own]);
  }
  return found;
}

describe('the .proto files', () => {
  const records = [
    ...interfacesOf('src/component/contract.ts'),
    ...interfacesOf('src/component/errors.ts'),
  ];

  it.each(records)('have the fields of %s', (name, members) => {
    const { fieldsArray } = loadSchema().lookupType(name);
    // A host may leave out the next event; the master reads that as Infinity.
    const isOptional = (field) => field.partOf && field.name !== 'nextEvent';
    const fields = fieldsArray.map((field) => field.name + (isOptional(field) ? '?' : ''));
    expect(fields.sort()).toEqual(members.sort());
  });

  it.each(['contract', 'protocol'])('comment every declaration of %s.proto', (name) => {
    const lines = read(`proto/stepwell/v1/${name}.proto`).split('\n');
    const isDeclaration = (line) => /^ *(message|enum|oneof) |^ +[^/]+ = \d+;/.test(line);
    const bare = lines.filter((line, i) => isDeclaration(line) && !/^ *\/\//.test(lines[i - 1]));
    expect(bare).toEqual([]);
  });
});

describe('the codec', () => {
  const key = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('__proto__', 'NaN'));
  const number = fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN, Infinity, -Infinity));
  const recordOf = (value) =>
    fc.array(fc.tuple(key, value), { maxLength: 4 }).map(Object.fromEntries);

  it('keeps any data as JSON text, with its keys in order', () => {
    const { data } = fc.letrec((tie) => ({
      data: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(number, key, fc.boolean(), fc.constantFrom(null, '"NaN\\')),
        fc.array(tie('data'), { maxLength: 4 }),
        recordOf(tie('data')),
      ),
    }));
    fc.assert(
      fc.property(data, (value) => {
        const copy = readJson(writeJson(value));
        expect(copy).toEqual(value);
        expect(JSON.stringify(copy)).toBe(JSON.stringify(value));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('keeps any attributes, with their keys in order', () => {
    fc.assert(
      fc.property(recordOf(fc.oneof(key, number)), (attributes) => {
        const connect = { flows: [{ role: '', port: '', label: '', attributes }] };
        const { calls } = requestCodec.decode(requestCodec.encode({ calls: [{ connect }] }));
        expect(Object.entries(calls[0].connect.flows[0].attributes)).toEqual(
          Object.entries(attributes),
        );
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('keeps a phase', () => {
    const beginPhase = { ...PHASE, kind: 'warmup', startClock: -0.5, dayType: '' };
    const { calls } = requestCodec.decode(requestCodec.encode({ calls: [{ beginPhase }] }));
    expect(calls[0].beginPhase).toStrictEqual(beginPhase);
  });

  it('refuses a message that lacks a part or a kind', () => {
    const decode = (description) => () =>
      replyCodec.decode(replyCodec.encode({ instantiated: { description } }));
    expect(decode({ ports: [] })).toThrow('InstanceDescription lacks its traits');
    expect(decode({ ports: [{ name: 'x' }], traits: {} })).toThrow('0 is not a PortKind');
  });
});
