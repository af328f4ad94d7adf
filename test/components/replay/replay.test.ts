import { describe, expect, it } from 'vitest';
import { collect, failure } from '../../master/mocks.ts';
import { scratchFolder } from '../../scratch-folder.ts';

function playing(csv, time, rest = {}) {
  const file = scratchFolder({ 'data.csv': csv })('data.csv');
  return { time, components: { data: { use: 'replay', file, ...rest } } };
}

async function played(...given) {
  return (await collect(playing(...given))).rows.map(({ values }) => values[0]);
}

describe('replay', () => {
  const csv = 'time,load (W)\n60,10\n120,20\n180,60\n';

  it('holds means over their intervals, and keeps the integral at any step', async () => {
    expect(await played(csv, { duration: 120, step: 30 })).toEqual([10, 10, 20, 20]);
    expect(await played(csv, { duration: 180, step: 90 })).toEqual([40 / 3, 140 / 3]);
  });

  it('joins instants by straight lines', async () => {
    const ramp = 'time,x\n2020-03-01 00:00,0\n2020-03-01 12:00,12\n2020-03-02 00:00,0\n';
    const time = { from: '03-01', to: '03-01', step: '8 h', reportStep: '8 h' };
    expect(await played(ramp, time, { rows: 'instants' })).toEqual([4, 10, 4]);
  });

  it('stands in for each role of case 600', async () => {
    const roles = ['weather', 'gains', 'envelope', 'airflow', 'zones', 'hvac'];
    const set = { 'time.warmup': false, 'coupling.tolerance.temperature': 1e-7 };
    const day = (options) =>
      collect('scenarios/bestest/600.yaml', { to: '01-01', reportStep: 600, set, ...options });
    const run = scratchFolder()();
    const first = await day({ out: run, record: roles.map((role) => `${role}.*`) });
    for (const role of roles) {
      const watched = role === 'zones' ? 'envelope.zoneHeat[room]' : 'zones.controlHeat[room]';
      const { rows } = await day({
        use: { [role]: 'replay' },
        set: { ...set, [`components.${role}.run`]: run },
        record: [watched],
      });
      const expected = first.rows.map(({ values }) => values[first.columns.indexOf(watched)]);
      const errors = rows.map(({ values }, i) => Math.abs(values[0] - expected[i]));
      // A row is a mean, so the start values differ a little. By noon the room has forgotten them.
      expect(Math.max(...errors.slice(72)), role).toBeLessThan(0.01);
    }
  });

  it('lists what is missing and what is left over when its ports do not fit', async () => {
    const file = scratchFolder({ 'data.csv': 'time,drybulb (degC)\n1e9,5\n' })('data.csv');
    const options = { use: { weather: 'replay' }, set: { 'components.weather.file': file } };
    const message = await failure('scenarios/bestest/600.yaml', options);
    expect(message).toContain('nothing feeds envelope.outdoorTemperature');
    expect(message).toContain('left over, as nothing takes them: weather.drybulb.');
  });

  it.each([
    ['when,x\n1,1', 'data.csv:1: it needs a header'],
    ['time,x\n600,1\n1200,', 'data.csv:3: "" under x is not a number'],
    ['time,x\n600,1\n600,2', 'data.csv:3: its time must be later'],
    ['time,x\n600,1,2', 'data.csv:2: this row has 3 cells'],
    ['time,x\n2017-02-30T00:00,1', 'is not a local standard time'],
    ['time,x[a] (W),x[b] (kW)\n600,1,1', 'x[b] clashes with another column'],
    ['time,other.x\n600,1', 'no column of the role "data"'],
    ['time,x\n600,1', 'runs from 0 s to 600 s, but 0 s to 1200 s is needed'],
  ])('explains %j', async (text, message) => {
    expect(await failure(playing(text, { duration: 1200 }))).toContain(message);
  });
});
