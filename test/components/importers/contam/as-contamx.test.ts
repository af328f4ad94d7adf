/** Where ContamX does something that its file format does not tell, and where Stepwell departs. */
import { describe, expect, test } from 'vitest';
import {
  control,
  day,
  path,
  projectText,
  runProject,
  source,
  species,
  week,
  WTH,
  zone,
} from './project-text.ts';

const DENSITY = 101_325 / (287.055 * 293.15);
const FAN = 'airflow.flow[2]';
const CO2 = 'contaminants.concentration[1/CO2]';
const close = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));
const withFan = (drive) => ({ paths: [path(-1, 1, 1), path(1, -1, 2, drive)] });
const warningsOf = ({ summary }) => summary.warnings.map(({ message }) => message).join('\n');
const stay = (from, to) => `3 0 visit\n\n00:00:00 0 0 0 0\n${from}:00 1 0 0 0\n${to}:00 0 0 0 0`;
const person = (days, count = 1) => `1 1 ${count} -1\n\n${days}\nCO2 0 1e-5 0 0`;
const always = (occupancy) => `${occupancy} `.repeat(12);
const sensor = (measure) => control('sns', `0 1 0 0 1 1 ${measure} 0 0 0 0 none`);

describe('H2O', () => {
  const project = { contaminants: 1, species: [species('H2O', { outdoor: 0.02 })] };
  const H2O = 'contaminants.concentration[1/H2O]';

  test('comes from the weather file, before any species file', async () => {
    const ctm = 'SpeciesFile ContamW 2.0\n\n1/1 1/1 1\nH2O\n1/1 0:00:00 0.01\n1/1 24:00:00 0.01\n';
    const files = { wth: 'a.wth', ctm: 'a.ctm' };
    const { at } = await runProject(
      { ...project, files },
      { from: '01-01 12:00', to: '01-01 12:10' },
      { 'a.wth': WTH, 'a.ctm': ctm },
    );
    expect(at(H2O)).toBeCloseTo(0.003 / 1.003, 8);
  });

  test('comes from the steady weather, unless its humidity is 0', async () => {
    const humid = await runProject({ ...project, weather: '293.15 101325 0 0 0.5 2' });
    expect(humid.at(H2O)).toBeCloseTo(0.00724, 4);
    expect((await runProject(project)).at(H2O)).toBeCloseTo(0.02, 8);
  });
});

describe('the network', () => {
  test('takes azimuths as written, whatever relative north is', async () => {
    const { at } = await runProject(
      {
        north: 90,
        weather: '293.15 101325 4 90 0 2',
        windProfiles: ['3 1 walls\n\n0 0.8\n180 -0.4\n360 0.8'],
        paths: [path(-1, 1, 1, { flags: 1, profile: 1, wind: '0 1 90' })],
      },
      { record: ['airflow.pressure'] },
    );
    expect(at('airflow.pressure[1]')).toBeCloseTo(0.5 * DENSITY * 16 * 0.8, 4);
  });

  test('with Tadj passes 13.85 % more air at −20 °C through a leak, as ContamX does', async () => {
    const { at } = await runProject({
      tadj: 1,
      weather: '253.15 101325 0 0 0 2',
      elements: ['23 plr_fcn leak\n\n1e-6 0.01 0.65'],
      zones: [zone({ flags: 2, pressure: -10 })],
      paths: [path(-1, 1, 1, { height: 0 })],
    });
    expect(at('airflow.flow[1]') / (0.01 * 10 ** 0.65)).toBeCloseTo(1.1385, 3);
  });

  test('in a pressurisation test loses standard air at 50 Pa, whatever the weather', async () => {
    const { at } = await runProject({
      airflow: 4,
      weather: '263.15 90000 9 0 0 2',
      elements: ['23 plr_qcn leak\n\n1 0.01 0.5'],
      zones: [zone(), zone({ height: 9 })],
      paths: [
        path(-1, 1, 1, { flags: 1, wind: '7 0 -1' }),
        path(2, -1, 1, { height: 10 }),
        path(1, 2, 1),
      ],
    });
    const each = 0.01 * DENSITY * Math.sqrt(50);
    expect(['airflow.flow[1]', FAN, 'airflow.flow[3]', 'test.leakage'].map((it) => at(it))).toEqual(
      close([-each, each, 0, 2 * each], 6),
    );
  });

  test('makes up with clean air what leaves a zone of constant pressure', async () => {
    const { at, summary } = await runProject({
      contaminants: 1,
      zones: [zone({ flags: 2, pressure: 4 })],
      paths: [path(1, -1, 1)],
      sourceElements: ['CO2 ccf breath\n\n1e-5 0 0 0'],
      sources: [source(1)],
    });
    expect(at(CO2)).toBeCloseTo(1e-5 / 0.02, 8);
    expect(summary.balances.CO2.relativeDefect).toBeLessThan(1e-9);
  });
});

