import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readBuilding } from '../../../components/building/description/building.ts';
import { box, read, refusal } from './samples.ts';

test("the manual's examples, taken together, are a building", () => {
  const manual = readFileSync(new URL('../../../docs/building.md', import.meta.url), 'utf8');
  const parts = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => parse(text));
  const merged = {};
  for (const [key, value] of parts.flatMap(Object.entries))
    merged[key] = { ...merged[key], ...value };
  const { zones, warnings } = readBuilding(merged);
  expect(zones.length).toBeGreaterThan(3);
  expect(warnings).toEqual([]);
});

test('layers take their material, and faces their layer, unless overridden', () => {
  const layers = [{ material: 'brick', thickness: 0.2, roughness: 'rough' }, { resistance: 2 }];
  const constructions = { wall: { layers, inside: { emittance: 0.1 } } };
  expect(read({ room: box() }, { constructions }).surfaces[0].construction).toMatchObject({
    name: 'wall',
    layers: [
      { material: 'brick', thickness: 0.2, resistance: 0.25, heatCapacity: 324_000 },
      { material: '', thickness: 0, resistance: 2, heatCapacity: 0 },
    ],
    outside: { roughness: 'rough', solarAbsorptance: 0.7, emittance: 0.9 },
    inside: { roughness: 'mediumRough', solarAbsorptance: 0.7, emittance: 0.1 },
  });
});

test('loads scale with the zone, and come alone or by name', () => {
  const [zone] = read({
    room: {
      ...box(),
      people: { areaPerPerson: 12 },
      equipment: { computers: { powerPerArea: 10 }, oven: { power: '2 kW', fuel: 'gas' } },
      infiltration: { airChanges: 0.5, flowPerExteriorArea: 1e-3 },
      ventilation: { flowPerPerson: '2.5 L/s', flowPerArea: '0.3 L/s m2' },
    },
  }).zones;
  expect(zone.people[0].count).toBeCloseTo(4);
  expect(zone.appliances.map(({ power }) => power)).toEqual([480, 2000]);
  expect(zone.infiltration[0].flow).toBeCloseTo(72 / 3600 + 0.132, 12);
  expect(zone.ventilation[0].flow).toBeCloseTo(0.01 + 0.0144, 12);
});

test('any text is a name', () => {
  const zones = JSON.parse('{"__proto__": {"volume": 1}, "constructor": {"volume": 2}}');
  expect(read(zones).zones.map(({ name }) => name)).toEqual(['__proto__', 'constructor']);
  expect(refusal({ room: box({ walls: 'toString' }) })).toMatch('"toString" is not defined');
});

test.each([
  [{ volme: 1 }, 'volme: unknown key. Did you mean "volume"?'],
  [{ lights: { powr: 1 } }, 'lights.powr: unknown key. Did you mean "power"?'],
  [{ lights: { desk: { powr: 1, lost: 2 } } }, 'lights.desk.lost: must be at most 1'],
  [{ lights: { power: 1, powerPerArea: 1 } }, 'lights.powerPerArea: cannot go with power'],
  [{ lights: { powerPerArea: 1 } }, 'lights.powerPerArea: the zone has no floor'],
  [{ lights: { power: 1, radiant: 0.9 } }, 'lights: the fractions add up to more than 1'],
  [{ lights: { power: '1 m' } }, 'lights.power: "m" does not convert to "W"'],
  [{ infiltration: { schedule: 1 } }, 'infiltration: needs a rate'],
  [{ mixing: { with: 'room', flow: 1 } }, 'mixing.with: must name another zone'],
  [{ thermostat: { heating: 22, cooling: 21 } }, 'thermostat.heating: heating to 22.0 °C is above'],
  [{ internalMass: { construction: 'wal', area: 1 } }, 'internalMass.construction: construction'],
])('refuses a zone with %j', (zone, message) => {
  expect(refusal({ room: { volume: 1, ...zone } })).toMatch(`building.zones.room.${message}`);
});

test.each([
  [{ zones: {} }, 'zones: needs at least one zone'],
  [{ zones: { ground: { volume: 1 } } }, 'zones.ground: "ground" names a boundary'],
  [{ zones: { room: {} } }, 'zones.room: the zone has no volume'],
  [{ site: { groundTemperature: [1, 2] } }, 'site.groundTemperature: must list 12 values'],
  [
    { materials: { brick: { thickness: 1 } } },
    'constructions.wall.layers[0]: material "brick" has no',
  ],
  [{ glazings: { two: { panes: ['clear', 'clear'] } } }, 'glazings.two.gaps: needs one gap'],
  [{ calendar: { holidays: { odd: '02-30' } } }, 'calendar.holidays.odd: "02-30" is not a date'],
])('refuses a building with %j', (rest, message) => {
  expect(refusal({ room: box() }, rest)).toMatch(`building.${message}`);
});

const pane = (window) => ({ windows: { glazing: 'single', ratio: 0.9, ...window } });

test.each([
  [{ ground: { method: 'fFactor' } }, 'ground.fFactor: is missing'],
  [{ boundary: 'outdoors', ground: { method: 'contact' } }, 'ground: needs boundary: ground'],
  [{ boundary: 'otherSide' }, 'boundary: needs otherSide'],
  [{ boundary: 'ground', convection: { outside: 5 } }, 'convection.outside: no air touches'],
  [pane({ blind: { solarTransmittance: 0.6, solarReflectance: 0.6 } }), 'add up to more than 1'],
  [pane({ overhang: { depth: 1, transmittance: 2 } }), 'transmittance: must be at most 1'],
  [pane({ frame: { width: 0.5, conductance: 2 } }), 'the openings are larger than the surface'],
])('refuses a side with %j', (south, message) => {
  expect(refusal({ room: box({ south }) })).toMatch(message);
});

test('a basement may have one wall in the open', () => {
  const walls = { construction: 'wall', ground: { method: 'iso13370' }, convection: { inside: 3 } };
  const { surfaces } = read({ room: box({ walls, south: { boundary: 'outdoors' } }) });
  expect(surfaces.slice(1, 3)).toMatchObject([
    { boundary: 'ground', ground: { method: 'iso13370' } },
    { boundary: 'outdoors', ground: undefined, convection: { inside: 3 } },
  ]);
});

test('a shared surface takes the details of the side that owns it', () => {
  const convection = { inside: 2, outside: 5 };
  const withEast = (east, west) => ({
    room: box({ east }),
    next: box({ origin: [8, 0, 0], west }),
  });
  const { surfaces } = read(withEast({ convection }, undefined));
  expect(surfaces.find(({ boundary }) => boundary === 'zone').convection).toEqual(convection);
  expect(refusal(withEast('thin', { convection }))).toMatch('belongs to zone "room"');
});

test('a multiplied zone holds the air, people and gains of all its copies', () => {
  const loads = {
    people: { count: 2 },
    lights: { powerPerArea: 1 },
    ventilation: { flowPerPerson: 1 },
  };
  const [zone] = read({ room: { ...box(), ...loads, multiplier: 3 } }).zones;
  const sizes = [
    zone.volume,
    zone.people[0].count,
    zone.appliances[0].power,
    zone.ventilation[0].flow,
  ];
  expect(sizes).toEqual([expect.closeTo(432), 6, 144, 6]);
});

test('the same data is read once, unless it was changed in between', () => {
  const data = { zones: { room: { volume: 1 } } };
  expect(readBuilding(data)).toBe(readBuilding(data));
  data.zones.room.volume = 2;
  expect(readBuilding(data).zones[0].volume).toBe(2);
  expect(() => readBuilding(undefined)).toThrow('building: is missing');
});
