import fc from 'fast-check';
import { expect, it } from 'vitest';
import { codecOf, loadSchema } from '../../../src/transport/wire/codec.ts';
import { withOutputShortcuts, withStepShortcuts } from '../../../src/transport/wire/step-codec.ts';

const schema = loadSchema();
const whole = fc.oneof(fc.nat(300), fc.maxSafeNat());
const bytes = fc.uint8Array({ maxLength: 200, size: 'max' });
const step = fc.record(
  { tick: whole, ticks: whole, stage: fc.string({ unit: 'grapheme' }) },
  { requiredKeys: ['tick', 'ticks'] },
);
const call = fc.record({
  instance: fc.nat(),
  commit: fc.boolean(),
  inputs: bytes,
  slopes: bytes,
  step,
});
const listOf = (item) => fc.array(item, { maxLength: 3 });

/** Buffers and plain arrays of bytes compare as equal in this form. */
const plain = (message) => structuredClone(message);
const NONE = { encode: () => undefined, decode: () => undefined };

const CASES = [
  ['Request', withStepShortcuts, fc.record({ number: whole, calls: listOf(call) })],
  [
    'Reply',
    withOutputShortcuts,
    fc.record({ number: whole, outcomes: listOf(fc.record({ outputs: bytes })) }),
  ],
];

it.for(CASES)('writes and reads a %s as the general codec does', ([type, shorten, messages]) => {
  const [general, short] = [codecOf(schema.lookupType(type)), shorten(NONE)];
  const property = fc.property(messages, (message) => {
    expect(plain(general.decode(short.encode(message)))).toEqual(plain(message));
    expect(plain(short.decode(general.encode(message)))).toEqual(plain(message));
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

it.for(CASES)(
  'passes a damaged %s on, or reads it as the general codec does',
  ([type, shorten, messages]) => {
    const [general, short] = [codecOf(schema.lookupType(type)), shorten(NONE)];
    const property = fc.property(
      messages,
      fc.nat(40),
      fc.nat(255),
      fc.nat(2),
      (message, at, byte, cut) => {
        const sound = short.encode(message);
        sound[at % sound.length] = byte;
        const damaged = sound.subarray(0, sound.length - cut);
        const read = short.decode(damaged);
        if (read) expect(plain(read)).toEqual(plain(general.decode(damaged)));
      },
    );
    fc.assert(property, { seed: 7, numRuns: 600 });
  },
);