describe('time', () => {
  test('under daylight saving, week schedules begin the next day at 23:00, but people do not', async () => {
    const { column } = await runProject(
      {
        files: { wth: 'a.wth' },
        contaminants: 1,
        days: [day({ '00:00': 0.5, '24:00': 0 }), day({ '00:00': 1, '24:00': 0 })],
        weeks: [week(1, 1, 2, 1)],
        occupancies: [stay('23:00', '23:30')],
        people: [person(`0 0 0 0 0 0 0 1 0 0 0 0`)],
        ...withFan({ week: 1 }),
      },
      { from: '01-01 22:00', to: '01-02 00:30', step: '30 min', reportStep: '30 min' },
      { 'a.wth': WTH.replace('2\t8\t0', '2\t8\t1') },
    );
    expect(column(FAN)).toEqual(close([0.05, 0.05, 0.1, 0.1, 0.1]));
    expect(column(CO2)).toEqual(close([0, 0, 1e-4, 0, 0]));
  });

  test('two points at one time are a jump', async () => {
    const days = ['4 1 1 0 jump\n\n00:00:00 0\n00:10:00 0.2\n00:10:00 1\n00:20:00 0'];
    const { column } = await runProject({ days, weeks: [week(1)], ...withFan({ week: 1 }) });
    expect(column(FAN).slice(0, 4)).toEqual(close([0.01, 0.02, 0.05, 0]));
  });

  test('a schedule only starts a power-law source, and only once', async () => {
    const emit = (points) =>
      runProject({
        days: [day(points, 1)],
        weeks: [week(1)],
        sourceElements: ['CO2 plm paint\n\n1e-6 0.5 600 0 0'],
        sources: [source(1, { week: 1 })],
      });
    const ramped = await emit({ '00:00': 0, '00:20': 1, '00:30': 0, '00:40': 0, '24:00': 1 });
    expect(ramped.column(CO2)).toEqual((await emit({ '00:00': 1, '24:00': 1 })).column(CO2));
    expect(ramped.at(CO2)).toBeGreaterThan(0);
  });

  test('an occupancy sensor counts the people of the step before', async () => {
    const { column } = await runProject({
      controls: [sensor(5)],
      occupancies: [stay('00:05', '00:20'), stay('00:10', '00:15')],
      people: [person(always(1), 2), person(always(2))],
      ...withFan({ control: 1 }),
    });
    expect(column(FAN).slice(0, 6)).toEqual(close([0, 0, 0.2, 0.3, 0.2, 0]));
  });
});

describe('untidy files', () => {
  test('a project runs with a value after a name, and a node without a name', async () => {
    const { at, summary } = await runProject({
      species: [species('CO2 0.5')],
      controls: ['set 1 0 0 0 0\nA node\n0.5'],
      ...withFan({ control: 1 }),
    });
    expect([at(FAN), at(CO2)]).toEqual(close([0.05, 0]));
    expect(summary.notes.join()).toMatch(/what follows the name CO2/);
  });

  test.each([
    [WTH.replaceAll('\t0\t0\n', '\t0\t0\t71\n'), /a.wth:8: .*surplus values/],
    [WTH.replace(/1\/1\t24[^]*/, ''), /a.wth:9: the file ends before/],
    [WTH.replace('1/1\t24', '2/29\t24'), /a.wth:10: .*29 February/],
  ])('a weather file gives the same, with a warning (%#)', async (text, warning) => {
    const play = (it) =>
      runProject({ files: { wth: 'a.wth' } }, { record: ['weather.windSpeed'] }, { 'a.wth': it });
    const untidy = await play(text);
    expect(untidy.column('weather.windSpeed')).toEqual(
      (await play(WTH)).column('weather.windSpeed'),
    );
    expect(warningsOf(untidy)).toMatch(warning);
  });

  test('a species file that ends early serves up to its last row, and no further', async () => {
    const files = {
      'a.ctm': 'SpeciesFile ContamW 2.0\n\n1/1 1/2 1\nCO2\n1/1 0:00:00 0\n1/1 1:00:00 0.001\n',
    };
    const project = { files: { ctm: 'a.ctm' }, contaminants: 1 };
    expect((await runProject(project, {}, files)).at(CO2)).toBeCloseTo(0.001, 8);
    await expect(runProject(project, { to: '01-01 01:05' }, files)).rejects.toThrow(
      /no values for 01-01 after 01:00/,
    );
  });

  test('what version 3.5 has not been seen to hold is refused by name', async () => {
    const text = projectText({ version: 3.5 }).replace('0 0 0 ! controls', '1 0 0 ! controls');
    await expect(runProject({}, {}, { 'test.prj': text })).rejects.toThrow(
      /the control programs of version 3.5 cannot be read/,
    );
  });

  test('a sensor that cannot be fed says what it measures', async () => {
    const project = { controls: [sensor(9)], ...withFan({ control: 1 }) };
    await expect(runProject(project)).rejects.toThrow(/a sensor of the measure 9/);
  });
});

const terminal = (place) =>
  `0 1 ${place} 0 0 0 0 1 0 0 1 293.15 0 162 -1 0 0 2 0 0 T: 0 0 0 0 -1 0 0.05 0.05 0 0.5 0.3 0.8 0 4 4 1`;

test.each([
  ['negative', { controls: [control('set', '-0.5')], ...withFan({ control: 1 }) }],
  ['burst', { sourceElements: ['CO2 brs puff\n\n1e-3 0'], sources: [source(1)] }],
  [
    'occupant',
    { contaminants: 1, occupancies: [stay('00:05', '00:20')], people: [person(always(1))] },
  ],
  [
    'leak',
    {
      ductElements: ['23 dct_cmf fan\n\n0.1 4\n0.2 0.6 0.05 0.2 0.2 0 1 250\n0 4 4 2 4 4 0 0'],
      junctions: [terminal(-1), terminal(1)],
      ducts: ['0 1 2 1 0 0 0 4 5 0.05 0.05 0 -1 0 0 0'],
    },
  ],
])('a run that departs from ContamX says so: %s', async (word, project) => {
  expect(warningsOf(await runProject(project))).toMatch(new RegExp(`${word}.*ContamX`));
});
