/** Whatever happens to an AIRNET file, it is read right or refused with its line. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import network from '../../../components/airflow/network/component.ts';
import { convertAirnet } from '../../../components/importers/airnet/convert.ts';
import { InputError, parseInput } from '../../../src/component/index.ts';
import { mutationsOf } from '../../mutations.ts';
import { scratchFolder } from '../../scratch-folder.ts';

const NETWORK = `Every element
node out a 0 20 0
node room v 1.5 20
node hall c 0 18 5
element gap plr 1e-5 1e-5 0.01 0.5
element pipe dwc 10 0.25 0.05 0.00015
  0.5 64 0
element door dor 0.01 0.01 1.7 0.5
  0.0001 2 0.8 0.78
element grille qfr 2 30
element vent cfr 0.1
element blower fan 3e-5 7e-6 0.08 0.5
  1.2 760 5.5 0.1 1 -100
  760 -18 -19 -0.5 100
link front out 1 room -0.5 gap north 1
link back out 0 hall 0 door null
link riser hall 0 room 0 pipe null
link supply hall 2 room 1 blower null
`;
const WIND = `Profiles\nnorth ${'0.6 0.1 -0.4 -0.3 '.repeat(4)}\n`;

/** The network's parameters, or undefined if the user is told of a fault and its line. */
function outcomeOf(text, path) {
  let imported;
  try {
    imported = convertAirnet({ path, name: 'net', bytes: Buffer.from(text), refer: String });
    const { use, ...parameters } = imported.scenario.components.airflow;
    expect(use).toBe(network.name);
    return parseInput(network.parameters, parameters, ['components', 'airflow']);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ line, path: place }] = error.problems;
    expect(line ?? imported.lineOf(place), error.message).toBeGreaterThan(0);
  }
}

function expectFinite(outcome) {
  JSON.stringify(outcome, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) expect.fail(`${key} is ${value}`);
    return value;
  });
}

test('a network is never misread when a number is lost or spoilt', () => {
  const path = scratchFolder({ WIND })('net');
  const original = outcomeOf(NETWORK, path);
  expect(original).toBeDefined();
  const pieces = NETWORK.split(/(\s+)/);
  for (const [index, word] of pieces.entries()) {
    if (!/^-?\d/.test(word)) continue;
    for (const changed of ['', `${word},5`, `${word}x`, '1e999'])
      expect(outcomeOf(pieces.with(index, changed).join(''), path) ?? original).toEqual(original);
  }
});

test('slips in a network', () => {
  const path = scratchFolder({ WIND })('net');
  const property = fc.property(mutationsOf(NETWORK), (text) => expectFinite(outcomeOf(text, path)));
  fc.assert(property, { seed: 1, numRuns: 800 });
});

test('slips in its wind file', () => {
  const property = fc.property(mutationsOf(WIND), (text) =>
    expectFinite(outcomeOf(NETWORK, scratchFolder({ WIND: text })('net'))),
  );
  fc.assert(property, { seed: 2, numRuns: 150 });
});
