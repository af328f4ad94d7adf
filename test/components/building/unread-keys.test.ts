import { describe, expect, it } from 'vitest';
import { buildingSchema } from '../../../components/building/description/building.ts';
import { providers } from '../../../components/providers.ts';
import { placementFor } from '../../../src/api/simulation.ts';
import { defineComponent, output, z } from '../../../src/component/index.ts';
import { WarningLog } from '../../../src/master/accounts/warnings.ts';
import { assemble } from '../../../src/master/plan/assemble.ts';
import { loadScenario } from '../../../src/scenario/load.ts';
import { zoneSchema } from '../../../components/building/description/zones.ts';
import { siteSchema } from '../../../components/building/description/site.ts';
import { failure } from '../../master/mocks.ts';
import { baseboard, heated, room, ROLES, system } from '../heated-room.ts';

const own = (name, rest = {}) =>
  defineComponent({ name, ports: () => ({}), create: () => ({ step() {} }), ...rest });
const profile = (unit) => output(unit, { labels: ['annex/1'], attributes: [{ zone: 'annex' }] });
const components = [
  own('silent'),
  own('declaring', { reads: () => ['zones.*.equipment'] }),
  own('heater', {
    ports: () => ({ profileTemperature: profile('degC'), profileHeat: profile('W') }),
  }),
];

async function setUp(source) {
  const [log, placement] = [new WarningLog(() => undefined), placementFor({ components })];
  const scenario = await loadScenario(
    typeof source === 'string' ? source : { stepwell: 1, ...source },
  );
  const { network } = await assemble(scenario, placement, log).finally(() => placement.close());
  return { members: network.members, warnings: log.all().map(({ message }) => message) };
}

const warningsOf = async (...given) => (await setUp(heated(...given))).warnings;
const ONE_ROOM = { room: room(0, { equipment: { power: 200 } }) };

describe('a key of the building', () => {
  it('has a provider, whichever it is', () => {
    const keysOf = (schema, prefix) =>
      Object.keys(
        z.toJSONSchema(schema.meta({ id: undefined }), { io: 'input', unrepresentable: 'any' })
          .properties,
      ).map((key) => prefix + key);
    const keys = [
      ...Object.keys(buildingSchema.shape).filter((key) => key !== 'zones' && key !== 'site'),
      ...keysOf(siteSchema, 'site.'),
      ...Object.keys(zoneSchema.shape).map((key) => `zones.*.${key}`),
    ];
    const provided = providers.flatMap(({ reads = [], shared = [] }) => [...reads, ...shared]);
    expect(provided.toSorted()).toEqual(keys.toSorted());
  });

  it('is read by its provider, which has the ports that it is known for', async () => {
    const floor = { construction: 'shell', ground: { method: 'field' } };
    const onField = { room: { ...ONE_ROOM.room, box: { ...ONE_ROOM.room.box, floor } } };
    const { members } = await setUp(
      heated(onField, {
        foundation: { use: 'field/foundation', mesh: { finest: 0.2, growth: 3 } },
        network: { use: 'airflow/network' },
        contaminants: { use: 'contaminants/multizone', species: { CO2: {} } },
      }),
    );
    for (const { use, reads = [], shared = [], ports = [], proof = [] } of providers) {
      const name = use.replace('weather/epw', 'weather/design-day');
      const member = members.find(({ implementation }) => implementation.name === name);
      if (use === 'plant/ideal') continue;
      const { description } = member.instance;
      expect(description.reads ?? [], use).toEqual(expect.arrayContaining([...reads, ...shared]));
      const needed = ports.concat(proof).filter((port) => port !== 'blindDeployed');
      expect(description.ports.map(({ name }) => name)).toEqual(expect.arrayContaining(needed));
    }
  });

  it('gives no warning while every role is filled', async () => {
    expect(await warningsOf(ONE_ROOM)).toEqual([]);
  });

  it.each([
    ['gains', 'zones.room.equipment'],
    ['airflow', 'zones.room.infiltration'],
    ['envelope', 'zones.room.box and building.constructions'],
    ['hvac', 'zones.room.thermostat'],
  ])('is named, with the component to add, if %s is left out', async (role, key) => {
    const remedy = `Add a component that does, such as \`${role}: { use: ${ROLES[role].use} }\`.`;
    const warnings = await warningsOf(ONE_ROOM, { [role]: undefined, other: { use: 'silent' } });
    expect(warnings).toEqual([expect.stringContaining(`no component reads building.${key},`)]);
    expect(warnings[0]).toContain(remedy);
    expect(await warningsOf(ONE_ROOM, { [role]: { use: 'silent' } })).toEqual([]);
  });

  it("is read by a user's component only as far as that says so", async () => {
    const mine = { use: 'declaring' };
    expect(await warningsOf(ONE_ROOM, { gains: undefined, mine })).toEqual([]);
    const lit = { room: room(0, { equipment: { power: 200 }, lights: { power: 50 } }) };
    expect(await warningsOf(lit, { gains: mine })).toEqual([
      expect.stringMatching(/reads building.zones.room.lights, so/),
    ]);
  });

  it('needs airflow/network if it is the leakage', async () => {
    const leakage = { blowerDoor: { airChanges: 3 } };
    expect(await warningsOf(ONE_ROOM, {}, { leakage })).toEqual([
      expect.stringMatching(/building.leakage.* use airflow\/network/),
    ]);
  });

  it('is unread if it is the thermostat of a zone that no system serves', async () => {
    const zones = { room: room(), annex: room(20), 'shed.1': room(40) };
    const roles = { hvac: system(baseboard('room')), heater: { use: 'heater' } };
    expect(await warningsOf(zones, roles)).toEqual([
      expect.stringMatching(/reads building.zones.shed.1.thermostat, so .* Have hvac serve/),
    ]);
  });

  it.each([
    ['airflow', 'zones.room.infiltration'],
    ['envelope', 'constructions'],
  ])('counts twice with a second %s, which warns', async (role, key) => {
    expect(await warningsOf(ONE_ROOM, { second: ROLES[role] })).toEqual([
      expect.stringContaining(`${role} and second each read building.${key}, so that counts twice`),
    ]);
  });
});

it('an input that nothing feeds names the component that would', async () => {
  const species = { CO2: { outdoor: '420 ppm', perPerson: '0.004 L/s' } };
  const scenario = heated(
    { room: room(0, { people: { count: 2 } }) },
    { gains: undefined, contaminants: { use: 'contaminants/multizone', species } },
  );
  expect(await failure(scenario)).toMatch(/"occupants".*such as gains\/scheduled/);
});
