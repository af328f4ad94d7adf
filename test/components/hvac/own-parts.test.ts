import { readFileSync } from 'node:fs';
import { lastValueFrom, tap } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { simulate } from '../../../src/index.ts';
import { runUntil } from '../../../src/api/simulation.ts';
import { scratchFolder } from '../../scratch-folder.ts';

const room = {
  volume: 100,
  thermostat: { heating: 20, cooling: 24 },
  returnPlenum: 'void',
  infiltration: { airChanges: 1 },
};

/** Two rooms under a plenum, of which one needs cooling and the other reheat. */
const BUILDING = {
  stepwell: 1,
  time: { from: '07-01', to: '07-01', step: 1800 },
  building: {
    zones: {
      hot: { ...room, equipment: { power: 3000 } },
      cold: room,
      void: { volume: 30, infiltration: { airChanges: 1 } },
    },
  },
  components: {
    weather: { use: 'weather/design-day', temperature: 16, relativeHumidity: 0.3 },
    gains: { use: 'gains/scheduled' },
    airflow: { use: 'airflow/scheduled' },
    zones: { use: 'zones/well-mixed' },
    hvac: {
      use: 'hvac/air-loops',
      loops: {
        main: {
          type: 'vav',
          zones: { hot: { flow: 0.4 }, cold: { flow: 0.2 } },
          coolingCoil: { use: 'coil/chilled-water' },
          supplyFan: { use: 'fan/curve', flow: 0.6, power: 600, curve: 'cubeLaw' },
          box: {
            use: 'box/vav',
            minimumFraction: 0.3,
            reheat: { use: 'coil/electric', capacity: 2000 },
          },
        },
      },
    },
    plant: {
      use: 'plant/loops',
      loops: {
        chilledWater: {
          type: 'chilled',
          equipment: { chiller: { use: 'chiller/electric', capacity: 9000 } },
        },
      },
    },
  },
};

const LOOP = 'components.hvac.loops.main';
const CHILLER = 'components.plant.loops.chilledWater.equipment.chiller';

/** `inputs` are units by name, and `outputs` a unit and an expression. */
const equations = (inputs, outputs) => ({
  use: 'equations',
  inputs: Object.fromEntries(Object.entries(inputs).map(([name, unit]) => [name, { unit }])),
  outputs: Object.fromEntries(
    Object.entries<string[]>(outputs).map(([name, [unit, value]]) => [name, { unit, value }]),
  ),
});

/** The metrics, and the last value of each recorded port. */
async function runWith(set, record: string[] = [], options = {}) {
  const out = scratchFolder()('out');
  const summary = await simulate(BUILDING, { set, record, out, ...options });
  const csv = readFileSync(`${out}/timeseries.csv`, 'utf8');
  expect(summary.run.unconvergedSteps).toBe(0);
  expect(summary.balances.heat.relativeDefect).toBeLessThan(1e-4);
  const last = csv.trim().split('\n').at(-1)!.split(',').slice(1).map(Number);
  return {
    energy: (use) => summary.metrics[`energy.electricity.${use}`].value,
    last,
    csv,
    summary,
  };
}

const FAN = `import { defineComponent, input, output } from 'stepwell/component';
export default defineComponent({
  name: 'test/fan',
  ports: () => ({ flowFraction: input('1'), power: output('kW') }),
  create: ({ ports }) => ({ step() { ports.power[0] = 0.6 * ports.flowFraction[0] ** 3; } }),
});`;

