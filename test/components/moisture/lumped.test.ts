import fc from 'fast-check';
import { expect, it } from 'vitest';
import { resolveMoisture } from '../../../components/building/description/materials/moisture.ts';
import basement from '../../../components/moisture/basement.ts';
import condensation from '../../../components/moisture/condensation.ts';
import penetrationDepth from '../../../components/moisture/penetration-depth.ts';
import { SurfaceLayers } from '../../../components/moisture/surface-layers.ts';
import timeConstant from '../../../components/moisture/time-constant.ts';
import { draftMemory } from '../../../src/component/index.ts';
import {
  humidityRatioFromRelativeHumidity,
  LATENT_HEAT,
  saturationHumidityRatio,
  saturationPressure,
} from '../../../components/physics/air/psychrometrics.ts';
import { simulate } from '../../../src/index.ts';
import { mount, source } from '../bench-top.ts';

const PRESSURE = 101_325;
const CONCRETE = { thickness: 0.2, conductivity: 1.4, density: 2300, specificHeat: 880 };
const BUILDING = {
  constructions: {
    slab: { layers: [CONCRETE] },
    wall: { layers: [{ ...CONCRETE, moisture: 'concrete' }] },
  },
  glazings: { single: { uValue: 5, solarHeatGain: 0.8 } },
  zones: {
    room: {
      box: {
        size: [5, 4, 2.5],
        walls: 'wall',
        roof: 'slab',
        floor: 'slab',
        south: { windows: { glazing: 'single', size: [2, 1] } },
      },
    },
  },
};

async function inRoom(definition, humidity, inputs, options = {}) {
  const subject = await mount(definition, BUILDING, options);
  const air = humidityRatioFromRelativeHumidity(20, humidity, PRESSURE);
  for (const [name, value] of Object.entries({
    barometricPressure: PRESSURE,
    zoneVapour: air,
    ...inputs,
  })) {
    subject.input(name).fill(value);
  }
  return subject;
}

it('vapour condenses on cold glass by the Lewis relation, and warms it', async () => {
  const subject = await inRoom(condensation, 0.6, {
    insideSurfaceTemperature: 5,
    insideConvection: 3,
  });
  subject.advance(3600);
  const flux = (3 / 1006) * (subject.input('zoneVapour')[0] - saturationHumidityRatio(5, PRESSURE));
  expect(-subject.output('zoneVapour')[0] / (2 * flux)).toBeCloseTo(1, 1);
  expect(subject.output('faceHeat')[0] * 2).toBeCloseTo(
    -LATENT_HEAT * subject.output('zoneVapour')[0],
  );
  expect(subject.metric('condensation.hours')).toBe(1);
});

it('a window keeps what its glass and sill can hold, and gives back just that', async () => {
  const subject = await inRoom(condensation, 0.6, {
    insideSurfaceTemperature: -10,
    insideConvection: 3,
  });
  for (let hour = 0; hour < 48; hour++) subject.advance(3600);
  const held = 2 * 0.26 + 2 * 0.1;
  expect(subject.output('condensate')[0]).toBeCloseTo(held, 12);
  subject.input('insideSurfaceTemperature').fill(25);
  let returned = 0;
  for (let hour = 0; hour < 48; hour++) {
    subject.advance(3600);
    returned += 3600 * subject.output('zoneVapour')[0];
  }
  expect(returned).toBeCloseTo(held, 12);
  expect(subject.output('condensate')[0]).toBe(0);
});

it('furnishings approach the humidity of the air with their time constant', async () => {
  const parameters = { zones: { room: { drapery: 10 } }, initialHumidity: 0.2 };
  const subject = await inRoom(timeConstant, 0.7, { temperature: 20 }, { parameters });
  for (let i = 0; i < 3; i++) subject.advance(1200);
  expect(subject.output('storedWater')[0]).toBeCloseTo(0.118 * 3.4 * (0.7 - 0.5 / Math.E), 9);
  const misspelt = { parameters: { zones: { room: { drapry: 1 } } } };
  await expect(mount(timeConstant, BUILDING, misspelt)).rejects.toThrow(/Did you mean "drapery"/);
});

it('soil gives vapour through a slab, unless the envelope carries it', async () => {
  const subject = await inRoom(basement, 0.3, { soilTemperature: 18 });
  subject.advance(600);
  const expected = (4.7e-12 * 20 * (saturationPressure(18) - 0.3 * saturationPressure(20))) / 0.2;
  expect(subject.output('zoneVapour')[0] / expected).toBeCloseTo(1, 2);
  const wiring = { hygrothermalWalls: [source('room/floor')] };
  const beside = await inRoom(basement, 0.3, { soilTemperature: 18 }, { wiring });
  beside.advance(600);
  expect(beside.output('zoneVapour')[0]).toBe(0);
});

it('only faces with moisture store it, and a warmed face gives it up', async () => {
  const subject = await inRoom(penetrationDepth, 0.5, {
    insideSurfaceTemperature: 20,
    insideConvection: 3,
  });
  expect(subject.port('storedWater').labels).toHaveLength(4);
  subject.advance(600);
  expect(subject.output('zoneVapour')[0]).toBeCloseTo(0, 12);
  subject.input('insideSurfaceTemperature').fill(25);
  subject.advance(600);
  expect(subject.output('zoneVapour')[0]).toBeGreaterThan(1e-5);
});

it('surface layers conserve water, and hold neither less than none nor more than they can', () => {
  const pressure = fc.integer({ min: 0, max: 6000 });
  const steps = fc.array(fc.tuple(pressure, pressure, fc.constantFrom(1, 600, 86_400)));
  const property = fc.property(
    fc.constantFrom('glassFibre', 'gypsum', 'brick'),
    steps,
    (name, steps) => {
      const moisture = resolveMoisture({ moisture: name, thickness: 0.05, density: 500 }, name, []);
      const layers = new SurfaceLayers(draftMemory(), moisture, 0, 0.5);
      for (const [air, saturation, seconds] of steps) {
        const before = layers.water;
        layers.step(2e-8, air, saturation + 10, seconds);
        expect(layers.water - before).toBeCloseTo((layers.flux - layers.runOff) * seconds, 10);
        expect(layers.water).toBeGreaterThanOrEqual(0);
        expect(layers.water).toBeLessThanOrEqual(moisture.water(1) * (1 + 1e-12));
      }
    },
  );
  fc.assert(property, { seed: 8, numRuns: 50 });
});

it.each(['bungalow', 'lumped'])('%s.yaml balances with wet windows', async (name) => {
  const summary = await simulate(`scenarios/moisture/${name}.yaml`, {
    to: '01-02',
    set: {
      'components.ventilators.loops.sensible.humidistat.minimum': 0.6,
      'components.ventilators.loops.sensible.humidifier.capacity': '3 kg/h',
      'coupling.tolerance.massFraction': 1e-9,
    },
  });
  expect(summary.metrics['condensation.hours'].value).toBeGreaterThan(10);
  expect(summary.balances.water.relativeDefect).toBeLessThan(1e-6);
  expect(summary.balances.heat.relativeDefect).toBeLessThan(1e-5);
});
