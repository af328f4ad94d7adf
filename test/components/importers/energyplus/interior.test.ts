import { expect, test } from 'vitest';
import { box, described, imported, resolved, room } from './samples.ts';

const STAFF =
  'Schedule:Constant, Seated, , 120; People, Staff, Room, Hours, Area/Person, , , 12, , , Seated;';
const zoneWith = (objects) => described(room(objects)).zones.Room;

test('loads reach every zone of a list, and a group multiplies the zones', () => {
  const { zones } = resolved(
    room(`Zone, Annex, 0, 20, 0, 0, , 2; ${box({ zone: 'Annex', prefix: 'A' })} ${STAFF}
      ZoneList, Both, Room, Annex; ZoneGroup, Floors, Both, 3;
      ElectricEquipment, Plugs, Both, On, Watts/Area, , 10;
      GasEquipment, Stoves, Both, On, Watts/Person, , , 50;`),
  );
  expect(zones.map(({ appliances }) => appliances.map(({ power }) => power))).toEqual([
    [3 * 480, 3 * 200],
    [6 * 480, 0],
  ]);
});

test('a second storey within a zone adds to its floor, and not to its volume', () => {
  const zone = zoneWith('Floor:Adiabatic, Loft, Shell, Room, , 180, , 0, 6, 1.5, 8, 6;');
  expect(zone).toMatchObject({ floorArea: 96, volume: 144 });
});

test('loads in a space go by its own floor and people', () => {
  const { lights, equipment } = zoneWith(`${STAFF}
    Space, Front, Room, , , 12; Space, Back, Room, , , 36; SpaceList, All, Front, Back;
    Lights, Lamps, All, On, Watts/Area, , 10; ElectricEquipment, Laptops, Back, On, Watts/Person, , , 50;`);
  expect(lights).toMatchObject({ Lamps: { power: 120 }, 'Lamps 2': { power: 360 } });
  expect(equipment.Laptops.power).toBe(150);
});

test('other equipment may take heat away, but no water', () => {
  const text = room('OtherEquipment, Sink, None, Room, On, EquipmentLevel, -300, , , 0.25, 0.5;');
  expect(resolved(text).zones[0].appliances).toMatchObject([
    { power: -300, convective: 0.25, radiant: 0.5, latent: 0 },
  ]);
  expect(imported(text).warnings).toEqual([expect.stringContaining('takes no water')]);
});

test.each([
  ['Flow/Zone, 0.05', 0.05],
  ['Flow/Area, , 0.001', 0.048],
  ['Flow/ExteriorArea, , , 0.001', 0.132],
  ['Flow/ExteriorWallArea, , , 0.001', 0.084],
  ['AirChanges/Hour, , , , 0.5', 0.02],
])('infiltration by %s is %d m³/s', (fields, flow) => {
  const [zone] = resolved(room(`ZoneInfiltration:DesignFlowRate, Leaks, Room, , ${fields};`)).zones;
  expect(zone.infiltration[0].flow).toBeCloseTo(flow, 9);
});

test("wind terms are scaled to the wind at the zone's height", () => {
  const { coefficients } = zoneWith(`Building, B, 0, Country;
    ZoneInfiltration:DesignFlowRate, Leaks, Room, On, Flow/Zone, 1, , , , 0, 0, 1, 1;`).infiltration
    .Leaks;
  expect(coefficients.wind).toBeCloseTo(0.15 ** 0.14, 5);
  expect(coefficients.windSquared).toBeCloseTo(0.15 ** 0.28, 5);
});

test('leakage areas, flow coefficients and open areas follow their published equations', () => {
  const { infiltration, ventilation } = zoneWith(`Building, B, 0, Country;
    ZoneInfiltration:EffectiveLeakageArea, Area, Room, On, 500, 0.000145, 0.000174;
    ZoneInfiltration:FlowCoefficient, Aim, Room, On, 0.05, 0.078, 0.67, 0.17, 0.7;
    ZoneVentilation:WindandStackOpenArea, Sash, Room, 0.5, On, 0.3, 0, 1.2, 0.6;`);
  const [difference, wind] = [20, 4];
  const local = wind * 0.15 ** 0.14;
  const flowOf = ({ flow, quadrature: { stack, wind: byWind, exponent = 0.5 } }) =>
    flow * Math.hypot(stack * difference ** exponent, byWind * wind ** (2 * exponent));
  expect(flowOf(infiltration.Area)).toBeCloseTo(0.5 * Math.sqrt(0.000145 * 20 + 0.000174 * 16), 5);
  expect(flowOf(infiltration.Aim)).toBeCloseTo(
    0.05 * Math.hypot(0.078 * 20 ** 0.67, 0.17 * (0.7 * local) ** 1.34),
    5,
  );
  expect(flowOf(ventilation.Sash)).toBeCloseTo(
    0.5 * Math.hypot(0.3 * local, 0.6 * Math.sqrt((2 * 9.81 * 1.2 * 20) / 293.15)),
    5,
  );
});

