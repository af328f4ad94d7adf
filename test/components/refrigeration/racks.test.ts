import { describe, expect, it } from 'vitest';
import {
  humidityRatioFromRelativeHumidity,
  humidityRatioFromWetBulb,
  LATENT_HEAT,
} from '../../../components/physics/air/psychrometrics.ts';
import refrigeration from '../../../components/refrigeration/component.ts';
import { mount } from '../bench-top.ts';

const PRESSURE = 101_325;
const BUILDING = { zones: { shop: { volume: 1000 } } };
/** At its rating it takes 8000 W: 2000 latent, 5400 from the air, 200 fan and 400 lights. */
const CASE = {
  zone: 'shop',
  capacity: 1e4,
  temperature: -6.1,
  latentShare: 0.25,
  runFraction: 0.8,
  fanPower: 200,
  lightingPower: 500,
  lightingToCase: 0.8,
};
const SECOND_HOUR = { until: { '01:00': 0, '02:00': 1, '24:00': 0 } };

async function rackOf(rack, temperature = 23.9, humidity = 0.55) {
  const parameters = { racks: { rack: { cop: 2, ...rack } } };
  const subject = await mount(refrigeration, BUILDING, { parameters });
  subject.input('temperature')[0] = temperature;
  subject.input('humidityRatio')[0] = humidityRatioFromRelativeHumidity(
    temperature,
    humidity,
    PRESSURE,
  );
  subject.input('outdoorTemperature')[0] = 30;
  subject.input('outdoorHumidityRatio')[0] = humidityRatioFromWetBulb(30, 20, PRESSURE);
  subject.input('barometricPressure')[0] = PRESSURE;
  return () => {
    subject.advance(3600);
    const { rackLoad, meter, zoneHeat, zoneVapour } = subject.ports;
    const [load, heat] = [rackLoad[0], zoneHeat.flow[0]];
    return { load, heat, power: meter[0], own: meter[0] - load / 2, vapour: zoneVapour.flow[0] };
  };
}
const caseOf = (keys, ...air) => rackOf({ cases: { one: { ...CASE, ...keys } } }, ...air);

describe('a display case', () => {
  it('carries its rated load in the rated air', async () => {
    const { load, heat, own, vapour } = (await caseOf({}))();
    expect([load, heat, own, vapour * LATENT_HEAT].map(Math.round)).toEqual([
      8000,
      100 - 5400,
      700,
      -2000,
    ]);
  });

  it("follows the zone's air, its covers and its stock", async () => {
    const latentFactor = { by: 'caseTemperature', curve: [0.02] };
    const hour = await caseOf({ latentFactor, exposure: 0.5, restocking: 300 }, 18.9, 0.45);
    expect(hour().load).toBeCloseTo(0.5 * ((5400 * 25) / 30 + 2000 * 0.8) + 600 + 300);
  });

  it.each([
    ['relativeHumidity', [0, 0.01], 0.4],
    ['dewPoint', [0, 0.1], 0.947],
  ])('has a latent factor by %s', async (by, curve, factor) => {
    const hour = await caseOf({ latentFactor: { by, curve } }, 23.9, 0.4);
    expect((-hour().vapour * LATENT_HEAT) / 2000).toBeCloseTo(factor, 2);
  });

  it.each([
    [{ control: 'constant' }, 1000],
    [{ control: 'relativeHumidity', zeroHumidity: 0.25 }, 500],
    [{ control: 'relativeHumidity', zeroHumidity: 0.39, minimumPower: 300 }, 300],
    // The dew points at 40 and 55 % are 9.47 and 14.31 °C.
    [{ control: 'dewPoint' }, (1000 * 15.57) / 20.41],
    [{ control: 'heatBalance', frameArea: 3.169 }, -144.3 + (1095.9 * 15.57) / 20.41],
  ])('has anti-sweat heaters %j', async (keys, power) => {
    const hour = await caseOf({ antiSweat: { power: 1000, ...keys } }, 23.9, 0.4);
    expect(Math.abs(hour().own - 700 - power)).toBeLessThan(2);
  });

  it('melts its frost, and makes up the rest of a defrost at full capacity', async () => {
    const hour = await caseOf({
      defrost: { type: 'electric', power: 1000, schedule: SECOND_HOUR },
    });
    hour();
    expect(hour()).toMatchObject({ load: 0, own: 1500 });
    const backlog = 5400 + 400 + 1000 - (2000 * 335) / 2833;
    expect([hour(), hour(), hour()].map(({ load }) => load)).toEqual([1e4, 1e4, 1e4]);
    expect(hour().load).toBeCloseTo(8000 + backlog - 6000);
  });

  it.each([
    [{ type: 'offCycle' }, 700],
    [{ type: 'hotGas', power: 1000 }, 500],
    [{ type: 'electric', power: 1000, shareToFrost: 0.5 }, 500 + (2 * 2000 * 335) / 2833],
  ])('meters a defrost %j', async (keys, own) => {
    const hour = await caseOf({ defrost: { ...keys, schedule: SECOND_HOUR } });
    hour();
    expect(hour().own).toBeCloseTo(own);
  });

  it('is refused if its lights are more than its load', async () => {
    await expect(caseOf({ lightingPower: 9000 })).rejects.toThrow('less than the 7400 W');
  });
});