describe('a part of your own', () => {
  it('that is the built-in fan written again gives the same result', async () => {
    const own = await runWith({
      [`${LOOP}.supplyFan.use`]: scratchFolder({ 'fan.mjs': FAN })('fan.mjs'),
    });
    const usual = await runWith({});
    for (const use of ['fans', 'cooling', 'heating'])
      expect(own.energy(use) / usual.energy(use)).toBeCloseTo(1, 3);
  });

  it('sets the power of a fan and a chiller', async () => {
    const { energy, last } = await runWith(
      {
        [`${LOOP}.supplyFan`]: equations({}, { power: ['W', '500'] }),
        [CHILLER]: equations({ load: 'W' }, { power: ['W', 'load / 5'] }),
      },
      ['plant.equipmentLoad'],
    );
    expect(energy('fans')).toBeCloseTo(12, 2);
    expect(energy('cooling') / ((24 * last[0]) / 5000)).toBeCloseTo(1, 2);
  });

  it('sets the air that leaves a coil, the economizer and the plenum', async () => {
    const { last } = await runWith(
      {
        [`${LOOP}.coolingCoil`]: equations(
          { setPoint: 'degC' },
          { outletTemperature: ['degC', '15'] },
        ),
        [`${LOOP}.economizer`]: equations({}, { outdoorFraction: ['1', '0.25'] }),
        [`${LOOP}.plenum`]: equations(
          { inletTemperature: 'degC' },
          { outletTemperature: ['degC', 'inletTemperature'] },
        ),
      },
      [
        'hvac.fanInletTemperature',
        'hvac.outdoorFlow',
        'hvac.fanFlow',
        'zones.temperature[void]',
        'zones.temperature[hot]',
      ],
    );
    expect(last[0]).toBeCloseTo(15, 2);
    expect(last[1] / last[2]).toBeCloseTo(0.25, 3);
    expect(last[3]).toBeCloseTo(16, 1);
    expect(last[4]).toBeCloseTo(24, 1);
  });

  it('controls each box with an instance of its own', async () => {
    const box = equations(
      {
        zoneTemperature: 'degC',
        coolingSetPoint: 'degC',
        heatingSetPoint: 'degC',
        minimumFlow: 'kg/s',
        maximumFlow: 'kg/s',
      },
      {
        massFlow: [
          'kg/s',
          'clamp(0.1 * (zoneTemperature - coolingSetPoint), minimumFlow, maximumFlow)',
        ],
        reheat: ['W', 'max(400 * (heatingSetPoint - zoneTemperature), 0)'],
      },
    );
    const record = ['zones.temperature[hot]', 'zones.temperature[cold]', 'hvac.supplyFlow[hot]'];
    const { last, energy, summary } = await runWith({ [`${LOOP}.box`]: box }, record);
    expect(last[2]).toBeCloseTo(0.1 * (last[0] - 24), 3);
    expect(energy('heating') / (24 * 0.4 * (20 - last[1]))).toBeCloseTo(1, 2);
    expect(summary.components.map(({ role }) => role).slice(-2)).toEqual([
      'hvac-main-box',
      'hvac-main-box-2',
    ]);
  });

  it('may have an input under another name, as an FMU does', async () => {
    const chiller = equations({}, { power: ['W', 'u / 5'] });
    const inputs = { u: { unit: 'W', from: 'load' } };
    const { energy, last } = await runWith({ [CHILLER]: { ...chiller, inputs } }, [
      'plant.equipmentLoad',
    ]);
    expect(energy('cooling') / ((24 * last[0]) / 5000)).toBeCloseTo(1, 2);
  });

  it('is taken up again from a checkpoint', async () => {
    const set = { [CHILLER]: equations({ load: 'W' }, { power: ['W', 'load / 5'] }) };
    const record = ['plant.equipmentLoad'];
    const whole = await runWith(set, record);
    const out = scratchFolder()('out');
    const pause = new AbortController();
    const last = await lastValueFrom(
      runUntil(BUILDING, { set, record, out }, pause.signal).pipe(
        tap((event) => event.type === 'step' && event.time > 40_000 && pause.abort()),
      ),
    );
    expect(last.type).toBe('checkpoint');
    const { metrics } = await simulate(BUILDING, { set, record, resume: out });
    expect(metrics).toEqual(whole.summary.metrics);
    expect(readFileSync(`${out}/timeseries.csv`, 'utf8')).toBe(whole.csv);
  });

  it.each([
    [
      'supplyFan',
      equations({}, { watts: ['W', '1'] }),
      'needs the output "power", in W. Its inputs may be volumeFlow',
    ],
    [
      'duct',
      { ...equations({}, { power: ['W', '1'] }), like: 'duct/adiabatic' },
      'cannot be a part of your own',
    ],
  ])('as a %s is refused if it does not fit', async (key, part, fault) => {
    await expect(runWith({ [`${LOOP}.${key}`]: part })).rejects.toThrow(fault);
  });
});

it('draws air into a return duct from the zone around it', async () => {
  const { last } = await runWith({ [`${LOOP}.returnDuct`]: { zone: 'outdoors', leakage: 0.25 } }, [
    'hvac.returnTemperature',
    'zones.temperature[void]',
  ]);
  expect(last[0]).toBeCloseTo((last[1] + 0.25 * 16) / 1.25, 1);
});
