import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { importFile } from '../../../../src/scenario/import.ts';
import { toYaml } from '../../../../src/scenario/to-yaml.ts';
import { importers } from '../../../../components/importers/formats.ts';
import { scratchFolder } from '../../../scratch-folder.ts';
import { epwText } from '../../weather/epw-text.ts';
import {
  control,
  CVF,
  day,
  DVF,
  ELEMENTS,
  path,
  projectText,
  runProject,
  source,
  species,
  week,
  WTH,
  zone,
} from './project-text.ts';
import { runRows } from './rows.ts';

const DENSITY = 101_325 / (287.055 * 293.15);
const FAN = 'airflow.flow[2]';
const CO2 = 'contaminants.concentration[1/CO2]';
const close = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));
const withFan = (drive) => ({ paths: [path(-1, 1, 1), path(1, -1, 2, drive)] });
const emitting = {
  sourceElements: ['CO2 ccf breath\n\n1e-5 0 0 0'],
  sources: [source(1, { multiplier: 2 })],
};
/** The fan's flow tells the day type: a hundredth of it. */
const byDayType = {
  days: Array.from({ length: 12 }, (_, i) => day({ '00:00': (i + 1) / 10, '24:00': 0 })),
  weeks: [week(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)],
  ...withFan({ week: 1 }),
};

describe('a run', () => {
  test.each([3.1, 3.2, 3.3, 3.4, 3.5])(
    'of version %s records flows and concentrations at every step',
    async (version) => {
      const { names, times, at, summary } = await runProject({ version, ...emitting });
      expect(names).toEqual(['airflow.flow[1]', FAN, CO2]);
      expect(times).toHaveLength(12);
      expect(summary.run.warmupRepeats).toBe(0);
      expect(at('airflow.flow[1]')).toBeCloseTo(0.1, 7);
      expect(at(CO2, 300)).toBeCloseTo(2e-5 / ((100 * DENSITY) / 300 + 0.1), 11);
    },
  );

  test('starts at its own time, and takes schedules from just before the end of each step', async () => {
    const { column, summary } = await runProject({
      dates: 'Jan01 00:00:00 Mar03 07:50:00 Mar03 08:10:00',
      days: [
        day({ '00:00': 0.5, '08:00': 1, '24:00': 1 }),
        day({ '00:00': 0, '08:00': 0, '08:20': 1, '24:00': 1 }, 1),
      ],
      weeks: [week(1), week(2)],
      paths: [path(-1, 1, 1), path(1, -1, 2, { week: 1 }), path(1, -1, 2, { week: 2 })],
    });
    expect(summary.run.start).toMatch(/03-03T07:50/);
    expect(column(FAN)).toEqual(close([0.05, 0.05, 0.1, 0.1]));
    expect(column('airflow.flow[3]')).toEqual(close([0, 0, 0.025, 0.05]));
  });

  test("starts on the project's day type, whatever dates and step the options give", async () => {
    const options = { from: '06-01', to: '06-04', step: '24 h' };
    const { column } = await runProject(
      { ...byDayType, weather: '293.15 101325 0 0 0 6' },
      options,
    );
    expect(column(FAN)).toEqual(close([0.06, 0.07, 0.01, 0.02]));
  });

  test('of a steady project is one row, or as many as the options ask for', async () => {
    const project = { airflow: 0, contaminants: 1, ...emitting };
    expect((await runProject(project)).column(CO2)).toEqual(close([2e-4], 10));
    const options = { from: '01-01', to: '01-01', step: '5 min', reportStep: '5 min' };
    expect((await runProject(project, options)).column(CO2)).toEqual(
      close(Array(288).fill(2e-4), 10),
    );
  });

  test('with steady airflow holds the flows while the contaminants change', async () => {
    const schedule = { days: [day({ '00:00': 0.5, '00:10': 1, '24:00': 1 })], weeks: [week(1)] };
    const { at } = await runProject({
      airflow: 0,
      ...schedule,
      ...withFan({ week: 1 }),
      ...emitting,
    });
    expect(at(FAN)).toBeCloseTo(0.05);
    expect(at(CO2)).toBeGreaterThan(at(CO2, 3000));
  });

  test('of the imported scenario gives the same', async () => {
    const at = scratchFolder({
      'a.prj': projectText({ ...byDayType, ...emitting, files: { wth: 'a.wth' } }),
      'a.wth': WTH,
    });
    writeFileSync(at('a.yaml'), toYaml((await importFile(at('a.prj'), importers, {})).data));
    const [direct, imported] = [await runRows(at('a.prj')), await runRows(at('a.yaml'))];
    expect(imported.column(CO2)).toEqual(direct.column(CO2));
  });
});

