import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { convert } from '../../../../components/importers/energyplus/convert.ts';
import { windFactor } from '../../../../components/physics/air/wind-profile.ts';
import { scratchFolder } from '../../../scratch-folder.ts';
import { box, imported, resolved, room } from './samples.ts';

const WINDOW = `FenestrationSurface:Detailed, Pane, Window, Double, South, , , , 1, 4,
  1, 0, 2.5,  1, 0, 1,  4, 0, 1,  4, 0, 2.5;`;
const envelopeOf = (more) => imported(room(more)).scenario.components.envelope;

test('a zone or a surface may have a model of convection of its own', () => {
  const text = room(`SurfaceConvectionAlgorithm:Outside, SimpleCombined;
    SurfaceProperty:ConvectionCoefficients, Top, Outside, MoWiTT;`).replace(
    'Zone, Room;',
    'Zone, Room, , , , , , , , , , Simple, TARP;',
  );
  const { components, building } = imported(text).scenario;
  const { South, Top } = building.zones.Room.surfaces;
  expect(components.envelope.outsideConvection).toBe('combined');
  expect(South.convection).toEqual({ insideModel: 'constant', outsideModel: 'tarp' });
  expect(Top.convection.outsideModel).toBe('mowitt');
});

test('the settings for shadows and rain carry over', () => {
  const noSelfShading = 'ShadowCalculation, PolygonClipping, Periodic, , , , , , No, Yes, Yes;';
  expect(envelopeOf(noSelfShading)).toMatchObject({ shadows: 'shades', wetInRain: true });
  expect(envelopeOf(`${noSelfShading} Building, B, , , , , MinimalShadowing;`).shadows).toBe(
    'reveals',
  );
  expect(envelopeOf('RunPeriod, R, 1, 1, , 1, 2, , , , , , No;').wetInRain).toBeUndefined();
});

test('the wind and the air follow the height as the file says, and so does a limit on the wind', () => {
  const { site, zones } = resolved(
    room(`Site:HeightVariation, 0.3, 400, 0.01; Site:WeatherStation, 20, 0.1, 200;
      ZoneVentilation:DesignFlowRate, V, Room, On, Flow/Zone, 0.1, ${','.repeat(20)} 3;`),
  );
  const atZone = (200 / 20) ** 0.1 * (1.5 / 400) ** 0.3;
  expect(windFactor(site.terrain, 1.5)).toBeCloseTo(atZone, 5);
  expect(site.lapseRate).toBe(0.01);
  expect(zones[0].ventilation[0].limits.highestWind.weeks[0][0][0].first).toBeCloseTo(
    3 / atZone,
    3,
  );
});

test('a rated window has the curves of its version', () => {
  const rated = 'WindowMaterial:SimpleGlazingSystem, S, 2, 0.4; Construction, Rated, S;';
  const text = room(`${rated} ${WINDOW.replace('Double', 'Rated')}`);
  const older = room(`${rated} ${WINDOW.replace('Double', 'Rated')}`, { space: '' });
  const editionIn = (it) => imported(it).scenario.building.glazings.Rated.edition;
  expect([text, older.replace('24.1', '9.3')].map(editionIn)).toEqual([2020, 2009]);
});

test("the weather file's holidays, daylight saving and ground are taken where the file asks", () => {
  const weather = scratchFolder()('site.epw');
  const months = Array.from({ length: 12 }, (_, i) => i + 1);
  writeFileSync(
    weather,
    `LOCATION,Here\r\nGROUND TEMPERATURES,1,.5,,,,${months}\r\n` +
      'HOLIDAYS/DAYLIGHT SAVINGS,No,3/12,Last Sunday in October,1,Works holiday,7/11\r\n',
  );
  const buildingOf = (more) => {
    const slab = 'Construction:FfactorGroundFloor, F, 1, 48, 28;';
    const text = room(slab + more).replace('Floor, Shell', 'Floor, F');
    const bytes = new TextEncoder().encode(text);
    const request = { path: '/nowhere/in.idf', name: 'in.idf', bytes, weather, refer: (it) => it };
    return convert(request).scenario.building;
  };
  const { calendar, zones } = buildingOf('');
  expect(calendar).toEqual({
    holidays: { 'Works holiday': '07-11' },
    daylightSaving: { from: '03-12', to: 'last Sunday in October' },
  });
  expect(zones.Room.surfaces.Slab.ground.temperature).toEqual(months);
  expect(buildingOf('RunPeriod, R, 1, 1, , 1, 2, , , No, No;').calendar).toBeUndefined();
});

