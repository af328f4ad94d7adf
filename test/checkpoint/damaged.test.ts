/** What Stepwell stored is read back as it was, or refused. */
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readSealed, seal } from '../../src/checkpoint/sealed-file.ts';
import { InputError, RunError } from '../../src/component/errors.ts';
import { decodeState, encodeDirectory, encodeState } from '../../src/component/saved-state.ts';
import { readResults } from '../../src/compare/read-results.ts';
import { mutationsOf } from '../mutations.ts';
import { scratchFolder } from '../scratch-folder.ts';

const STATE = { doubles: Float64Array.of(1, NaN, -0), extra: Uint8Array.of(7, 8) };
const ARRAYS = [{ name: 'x', kind: 'state', length: 3 }];

function damagedCopiesOf(bytes) {
  return mutationsOf(Buffer.from(bytes).toString('latin1')).map((it) => Buffer.from(it, 'latin1'));
}

function unlessRefused(Refusal, read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

it('a damaged checkpoint', () => {
  const file = scratchFolder()('checkpoint.bin');
  const property = fc.property(damagedCopiesOf(seal('checkpoint', STATE)), (bytes) => {
    writeFileSync(file, bytes);
    expect(unlessRefused(InputError, () => readSealed('checkpoint', file, '')) ?? STATE).toEqual(
      STATE,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it("a component's damaged state, whose values only the checkpoint's checksum guards", () => {
  const property = fc.property(
    damagedCopiesOf(encodeState({ ...STATE, major: 1, directory: encodeDirectory(ARRAYS) })),
    (bytes) => {
      const { doubles, extra } = unlessRefused(RunError, () => decodeState(bytes)) ?? STATE;
      expect([doubles.length, extra.length]).toEqual([3, 2]);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 500 });
});

it('a damaged summary', () => {
  const summary = JSON.stringify({
    stepwell: 1,
    run: { start: '2017-05-15T00:00:00' },
    metrics: { 'load.heating': { value: 1.5, unit: 'kWh' } },
  });
  const path = scratchFolder({ 'timeseries.csv': 'time,a.x (W)\n2017-05-15T01:00:00,2\n' });
  const property = fc.property(mutationsOf(summary), (text) => {
    writeFileSync(path('summary.json'), text);
    const { times = [] } = unlessRefused(InputError, () => readResults(path())) ?? {};
    expect([...times]).not.toContain(NaN);
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
});