describe('files', () => {
  const twoDays = {
    from: '01-01',
    to: '01-02',
    step: '12 h',
    record: [FAN, 'weather.outdoorTemperature'],
  };

  test('the weather is found by its base name, and gives day types and end-of-step values', async () => {
    // The second day has daylight saving, so it ends at 01:00 of the third.
    const project = { ...byDayType, files: { wth: 'I:\\Old Disk\\SITE.WTH' } };
    const { column } = await runProject(project, twoDays, { 'site.wth': WTH });
    expect(column(FAN)).toEqual(close([0.08, 0.08, 0.03, 0.04]));
    expect(column('weather.outdoorTemperature')).toEqual(close([8.85, 20.85, 8.85, -3.15], 5));
  });

  test('--weather stands in for a missing file, in either format', async () => {
    const project = { ...byDayType, files: { wth: 'gone.wth' } };
    const files = { 'b.wth': WTH, 'b.epw': epwText() };
    await expect(runProject(project)).rejects.toThrow(
      /test.prj:8: the weather file "gone.wth".*--weather FILE/,
    );
    expect((await runProject(project, { weather: 'b.wth' }, files)).at(FAN)).toBeCloseTo(0.08);
    const { at, summary } = await runProject(project, { weather: 'b.epw' }, files);
    expect(at(FAN)).toBeCloseTo((new Date(`${summary.run.start}Z`).getUTCDay() + 1) / 100);
  });

  test('values files drive paths, directly or through a node', async () => {
    const { column } = await runProject(
      {
        files: { cvf: 'a.cvf', dvf: 'a.dvf' },
        controls: [control('dvf', 'speed')],
        paths: [
          path(-1, 1, 1),
          path(1, -1, 2, { column: '1 speed' }),
          path(1, -1, 2, { control: 1 }),
        ],
      },
      { to: '01-01 00:15' },
      { 'a.cvf': CVF, 'a.dvf': DVF },
    );
    expect(column(FAN)).toEqual(close([0.01, 0.02, 0.03]));
    expect(column('airflow.flow[3]')).toEqual(close([0.05, 0.05, 0.2]));
  });

  test('a values file that is missing, or too short, says what to do', async () => {
    const project = { files: { cvf: 'C:\\old.cvf' }, ...withFan({ column: '1 speed' }) };
    await expect(runProject(project, {}, { 'new.cvf': CVF })).rejects.toThrow(
      /:10: .*"old.cvf".*present name.*has new.cvf/,
    );
    await expect(runProject(project, { to: '01-03' }, { 'old.cvf': CVF })).rejects.toThrow(
      /no values for 1\/3/,
    );
  });

  test('a species file gives the outdoor air of the species that it has', async () => {
    const ctm = 'SpeciesFile ContamW 2.0\n\n1/1 1/1 1\nCO2\n1/1 0:00:00 0\n1/1 24:00:00 0.024\n';
    const project = {
      files: { ctm: 'a.ctm' },
      contaminants: 1,
      species: [species('CO2'), species('radon', { outdoor: 5e-4 })],
    };
    const { at } = await runProject(project, {}, { 'a.ctm': ctm });
    expect([at(CO2), at('contaminants.concentration[1/radon]')]).toEqual(close([1e-3, 5e-4], 10));
  });
});

describe('the network', () => {
  const dropAcross = async (element) => {
    const project = { elements: [`23 ${element.replace(' ', ' e\n\n')}`, ELEMENTS[1]] };
    return -(await runProject(project, { record: ['airflow.pressure'] })).at('airflow.pressure[1]');
  };

  test.each([
    ['plr_orfc 1 0.02 0.5 0.1 0.3 1 30 0 0', 25 / DENSITY],
    ['plr_qcn 1 0.02 0.5', 25 / DENSITY ** 2],
    ['plr_bdf 1 0.02 0.5 0 0.5', 25],
    ['qfr_fab 10 500', 6],
    ['csf_psf 4 0 0\n0 0\n0.05 2\n0.1 7\n0.2 20', 7],
    ['dor_door 1 0.02 0.5 0.01 2 0.01 1 0 0 0', 12.5 / DENSITY],
  ])('%j resists the fan as its law says', async (element, drop) => {
    expect(await dropAcross(element)).toBeCloseTo(drop, 3);
  });

  test('wind presses by the angle between its direction and the wall', async () => {
    const { at } = await runProject(
      {
        weather: '293.15 101325 4 135 0 2',
        windProfiles: ['3 1 walls\n\n0 0.8\n180 -0.4\n360 0.8'],
        paths: [path(-1, 1, 1, { flags: 1, profile: 1, wind: '0 0.5 90' })],
      },
      { record: ['airflow.pressure'] },
    );
    expect(at('airflow.pressure[1]')).toBeCloseTo(0.5 * DENSITY * 16 * 0.5 * 0.5, 4);
  });

  test('an air handler takes its least outdoor air, and filters particles by size', async () => {
    const { at } = await runProject({
      contaminants: 1,
      species: [
        species('CO2', { outdoor: 1e-3 }),
        species('dust', { outdoor: 1e-3, diameter: 1e-6 }),
      ],
      days: [day({ '00:00': 0.1, '24:00': 0.1 })],
      weeks: [week(1)],
      filterElements: [
        'pf0 1 0.1 100 0 0 merv\n\n4 6\n1e-7 0.1\n1e-6 0.5\n3e-6 0.8\n1e-5 0.8',
        'spf 1 0.1 100 0 0 twice\n\n2\n1 1',
      ],
      filters: ['2 2\n0 0\n0 0'],
      handlers: ['2 3 4 5 6 -1 unit\n'],
      zones: [zone(), zone({ flags: 10, volume: 0 }), zone({ flags: 10, volume: 0 })],
      paths: [
        path(-1, 1, 1),
        path(3, 1, 0, { flags: 8, flow: 0.2 }),
        path(1, 2, 0, { flags: 8, flow: 0.2 }),
        path(2, 3, 0, { flags: 16, week: 1, flow: 0.05 }),
        path(-1, 3, 0, { flags: 32, filter: 1 }),
        path(2, -1, 0, { flags: 64 }),
      ],
    });
    expect([4, 5, 6].map((number) => at(`airflow.flow[${number}]`))).toEqual(
      close([0.15, 0.05, 0.05]),
    );
    expect([at(CO2), at('contaminants.concentration[1/dust]')]).toEqual(close([1e-3, 0.25e-3]));
  });

  test("a terminal's damper adds to its loss", async () => {
    const terminal = (place, schedule) =>
      `0 1 ${place} 0 0 ${schedule} 0 1 0 0 1 293.15 0 162 -1 0 0 2 0 0 T: 0 0 0 0 -1 0 0.05 0.05 0 0.5 0.3 0.8 0 4 4 1`;
    const { at } = await runProject(
      {
        days: [day({ '00:00': 0.25, '24:00': 0.25 })],
        weeks: [week(1)],
        ductElements: ['23 dct_cmf fan\n\n0.1 4\n0.2 0.6 0.05 0.2 0.2 0 0 1\n0 4 4 2 4 4 0 0'],
        junctions: [terminal(-1, 0), terminal(1, 1)],
        ducts: ['0 1 2 1 0 0 0 4 5 0.05 0.05 0 -1 0 0 0'],
      },
      { record: ['airflow.pressureDrop'] },
    );
    expect(at('airflow.pressureDrop[T2]')).toBeCloseTo((3.8 * 0.01) / (2 * DENSITY * 0.05 ** 2), 4);
  });
});

