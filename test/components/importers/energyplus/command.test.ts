import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stepwell } from '../../../cli/command.ts';
import { scratchFolder } from '../../../scratch-folder.ts';
import { epwText } from '../../weather/epw-text.ts';
import { lineWith, office } from './samples.ts';

const DESIGN_DAY = `SizingPeriod:DesignDay, Hot, 7, 21, SummerDesignDay, 33, 10, , , Wetbulb, 23, , , , ,
  99000, 4, 230, No, No, No, ASHRAETau, , , 0.45, 2.05;`;

const folderWith = (idf) => scratchFolder({ 'in.idf': idf, 'site.epw': epwText({ day: 9 }) });

test('the imported scenario runs to the same result as its IDF', async () => {
  const path = folderWith(office() + DESIGN_DAY);
  const run = async (file) => {
    const out = path(`${file}.results`);
    const { status, stderr } = await stepwell(
      'run',
      path(file),
      '--weather',
      path('site.epw'),
      '--out',
      out,
    );
    expect(status, stderr).toBe(0);
    return readFileSync(`${out}/timeseries.csv`, 'utf8');
  };
  await stepwell('import', path('in.idf'), '--out', path('office.yaml'));
  const direct = await run('in.idf');
  expect(direct.trim().split('\n')).toHaveLength(1 + 3 * 24);
  expect(await run('office.yaml')).toBe(direct);
  expect(readFileSync(path('office.yaml'), 'utf8')).toContain(
    'thermostat: { heating: 20, cooling: 26 }',
  );
});

test('without weather, it says what to give', async () => {
  const { status, stderr } = await stepwell('run', folderWith(office())('in.idf'));
  expect(status).toBe(2);
  expect(stderr).toContain('--weather FILE');
});

test.each([
  ['out of plane', '8, 6, 0, 8, 6, 3;', '8, 6, 0, 8.5, 6, 3;'],
  ['must be above 0', 'Rough, 0.1,', 'Rough, -0.1,'],
])(
  'the fault "%s", which the building finds, has the line of the IDF',
  async (message, from, to) => {
    const path = folderWith(office().replace(from, to));
    const { status, stderr } = await stepwell('run', path('in.idf'), '--weather', path('site.epw'));
    expect(status).toBe(2);
    expect(stderr).toMatch(new RegExp(`in.idf:${lineWith(office(), from)}: .*${message}`));
  },
);
