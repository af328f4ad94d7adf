import { expect, test } from 'vitest';
import { airnet } from '../../../components/importers/airnet/importer.ts';
import { collect } from '../../master/mocks.ts';
import { scratchFolder } from '../../scratch-folder.ts';

const TEXT = `A room between two winds
node out a 0 99 0
node room v 1.5 20    ! the only unknown
element gap plr 1e-5 1e-5 0.01 0.5   a comment
element door dor 0.01 0.01 1.7 0.5
             0.0001 2 0.8 0.78
element spare ckv 0 10
link front out 1 room -0.5 gap north 1
link back out 0 room -1.5 door null
*** notes follow
link nonsense
`;

function convert(text, { path = 'net', weather = undefined } = {}) {
  return airnet.convert({ path, name: 'net', bytes: Buffer.from(text), weather, refer: String });
}

test('a network is known by its records', () => {
  expect([airnet.accepts('net', TEXT), airnet.accepts('a.idf', 'Zone,\n node a,')]).toEqual([
    true,
    false,
  ]);
});

test('heights become levels, a doorway is placed by its centre, and the rest is listed', async () => {
  const { scenario, notes, warnings, lineOf } = await convert(TEXT);
  const { nodes, paths } = scenario.components.airflow;
  expect(nodes.out).toEqual({ height: 0, temperature: 'outdoors', pressure: 0 });
  expect(paths).toEqual({
    front: { from: 'out', to: 'room', element: 'gap', height: 1 },
    back: { from: 'out', to: 'room', element: 'door', height: 1 },
  });
  expect(notes).toEqual([expect.stringMatching(/check valve \(ckv\) "spare" is left out/)]);
  expect(warnings).toEqual([expect.stringMatching(/feel no wind.*named WIND/)]);
  expect(lineOf(['components', 'airflow', 'elements', 'door', 'width'])).toBe(5);
});

test('the wind file beside it drives the run', async () => {
  const folder = scratchFolder({ WIND: `Profiles\nnorth ${'0.5 '.repeat(16)}\n` });
  const { scenario } = await convert(TEXT, { path: folder('net') });
  scenario.components.weather.windSpeed = 4;
  const { last } = await collect(scenario);
  expect(last[0]).toBeCloseTo(0.01 * Math.sqrt(1.2041 * 0.25 * 1.2041 * 16), 5);
});

test.each([
  ['gap north', 'spare north', /net:7: element "spare" is a check valve/],
  ['front out', 'front ouy', /net:8: node "ouy" is not defined.*Did you mean "out"/],
  ['0.01 0.5 ', '0.01 half ', /net:4: the exponent must be a number, not "half"/],
  ['0.0001 2 0.8 0.78', '', /net:5: element "door" needs another line/],
  ['link back', 'link front', /net:9: "front" is already defined on line 8/],
  ['link back', 'lnk back', /net:9: "lnk" is not a record/],
  ['gap plr', 'gap plx', /net:4: "plx" is not a type of element/],
])('%s changed to "%s" is refused by its line', async (good, bad, message) => {
  await expect(convert(TEXT.replace(good, bad))).rejects.toThrow(message);
});

test('real weather needs the wind profiles', async () => {
  await expect(convert(TEXT, { weather: 'a.epw' })).rejects.toThrow(/net:8: wind profile "north"/);
});
