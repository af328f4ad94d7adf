/** Whatever happens to a file, it is read right or refused with its line. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convertProject } from '../../../../components/importers/contam/convert.ts';
import { readValuesFile } from '../../../../components/control/contam/values-file.ts';
import { readWth } from '../../../../components/weather/wth/read.ts';
import { InputError } from '../../../../src/component/index.ts';
import { control, CVF, day, DVF, path, projectText, source, week, WTH } from './project-text.ts';

const PROJECT = projectText({
  days: [day({ '00:00': 0, '08:00': 1, '24:00': 1 })],
  weeks: [week(1)],
  windProfiles: ['2 1 flat\n\n0 0.5\n360 0.5'],
  filterElements: ['cef 1 0.1 100 0 0 coarse\n\n1\nCO2 0.2'],
  filters: ['1 1\n0 0'],
  sourceElements: ['CO2 cut board\n\n1e-6 1e-3 0 0'],
  sources: [source(1, { week: 1 })],
  controls: [control('sch', '1'), control('sum', '2 3 1'), control('set', '0.5')],
  paths: [path(-1, 1, 1, { flags: 1, profile: 1, filter: 1 }), path(1, -1, 2, { control: 2 })],
});

function readValues(kind) {
  return (bytes, warn) => [...readValuesFile(bytes, 'file', kind, warn).columns];
}

const FORMATS = [
  [
    'project',
    PROJECT,
    (bytes) =>
      convertProject({ bytes, path: import.meta.filename, name: 'file', refer: (it) => it })
        .scenario,
  ],
  ['weather file', WTH, (bytes, warn) => readWth(bytes, 'file', warn).rows],
  ['continuous values file', CVF, readValues('continuous')],
  ['discrete values file', DVF, readValues('discrete')],
];

describe.each(FORMATS)('a %s', (_, text, read) => {
  /** What was read, or undefined if the user was told of a fault. */
  function outcomeOf(changed) {
    let isWarned = false;
    try {
      const result = read(Buffer.from(changed), () => (isWarned = true));
      return isWarned ? undefined : result;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.problems[0]).toMatchObject({ file: 'file', line: expect.any(Number) });
    }
  }
  const original = outcomeOf(text);
  const pieces = text.split(/(\s+)/);
  const replaced = (index, word) => pieces.with(index, word).join('');

  test('reads the same from Windows', () => {
    const windows = text.replaceAll('\n', ' \r\n');
    expect(original).toBeDefined();
    expect(outcomeOf(`\ufeff${windows}\x1a`)).toEqual(original);
    expect(outcomeOf(Buffer.from(`\ufeff${windows}`, 'utf16le'))).toEqual(original);
  });

  test('is never misread when a number is lost or doubled', () => {
    for (const [index, word] of pieces.entries()) {
      if (!/^-?[\d.]+(e-\d+)?$/.test(word)) continue;
      for (const changed of ['', `${word} ${word}`]) {
        expect(
          outcomeOf(replaced(index, changed)) ?? original,
          pieces.slice(Math.max(index - 8, 0), index + 1).join(''),
        ).toEqual(original);
      }
    }
  });

  test('never crashes the reader', () => {
    const word = fc.constantFrom(
      '-1',
      '0',
      '1e9',
      '1e999',
      '-999',
      'NaN',
      '1,5',
      '__proto__',
      '!',
      '\n',
      '25:00:00',
      '2/30',
      'sup',
    );
    const damage = fc.oneof(
      fc.tuple(fc.nat(pieces.length - 1), word).map(([index, it]) => replaced(index, it)),
      fc
        .tuple(fc.nat(text.length), fc.nat(200))
        .map(([at, length]) => text.slice(0, at) + text.slice(at + length)),
      fc.nat(text.length).map((at) => text.slice(0, at)),
      fc.uint8Array({ maxLength: 60 }),
    );
    fc.assert(
      fc.property(damage, (changed) => void outcomeOf(changed)),
      { seed: 11, numRuns: 600 },
    );
  });
});
