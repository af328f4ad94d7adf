import { expect, test } from 'vitest';
import { wetBulb } from '../../../components/physics/air/psychrometrics.ts';
import { drive, glazed, room, SUNNY_NOON } from './drive.ts';

const SIGMA = 5.670374419e-8;
/** The wind is the station's at every height. */
const site = { terrain: { factor: 1, exponent: 0 } };
const SOUTH_WIND = { windSpeed: 4, windDirection: 180 };

/** The outside face of a wall of 2 m²·K/W, in air and under a sky at 0 °C. */
function outsideOf(envelope, side) {
  const [outer, inner] = ['outside', 'inside'].map((face) =>
    envelope.read(`${face}SurfaceTemperature`, `room/${side}`),
  );
  const radiated = 0.9 * SIGMA * ((outer + 273.15) ** 4 - 273.15 ** 4);
  const lost = (inner - outer) / 2;
  return { excess: outer, combined: lost / outer, convection: (lost - radiated) / outer };
}

async function inWind(parameters, box = {}) {
  const envelope = await drive({ room: room('massless', box) }, { site, parameters });
  envelope.run(30, SOUTH_WIND);
  return envelope;
}

test('combined convection is a polynomial in the wind, and includes radiation', async () => {
  const { combined } = outsideOf(await inWind({ outsideConvection: 'combined' }), 'north');
  expect(combined).toBeCloseTo(10.79 + 4.192 * 4, 6);
});

test("TARP's forced convection adds to the natural, and is halved in the lee", async () => {
  const envelope = await inWind({ outsideConvection: 'tarp' });
  const forced = 2.537 * 1.52 * Math.sqrt((4 * 21.4) / 21.6);
  for (const [side, share] of Object.entries({ south: 1, north: 0.5 })) {
    const { excess, convection } = outsideOf(envelope, side);
    expect(convection).toBeCloseTo(1.31 * Math.cbrt(excess) + share * forced, 2);
  }
});

test('a surface may follow MoWiTT by itself', async () => {
  const envelope = await inWind({}, { south: { convection: { outsideModel: 'mowitt' } } });
  const { excess, convection } = outsideOf(envelope, 'south');
  expect(convection).toBeCloseTo(Math.hypot(0.84 * Math.cbrt(excess), 3.26 * 4 ** 0.89), 2);
});

test('a model that does not suit the boundary is refused', async () => {
  const south = { convection: { outsideModel: 'cavity' } };
  await expect(inWind({}, { south })).rejects.toThrow(/Choose from doe2/);
});

test('the sides of a narrow cavity have twice its conductance to the air', async () => {
  const side = { convection: { insideModel: 'cavity' } };
  const envelope = await drive({
    room: room('massless', { size: [8, 0.05, 2.7], south: side, north: side }),
  });
  envelope.run(5, { outdoorTemperature: 20, skyTemperature: 20 });
  // Still air at 20 °C conducts 0.0256 W/(m·K).
  expect(envelope.read('insideConvection', 'room/north')).toBeCloseTo((2 * 0.0256) / 0.05, 2);
});

test('rain from 0.8 mm/h holds faces in the wind at the wet bulb', async () => {
  const zones = { room: room('massless', { north: { wind: false } }) };
  const envelope = await drive(zones, { parameters: { wetInRain: true } });
  const air = { outdoorTemperature: 20, skyTemperature: 20, outdoorHumidityRatio: 0.008 };
  const outside = (side) => envelope.read('outsideSurfaceTemperature', `room/${side}`);
  envelope.run(5, { ...air, rain: 0.7e-3 / 3600 });
  expect(outside('south')).toBeCloseTo(20, 2);
  envelope.run(5, { rain: 0.8e-3 / 3600 });
  expect(outside('south')).toBeCloseTo(wetBulb(20, 0.008, 101_325), 1);
  // The sheltered wall cools only through the room.
  expect(outside('north')).toBeGreaterThan(19.8);
});

test.each([{ outsideConvection: 'combined' }, { surfaceCoefficients: { outside: 20 } }])(
  'a face 200 m up meets air that is 1.3 K cooler, under %o',
  async (parameters) => {
    const high = room('massless', { origin: [0, 0, 200.15] });
    const envelope = await drive({ room: high }, { site: { lapseRate: 0.0065 }, parameters });
    envelope.run(20, { air: -1.3 });
    expect(envelope.read('outsideSurfaceTemperature', 'room/north')).toBeCloseTo(-1.3, 3);
  },
);

test('the view of the ground scales what it reflects, on a wall and on its window', async () => {
  const sunOn = async (south) => {
    const envelope = await drive({ room: room('massless', { south }) });
    envelope.run(1, SUNNY_NOON);
    return [...envelope.ports.incidentSun];
  };
  const [usual, hidden] = await Promise.all(
    [{}, { groundView: 0.1 }].map((it) => sunOn({ ...glazed('single'), ...it })),
  );
  const losses = usual.map((it, i) => it - hidden[i]).filter((it) => it !== 0);
  expect(losses).toEqual(Array(2).fill(expect.closeTo(0.4 * 0.2 * 580, 9)));
});

test('diffuse sun does not land on the wall that it came through', async () => {
  const black = { layers: [{ resistance: 2, solarAbsorptance: 1 }] };
  const envelope = await drive(
    { room: room('black', { south: glazed('single') }) },
    { constructions: { black } },
  );
  envelope.run(1, { diffuseHorizontal: 200, globalHorizontal: 200 });
  const lightLost = envelope.ports.heat[2];
  expect(envelope.ports.transmittedSun[0]).toBeGreaterThan(50);
  expect(lightLost).toBeCloseTo(0, 9);
});
