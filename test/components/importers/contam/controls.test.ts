/** The expected courses are those that ContamX 3.4 logs for the same nodes. */
import { expect, test } from 'vitest';
import { control, day, path, runProject, source, week } from './project-text.ts';

const INPUT = [0.2, 0, 0.5, 1, 1, 1, 0.6, 0.3, 0, -0.4];
const minutes = (i) => `00:${String(5 * i).padStart(2, '0')}`;

/** Node 1 plays INPUT, node 2 is 0.4, and node 3 is the subject. */
async function courseOf(type, data) {
  const { column } = await runProject(
    {
      days: [
        day(Object.fromEntries(INPUT.map((value, i) => [minutes(i), value]))),
        day({ '00:00': 0, '00:20': 1 }, 1),
        day({ '00:00': 1, '00:10': 0 }, 1),
      ],
      weeks: [week(1)],
      controls: [control('sch', '1'), control('set', '0.4'), control(type, data, 1, 2)],
      paths: [path(-1, 1, 1), path(-1, 1, 1, { control: 3 })],
    },
    { record: ['controls.control[node 3]'] },
  );
  return column('controls.control[node 3]').slice(0, INPUT.length);
}

test.each([
  ['mod', '0.1 2', [0.2, -0.2, 0.8, 1.8, 1.8, 1.8, 1, 0.4, -0.2, -1]],
  ['log', '0.1 2 0 heading unit', [0.2, -0.2, 0.8, 1.8, 1.8, 1.8, 1, 0.4, -0.2, -1]],
  ['hys', '0.2 1.5 0.3', [0.3, 0, 0.45, 1.2, 1.2, 1.2, 0.9, 0.45, 0, 0]],
  ['lbs', '0.15', [0, 0, 0, 1, 1, 1, 1, 0, 0, 0]],
  ['ubs', '0.15', [1, 1, 0, 0, 0, 0, 0, 0, 1, 1]],
  ['pc1', '1.5', [0.3, 0, 0.75, 1, 1, 1, 0.9, 0.45, 0, 0]],
  ['ply', '2 1 2 3', [1.52, 1, 2.75, 6, 6, 6, 3.28, 1.87, 1, 0.68]],
  ['inv', '', [0.8, 1, 0.5, 0, 0, 0, 0.4, 0.7, 1, 1.4]],
  ['lls', '', [1, 1, 0, 0, 0, 0, 0, 1, 1, 1]],
  ['llc', '', [0.2, 0.4, 0, 0, 0, 0, 0, 0.1, 0.4, 0.8]],
  ['rav', '00:15:00', [0.2, 0.1, 0.2333, 0.5, 0.8333, 1, 0.8667, 0.6333, 0.3, -0.0333]],
])('%s follows ContamX', async (type, data, expected) => {
  expect(await courseOf(type, data)).toEqual(expected.map((value) => expect.closeTo(value, 3)));
});

test('an integral and a PI controller add by the trapezium rule', async () => {
  const changes = (values) => values.slice(1, 4).map((value, i) => value - values[i]);
  expect(changes(await courseOf('int', ''))).toEqual([30, 75, 225].map((it) => expect.closeTo(it)));
  expect(changes(await courseOf('pi1', '0.5 0.001 0.2 0.1')).slice(0, 2)).toEqual([
    expect.closeTo(-0.07),
    expect.closeTo(0.325),
  ]);
});

test('a delay follows its curves, and a lag its time constants', async () => {
  expect((await courseOf('dls', '2 3'))[1]).toBeCloseTo(0.2 * 0.75);
  expect((await courseOf('dlx', '00:10:00 00:20:00'))[1]).toBeCloseTo(0.2 * Math.exp(-0.25));
});

test('a sensor acts a step later, so a fan can hold a concentration', async () => {
  const sensor = control('sns', '1e-4 1e4 0 0 1 1 0 0 0 0 0 CO2');
  const project = {
    sourceElements: ['CO2 ccf breath\n\n5e-6 0 0 0'],
    sources: [source(1)],
    controls: [sensor, control('pc1', '1', 1)],
    paths: [path(-1, 1, 1), path(1, -1, 2, { control: 2 })],
  };
  const { at } = await runProject(project, { to: '01-01' });
  const concentration = (time) => at('contaminants.concentration[1/CO2]', time);
  expect(at('airflow.flow[2]', 3600)).toBeCloseTo(0.1 * (concentration(3300) - 1e-4) * 1e4, 9);
  expect(at('airflow.flow[2]') * concentration(86_400)).toBeCloseTo(5e-6, 10);
});

test('a division by zero stops the run and names its node', async () => {
  const project = {
    controls: [control('set', '0'), control('div', '', 1, 1)],
    paths: [path(-1, 1, 1), path(1, -1, 2, { control: 2 })],
  };
  await expect(runProject(project)).rejects.toThrow(/"node 2" is NaN/);
});
