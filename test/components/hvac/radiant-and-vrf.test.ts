import { describe, expect, it } from 'vitest';
import { Slab } from '../../../components/hvac/air-loops/radiant/slab.ts';
import { draftMemory } from '../../../src/component/index.ts';
import { simulate } from '../../../src/index.ts';
import { office } from '../importers/energyplus/samples.ts';
import { runWhole } from '../importers/energyplus/whole/run.ts';

const layer = (resistance, heatCapacity) => ({
  material: '',
  thickness: 0.1,
  resistance,
  heatCapacity,
});

it("shares a steady source's heat between the faces by their conductances", () => {
  const slab = new Slab([layer(0.3, 2e4), layer(0.1, 1e4)], 1, draftMemory());
  for (let step = 0; step < 200; step++) {
    slab.prepare(900, 10, 22);
    slab.advance(40);
  }
  expect([slab.outsideFlux, slab.insideFlux]).toEqual([
    expect.closeTo(10, 6),
    expect.closeTo(30, 6),
  ]);
  expect(slab.idleTemperature + 40 * slab.resistance).toBeCloseTo(19 + 40 * 0.075, 6);
});

describe('a radiant system of a file', () => {
  const heated = (type, fields) =>
    `${office().replace('HVACTemplate:Zone:IdealLoadsAirSystem, Room, Band;', '')}
    ConstructionProperty:InternalHeatSource, Cables, Shell, 2;
    Schedule:Constant, Hot, , 60;
    ZoneHVAC:EquipmentConnections, Room, List, , , Air;
    ZoneHVAC:EquipmentList, List, , ${type}, Heat, 1, 1;
    ${type}, Heat, On, Room, ${fields};`;

  it.each([
    [
      'ZoneHVAC:LowTemperatureRadiant:Electric',
      'Slab, , 500, , , , , 2, Hot',
      'electricity',
      12,
      12,
    ],
    [
      'ZoneHVAC:HighTemperatureRadiant',
      ', 500, , , NaturalGas, 0.8, 0.6, 0, 0.1, , 2, Hot, 0, Slab, 1',
      'gas',
      15,
      7.2,
    ],
  ])('%s is metered, and warms the faces', async (type, fields, fuel, used, toFaces) => {
    const { metric, summary } = await runWhole(heated(type, fields));
    const { terms, relativeDefect } = summary.balances.heat;
    expect(metric(`energy.${fuel}.heating`)).toBeCloseTo(used);
    expect(terms.find(({ name }) => name === 'faceHeat').total / 3.6e6 / toFaces).toBeCloseTo(
      0.98,
      1,
    );
    expect(relativeDefect).toBeLessThan(1e-4);
  });
});

describe('an outdoor unit', () => {
  const terminal = (zone) => ({
    type: 'unit',
    zones: [zone],
    flow: 0.3,
    parts: [
      { coolingCoil: { use: 'coil/dx', capacity: 5000, outdoorUnit: 'roof', cyclingLoss: 0 } },
      {
        heatingCoil: { use: 'coil/heat-pump', capacity: 5000, outdoorUnit: 'roof', cyclingLoss: 0 },
      },
      { fan: { use: 'fan/curve', pressureRise: 0 } },
    ],
  });
  const room = {
    volume: 100,
    thermostat: { heating: 20, cooling: 24 },
    infiltration: { airChanges: 1 },
  };

  async function metricsOf(unit) {
    const roof = {
      type: 'outdoorUnit',
      zones: ['hot', 'cold'],
      cooling: { cop: 4, piping: 0.8 },
      ...unit,
    };
    const { metrics } = await simulate({
      stepwell: 1,
      time: { from: '07-01', to: '07-01', step: 1800 },
      building: { zones: { hot: { ...room, equipment: { power: 3000 } }, cold: room } },
      components: {
        weather: { use: 'weather/design-day', temperature: 12, humidityRatio: 0.002 },
        gains: { use: 'gains/scheduled' },
        airflow: { use: 'airflow/scheduled' },
        zones: { use: 'zones/well-mixed' },
        hvac: { use: 'hvac/air-loops', loops: { a: terminal('hot'), b: terminal('cold'), roof } },
      },
    });
    return (name) => metrics[name].value;
  }

  it('serves the larger need alone, at its COP less its piping', async () => {
    const metric = await metricsOf({});
    expect(metric('energy.electricity.cooling') / metric('load.cooling')).toBeCloseTo(
      1 / 4 / 0.8,
      3,
    );
    expect([metric('energy.electricity.heating'), metric('unmet.heating')]).toEqual([0, 24]);
  });

  it('heats for nothing while it cools, if it recovers heat', async () => {
    const metric = await metricsOf({ recovery: { capacity: 0.9, input: 1.1 } });
    expect(metric('energy.electricity.cooling') / metric('load.cooling')).toBeCloseTo(
      1.1 / 0.9 / 4 / 0.8,
      3,
    );
    expect([metric('energy.electricity.heating'), metric('unmet.heating')]).toEqual([0, 0]);
  });
});
