import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../scratch-folder.ts';
import { stepwell } from './command.ts';

describe('stepwell init and check', () => {
  it('write a scenario and a component that pass and run together', async () => {
    const path = scratchFolder();
    await stepwell('init', path('scenario.yaml'));
    await stepwell('init', path('drum.ts'));
    const drum = ['--scenario', path('scenario.yaml'), '--role', 'drum', '--set', 'mass=900 kg'];
    const { status, stdout } = await stepwell('check', path('drum.ts'), ...drum);
    expect(status).toBe(0);
    expect(stdout.match(/passed/g)).toHaveLength(6);
  });

  it('exit with 1 for a component that fails, and say why', async () => {
    const code = readFileSync('examples/water-drum.ts', 'utf8').replace(
      /state\('water'.*\)/,
      '[20]',
    );
    const { status, stdout } = await stepwell(
      'check',
      scratchFolder({ 'drum.js': code })('drum.js'),
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /FAILED +repeated steps +After steps that were discarded, in step 1, air/,
    );
  });

  it('overwrite nothing', async () => {
    const file = scratchFolder({ 'mine.ts': 'mine' })('mine.ts');
    expect((await stepwell('init', file)).status).toBe(2);
    expect(readFileSync(file, 'utf8')).toBe('mine');
  });
});