test('daylight dims the replaceable lights, and a point outside its zone is a warning', () => {
  const lit = (x) =>
    imported(
      room(`${WINDOW} Lights, L, Room, On, LightingLevel, 100, , , 0, 0.4, 0.2, 0.5;
        Daylighting:ReferencePoint, Desk, Room, ${x}, 2;
        Daylighting:Controls, D, Room, , , ContinuousOff, 0.1, , , , , 90, , , Desk, 0.8, 300;`),
    );
  expect(lit(3).scenario.components.daylight.zones.Room).toEqual({
    control: { type: 'continuous', minimumPower: 0.1, minimumLight: 0.2, switchOff: true },
    points: { Desk: { at: [3, 2, 0.8], share: 0.4, setPoint: 300, view: 90 } },
  });
  expect(lit('3, 2, 0; !').scenario.components.daylight.zones.Room.points.Desk.at[2]).toBe(0.02);
  expect(lit(30).scenario.components.daylight).toBeUndefined();
  expect(lit(30).warnings).toEqual([expect.stringMatching(/not dimmed: .*not inside zone/)]);
});

test('mixing keeps its limits, and a negative difference asks for cooler air', () => {
  const text = room(`Zone, Annex, 0, 20; ${box({ zone: 'Annex', prefix: 'A' })}
    Schedule:Constant, Warm, , 24;
    ZoneMixing, M, Annex, On, Flow/Zone, 0.1, , , , Room, -2, , Warm;`);
  const { M } = imported(text).scenario.building.zones.Annex.mixing;
  expect(M).toMatchObject({ oneWay: true, warmerBy: 2, lowestIndoor: 24 });
});

test('an operative thermostat keeps its radiant weight', () => {
  const text = room(`Schedule:Constant, Four, , 4; Schedule:Constant, Warm, , 20;
    ThermostatSetpoint:DualSetpoint, Band, Warm, Warm;
    ZoneControl:Thermostat, Stat, Room, Four, ThermostatSetpoint:DualSetpoint, Band;
    ZoneControl:Thermostat:OperativeTemperature, Stat, Constant, 0.4;`);
  expect(imported(text).scenario.building.zones.Room.thermostat.radiant).toBe(0.4);
  expect(imported(text).warnings).toEqual([]);
});

test('a material melts only where EnergyPlus would let it', () => {
  const curve = 'MaterialProperty:PhaseChange, Brick, 0, 0, 0, 20, 18000, 22, 49800;';
  const { components, building } = imported(
    room(`${curve} HeatBalanceAlgorithm, ConductionFiniteDifference;`),
  ).scenario;
  expect(components.envelope.use).toBe('envelope/hygrothermal');
  expect(building.materials.Brick.phaseChange.table.at(-1)).toEqual([22, 30_001]);
  expect(envelopeOf(curve).use).toBe('envelope/finite-volume');
});

test.each([
  ['Site:Location, Here, 40, -100, -7, 1500, Yes;', /site is the weather file's/],
  ['ZoneAirHeatBalanceAlgorithm, EulerMethod, No, Yes;', /spaces of a zone share/],
  ['HeatBalanceAlgorithm, ConductionTransferFunction, 200, 1;', /least convection/],
  ['WindowProperty:FrameAndDivider, F, 0.05, 0.02, , 5;', /flush with the glass/],
  ['ShadowCalculation, Imported;', /from the geometry/],
  ['Generator:MicroCHP, Engine;', /may change the loads/],
  ['Site:Precipitation, ScheduleAndDesignLevel;', /may change the loads/],
])('%s is not passed over in silence', (object, warning) => {
  expect(imported(room(object)).warnings).toEqual([expect.stringMatching(warning)]);
});