test('occupants emit where and when they are in, and reactions run in their zones', async () => {
  const { at, summary } = await runProject({
    species: [species('CO2'), species('B')],
    reactions: ['2 change\n\nCO2 CO2 -1e-3\nB CO2 1e-3'],
    zones: [zone({ reaction: 1 })],
    paths: [path(-1, 1, 1)],
    occupancies: ['3 0 visit\n\n00:00:00 0 0 0 0\n00:20:00 1 0 0 0\n00:30:00 0 0 0 0'],
    people: [`1 1 3 -1\n\n${'1 '.repeat(12)}\nCO2 0 1e-5 0 0`],
  });
  expect((at(CO2) + at('contaminants.concentration[1/B]')) * 100 * DENSITY).toBeCloseTo(0.018, 7);
  expect(at(CO2) / at(CO2, 3300)).toBeCloseTo(1 / 1.3, 7);
  expect(summary.metrics['exposure.occupant1.CO2.mean'].value).toBeGreaterThan(0);
});

describe('what is not modelled', () => {
  const unknownElement = { elements: [...ELEMENTS, '23 sup_afe stack\n\n1 0 0\n1 0.5 0'] };
  const unknownNode = { controls: [control('irs', '1 2 3')] };

  test.each([
    [
      { ...unknownElement, paths: [path(-1, 1, 3)] },
      /^3 23 sup_afe/,
      /"stack" is of the type sup_afe/,
    ],
    [{ ...unknownNode, ...withFan({ control: 1 }) }, /^1 irs/, /control node 1 is of the type irs/],
    [
      { sourceElements: ['CO2 sxd slab\n\n1 2'], sources: [source(1)] },
      /sxd/,
      /"slab" is of the type sxd/,
    ],
    [
      {
        filterElements: ['gf0 1 1 1 0 0 coal\n\n0'],
        filters: ['1 1\n0 0'],
        ...withFan({ filter: 1 }),
      },
      /gf0/,
      /"coal" is of the type gf0/,
    ],
    [{ species: [species('H2O', { nonTrace: 1 })] }, /H2O/, /"H2O" changes the air's density/],
    [{ contaminants: 3 }, /^3 30/, /cyclic/],
    [{ version: 3.6 }, /^ContamW/, /version 3.6; 3.1 to 3.5/],
    [{ paths: [path(1, -1, 2)] }, /room/, /node "1" has no path to a known pressure/],
    [{ paths: [path(-1, 7, 1)] }, /^1 0 -1 7/, /there is no zone 7/],
  ])('is refused by name and line (%#)', async (project, lineText, message) => {
    const line =
      projectText(project)
        .split('\n')
        .findIndex((it) => lineText.test(it)) + 1;
    const { message: said } = await runProject(project).catch((error) => error);
    expect(said).toMatch(`test.prj:${line}: `);
    expect(said).toMatch(message);
  });

  test('is listed if nothing uses it', async () => {
    const { summary } = await runProject({ ...unknownElement, ...unknownNode });
    expect(summary.notes.join()).toMatch(/stack \(sup_afe\).*1 irs/);
  });
});