test('ventilation keeps the limits that are set', () => {
  const { ventilation } = zoneWith(`${STAFF} ZoneVentilation:DesignFlowRate, Vent, Room, Hours,
    Flow/Person, , , 0.01, , Natural, , , 1, 0, 0, 0, 22, , 100, , 2, , -100, , , Seated, 40;`);
  expect(ventilation.Vent).toEqual({
    flow: 0.04,
    schedule: 'Hours',
    lowestIndoor: 22,
    leastDifference: 2,
    highestOutdoor: 120,
  });
});

test('each ZoneMixing flows one way, whatever comes back', () => {
  const text = room(`Zone, Annex, 0, 20; ${box({ zone: 'Annex', prefix: 'A' })}
    ZoneMixing, There, Annex, On, Flow/Zone, 0.1, , , , Room; ZoneMixing, Back, Room, On, Flow/Zone, 0.1, , , , Annex;`);
  const oneWay = { flow: 0.1, oneWay: true };
  expect(resolved(text).zones.map(({ mixing }) => mixing[0])).toMatchObject([oneWay, oneWay]);
  expect(imported(text).warnings).toEqual([]);
});

const THERMOSTAT = `Schedule:Constant, T18, , 18; Schedule:Constant, T22, , 22; Schedule:Constant, T26, , 26;
  ThermostatSetpoint:SingleHeating, H, T18; ThermostatSetpoint:SingleCooling, C, T26;
  ThermostatSetpoint:SingleHeatingOrCooling, E, T22; ThermostatSetpoint:DualSetpoint, D, T18, T22;
  ZoneControl:Thermostat, Stat, Room, Mode, ThermostatSetpoint:DualSetpoint, D,
    ThermostatSetpoint:SingleCooling, C, ThermostatSetpoint:SingleHeating, H,
    ThermostatSetpoint:SingleHeatingOrCooling, E;`;

test('the schedule of control types chooses among the set points', () => {
  const { schedules } = described(
    room(`${THERMOSTAT} Schedule:Compact, Mode, , Through: 12/31, For: AllDays,
      Until: 1:00, 0, Until: 2:00, 1, Until: 3:00, 2, Until: 4:00, 3, Until: 24:00, 4;`),
  );
  expect(Object.values(schedules['Stat heating'].until)).toEqual(['off', 18, 'off', 22, 18]);
  expect(schedules['Stat cooling'].until).toEqual({ '02:00': 'off', '03:00': 26, '24:00': 22 });
  expect(() => imported(room(`${THERMOSTAT} Schedule:Constant, Mode, , 5;`))).toThrow(
    /control type 5/,
  );
});

test("any template's zone takes its thermostat", () => {
  const { thermostat } = zoneWith(
    'HVACTemplate:Thermostat, T, , 21; HVACTemplate:Zone:VAV, Room, Loop, T;',
  );
  expect(thermostat).toEqual({ heating: 21 });
});

test('an ideal loads system brings its availability, capacity and outdoor air', () => {
  const { building, components } = imported(
    room(`${THERMOSTAT} ${STAFF} Schedule:Constant, Mode, , 4;
      ZoneHVAC:EquipmentConnections, Room, List; ZoneHVAC:EquipmentList, List, , ZoneHVAC:IdealLoadsAirSystem, Air, 1, 1;
      DesignSpecification:OutdoorAir, Fresh, Sum, 0.003, 0.001;
      ZoneHVAC:IdealLoadsAirSystem, Air, , In, , , 50, 13, , , LimitCapacity, , 3000, , , , , Hours, , , ,
        Fresh, , OccupancySchedule;`),
  ).scenario;
  const { thermostat, ventilation } = building.zones.Room;
  const officeHours = (within, outside) => ({
    weekdays: { until: { '08:00': outside, '18:00': within, '24:00': outside } },
    winterDesignDay: outside,
    summerDesignDay: outside,
    default: outside,
  });
  expect(components.hvac.zones).toEqual({ Room: { heatingCapacity: 3000 } });
  expect(thermostat.heating).toBe(18);
  expect(building.schedules[thermostat.cooling]).toEqual(officeHours(22, 'off'));
  expect(ventilation.Air.flow).toBe(0.06);
  expect(building.schedules[ventilation.Air.schedule]).toEqual(officeHours(1, 0.8));
});
