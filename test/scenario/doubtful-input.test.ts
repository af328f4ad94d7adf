import { describe, expect, it, onTestFinished } from 'vitest';
import { catalog } from '../../components/catalog.ts';
import { inspect } from '../../src/cli/inspect.ts';
import { defineComponent, quantity, z } from '../../src/component/index.ts';
import { serve } from '../../src/transport/serving/server.ts';
import { collect } from '../master/mocks.ts';
import { scratchFolder } from '../scratch-folder.ts';

const ROOM = `stepwell: 1
time: { from: 01-10, to: 01-10, warmup: false }
building:
  materials:
    panel: { thickness: 100 mm, conductivity: 0.05, density: 30, specificHeat: 1000 }
  constructions: { shell: { layers: [panel] } }
  zones:
    room:
      box: { size: [6, 5, 2.7], walls: shell, roof: shell, floor: shell }
      equipment: { power: 200 W }
      infiltration: { airChanges: 0.5 }
      thermostat: { heating: 21 }
components:
  weather: { use: weather/design-day, temperature: 0 }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac: { use: hvac/ideal }
`;

/** The warnings of the room, as a second file amends it. */
async function warningsOf(changes, options = {}) {
  const path = scratchFolder({ 'room.yaml': ROOM, 'own.yaml': `extends: room.yaml\n${changes}` });
  const { warnings } = await inspect(path('own.yaml'), options);
  return warnings.all().map(({ message }) => message.replace(/^\S*own\.yaml/, 'own.yaml'));
}

const inRoom = (keys) => `building: { zones: { room: { ${keys} } } }`;
const part = (role, keys) => `components: { ${role}: { ${keys} } }`;
const loop = (keys) => part('hvac', `use: hvac/air-loops, loops: { main: { ${keys} } }`);
const unit = (keys, flow = 0.3) =>
  loop(`type: furnace, zones: { room: { flow: ${flow} } }, ${keys}`);
const water = (keys) =>
  part(
    'plant',
    `use: plant/loops, loops: { cold: { type: chilled, equipment: { one: { use: district/cooling } }, ${keys} } }`,
  );
const species = (keys) =>
  part('contaminants', `use: contaminants/multizone, species: { CO2: { ${keys} } }`);
const path = (keys) =>
  `${inRoom('infiltration: null')}\n` +
  part(
    'airflow',
    `use: airflow/network, windProfiles: { flat: { points: [[0, 1]] } }, paths: { vent: { from: outdoors, to: room, ${keys} } }`,
  );
const only = async (changes, pattern) =>
  expect((await warningsOf(changes)).filter((it) => it.startsWith('own.yaml'))).toEqual([
    expect.stringMatching(pattern),
  ]);

describe('legal but absurd input', () => {
  it('leaves a sound room alone, and set points that stand for off', async () => {
    expect(await warningsOf('')).toEqual([]);
    expect(await warningsOf(inRoom('thermostat: { heating: -60, cooling: 100 }'))).toEqual([]);
  });

  it('is told once, with its file, line, range and likely unit', async () => {
    expect(await warningsOf(`\n${inRoom('thermostat: { heating: 68 }')}`)).toEqual([
      'own.yaml:3: building.zones.room.thermostat.heating: 68 degC is implausible: real values are at most 40 degC. Did you mean "68 degF"?',
    ]);
  });

  it.each([
    [inRoom('thermostat: { cooling: 75 }'), /cooling: .*"75 degF"/],
    [
      inRoom('thermostat: { heating: { until: { "06:00": 16, "24:00": 70 } } }'),
      /24:00: .*70 degF/,
    ],
    [inRoom('ventilation: { flow: 25 }'), /flow: .* 1,100 air changes an hour .*"25 L\/s"/],
    [inRoom('ventilation: { a.b: { flowPerPerson: 10 } }'), /a\.b\.flowPerPerson: .*"10 L\/s"/],
    [inRoom('infiltration: { airChanges: 50 }'), /airChanges: 50 1\/h is implausible/],
    [inRoom('equipment: { schedule: 50 }'), /schedule: .*"50 %"/],
    [
      'building: { schedules: { use: { weekdays: 80, default: 0 } }, zones: { room: { equipment: { schedule: use } } } }',
      /schedules\.use\.weekdays: .*"80 %"/,
    ],
    ['building: { materials: { panel: { specificHeat: 1.0 } } }', /"1 kJ\/\(kg K\)"/],
    ['building: { constructions: { shell: { layers: [{ resistance: 30 }] } } }', /\[0\].*ft2/],
    [
      `building: { leakage: { blowerDoor: { flow: 300 } } }\n${part('airflow', 'use: airflow/network')}`,
      /blowerDoor\.flow: .*air changes .*"300 L\/s"/,
    ],
    [part('weather', 'temperature: 68'), /"68 degF"/],
    [part('hvac', 'heatingCapacity: 6'), /"6 kW"/],
    [unit('', 350), /zones\.room\.flow: .*air changes .*"350 L\/s"/],
    [unit('outdoorAir: { flow: 25 }'), /outdoorAir\.flow: .*"25 L\/s"/],
    [unit('supplyFan: { use: fan/curve, pressureRise: 2 }'), /"2 inH2O"/],
    [loop('type: vav, zones: [room], supplyAirTemperature: 55'), /"55 degF"/],
    [water('setPoint: 44'), /"44 degF"/],
    [water('pump: { head: 180 }'), /"180 kPa"/],
    [species('outdoor: 0.5'), /"0.5 ppm"/],
    [species('perPerson: 0.004'), /"0.004 L\/s"/],
  ])('warns of %s', only);

  it.each(['outdoor: 420', 'initial: 420', 'limit: 420'])('refuses CO2 with %s', (keys) =>
    expect(warningsOf(species(keys))).rejects.toThrow(/own\.yaml:2: .*all of the air.*"420 ppm"/),
  );

  it('suggests a unit for a number that is refused', () =>
    expect(warningsOf(inRoom('thermostat: { heating: 294 }'))).rejects.toThrow(/mean "294 K"\?/));

  it('names the first few of many like keys', async () => {
    const zones = [...'abcdef'].map((it) => `${it}: { volume: 50, thermostat: { heating: 68 } }`);
    const warnings = await warningsOf(`building: { zones: { ${zones.join(', ')} } }`);
    expect(warnings.filter((it) => it.includes('degF'))).toHaveLength(3);
    expect(warnings.join()).toContain('Likewise at 3 more.');
  });

  it('is told in every run of one building', async () => {
    const building = { zones: { room: { volume: 50, thermostat: { heating: 68 } } } };
    const components = {
      weather: { use: 'weather/design-day', temperature: 0 },
      zones: { use: 'zones/well-mixed' },
    };
    const time = { from: '01-01', to: '01-01', step: '1 h', warmup: false };
    for (let run = 0; run < 2; run++) {
      const { summary } = await collect({ time, building, components });
      expect(summary.warnings.filter((it) => /degF/.test(it.message))).toMatchObject([
        { count: 1 },
      ]);
    }
  });

  it("is found in a user's own component, on another host", async () => {
    const tank = defineComponent({
      name: 'own/tank',
      parameters: z.strictObject({
        sizes: z.array(quantity('m3', { plausible: { max: 5, slips: ['gal'] } })),
      }),
      ports: () => ({}),
      create: () => ({ step() {} }),
    });
    const offered = { ...catalog, 'own/tank': async () => ({ default: tank }) };
    const host = await serve(offered, { bind: 'tcp://127.0.0.1:*' });
    onTestFinished(() => host.close());
    const at = `at: "${host.endpoint}"`;
    const roles = `components: { gains: { ${at} }, tank: { use: own/tank, ${at}, sizes: [1, 50] } }`;
    expect(await warningsOf(`${roles}\n${inRoom('equipment: { schedule: 50 }')}`)).toEqual([
      expect.stringMatching(/^own\.yaml:3: building.*"50 %"/),
      expect.stringMatching(/^own\.yaml:2: components\.tank\.sizes\[1\]: .*mean "50 gal"\?/),
    ]);
  });
});

