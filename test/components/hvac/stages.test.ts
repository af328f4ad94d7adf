import { describe, expect, it } from 'vitest';
import { record, steadyScenario } from './rig.ts';

const FAN = { use: 'fan/curve', power: 0 };

/** A room with a steady load in W, positive for heating, under one unit. */
function serve(load, temperature, unit) {
  return record(
    steadyScenario({
      weather: { temperature, dewPoint: -25 },
      zones: { room: { thermostat: { heating: 21, cooling: 24 }, gains: { sensible: -load } } },
      loops: {
        unit: { type: 'heatPump', zones: { room: { flow: 0.35 } }, supplyFan: FAN, ...unit },
      },
      record: ['hvac.coilHeat', 'hvac.fanFlow'],
    }),
  );
}

describe.each(['cycling', 'continuous'])('with a %s fan', (fanMode) => {
  const heatPump = {
    fanMode,
    coolingCoil: 'none',
    heatingCoil: { use: 'coil/heat-pump', capacity: 6000, cop: 3.5 },
    backupCoil: { use: 'coil/electric', capacity: 6000 },
  };
  const BACKUP = 'hvac.coilHeat[unit/backupCoil]';

  it('keeps the backup off while the heat pump can meet the load', async () => {
    const both = await serve(700, 8.3, heatPump);
    const alone = await serve(700, 8.3, { ...heatPump, backupCoil: 'none' });
    expect(Math.max(...both.series(BACKUP))).toBe(0);
    expect(both.metric('energy.electricity')).toBeCloseTo(alone.metric('energy.electricity'), 3);
  });

  it('has the backup give only what the heat pump lacks', async () => {
    const { last } = await serve(8000, 8.3, heatPump);
    expect(last('hvac.coilHeat[unit/heatingCoil]') / 6000).toBeCloseTo(1, 2);
    expect(last(BACKUP) / 2000).toBeCloseTo(1, 2);
  });

  it('has the backup give all while the heat pump is locked out', async () => {
    const { last } = await serve(700, -20, heatPump);
    expect(last(BACKUP)).toBeCloseTo(700, 1);
    if (fanMode === 'cycling') expect(last('hvac.fanFlow[unit]')).toBeLessThan(0.06);
  });

  it('keeps a compressor at its low speed while that can meet the load', async () => {
    const cool = async (cop) => {
      const lowSpeed = { capacityRatio: 0.5, cop: 5 };
      const coolingCoil = { use: 'coil/dx', capacity: 6000, flow: 0.35, cop, lowSpeed };
      const unit = { fanMode, coolingCoil, heatingCoil: 'none', backupCoil: 'none' };
      return (await serve(-1000, 35, unit)).metric('energy.electricity');
    };
    const used = await cool(2);
    expect(used).toBeGreaterThan(5);
    expect(used).toBeCloseTo(await cool(4), 6);
  });
});