describe('a walk-in', () => {
  const walkInOf = (doors = {}) =>
    rackOf(
      {
        walkIns: {
          one: {
            capacity: 1e5,
            temperature: -20,
            zones: { shop: { conductance: 10, doors } },
            floorConductance: 5,
            fanPower: 300,
            appliances: { lights: { power: 200, schedule: 0.5 } },
          },
        },
      },
      20,
      0.5,
    );

  it('gains through its walls and floor, and from all that is in it', async () => {
    expect((await walkInOf())()).toMatchObject({ load: 400 + 190 + 400, heat: -400, own: 400 });
  });

  it('changes air through its doors', async () => {
    const { load, vapour } = (
      await walkInOf({ door: { area: 2, height: 2, open: 0.1, protection: 0.5 } })
    )();
    // Inside and out: 1.393 and 1.190 kg/m³, −18.7 and 38.5 kJ/kg, 0.57 and 7.26 g/kg.
    const ratio = 1.19 / 1.393;
    const open =
      0.221 * 2 * 1.393 * Math.sqrt(9.81 * 2 * (1 - ratio)) * (2 / (1 + ratio ** (-1 / 3))) ** 1.5;
    const air = open * 0.8 * 0.1 * 0.5;
    expect((load - 990) / (air * 57_200)).toBeCloseTo(1, 2);
    expect(-vapour / (air * 0.00669)).toBeCloseTo(1, 2);
  });
});

describe('a rack', () => {
  const rack = {
    cases: { one: CASE },
    copCurve: { coefficients: [2, -0.03], scaled: false },
    fanPower: 400,
    fanCurve: { coefficients: [0, 0.02], scaled: false },
  };
  const powerAt = (air) => 8000 / (2 * (2 - 0.03 * air)) + 400 * 0.02 * air;

  it('follows the outdoor air', async () => {
    expect((await rackOf(rack))().power).toBeCloseTo(700 + powerAt(30));
  });

  it('cools that air by its sprays', async () => {
    const hour = await rackOf({ ...rack, evaporative: { effectiveness: 0.8 } });
    expect(hour().power).toBeCloseTo(700 + powerAt(22) + 42.66);
  });

  it('gives its zone all its electricity and the latent heat that it took', async () => {
    const { heat, power } = (await rackOf({ ...rack, zone: 'shop' }))();
    expect(power).toBeCloseTo(700 + powerAt(23.9));
    expect(heat).toBeCloseTo(power + 2000);
  });
});