describe('a key that yields to another', () => {
  const HOLE = 'element: { type: orifice, area: 0.01 }';
  it.each([
    [unit('supplyFan: { use: fan/curve, power: 100, pressureRise: 500 }'), /pressureRise: has no/],
    [
      unit(
        'supplyFan: { use: fan/pressure, power: 100, pressureRise: 500, staticPressure: 200, efficiency: 0.5 }',
      ),
      /efficiency: has no effect beside power/,
    ],
    [
      loop('type: vav, zones: [room], box: { use: box/vav, reheat: none, maximumTemperature: 35 }'),
      /box\.maximumTemperature: has no effect without reheat/,
    ],
    [path(`${HOLE}, wind: { profile: flat, tilt: 30 }`), /wind\.tilt: has no effect/],
    [path('element: { type: constantFlow, massFlow: 0.01 }, windPressure: 3'), /windPressure: has/],
    [water('pump: { powerCurve: [0, 1], driveLoss: 0.1 }'), /driveLoss: .*beside powerCurve/],
    [water('pump: { speed: constant, minimumSpeed: 0.5 }'), /minimumSpeed: .*constant speed/],
    [water('designLoad: 5 kW, designFlow: 1 L/s, sizingFactor: 2'), /sizingFactor: has no/],
    [water('volume: 1, pump: { head: 1 bar }, circulationTime: 60'), /circulationTime: has no/],
    [
      part('envelope', 'surfaceCoefficients: { inside: 8 }, insideConvection: constant'),
      /insideConvection: has no/,
    ],
  ])('warns in %s', only);

  it('gets no warning where only its default stands', async () => {
    const warnings = await warningsOf(unit('supplyFan: { use: fan/curve, power: 100 }'));
    expect(warnings.join()).not.toContain('no effect');
  });
});

describe('a floor that takes the ground by default', () => {
  const storey = (origin, floor = 'shell') =>
    `building: { zones: { up: { box: { origin: [${origin}], size: [6, 5, 2.5], walls: shell, roof: shell, floor: ${floor} } } } }`;

  it.each([
    [storey([0, 0, 2.95]), /up\.box\.floor: .* zone "room" is below it/],
    [storey([1, 0, 2.7]), /up\.box\.floor: .* juts out over the walls of zone "room"/],
  ])('warns in %s', only);

  it.each([storey([0, 0, 2.7]), storey([6, 0, 0.5]), storey([0, 0, -2.5])])(
    'passes in %s',
    async (changes) => expect(await warningsOf(changes)).toEqual([]),
  );

  it('passes if it is said to, and only the roof that it hides is doubted', async () => {
    const changes = storey([0, 0, 2.95], '{ construction: shell, boundary: ground }');
    expect(await warningsOf(changes)).toEqual([expect.stringContaining('sky from "room/roof"')]);
  });
});
