import { describe, expect, it } from 'vitest';
import { resolveCurve, RATIO } from '../../../../../components/physics/numerics/curves.ts';
import { lineWith, room } from '../samples.ts';
import { runWhole, whole } from './run.ts';

/** A loop with a branch for each part, as `[type, name]`. A part's nodes are `NAME in` and `NAME out`. */
function loop(
  name,
  supply,
  demand,
  { scheme = 'HeatingLoad', setPoint = 60, ranges = undefined, more = '' } = {},
) {
  const side = (
    label,
    parts,
  ) => `BranchList, ${name} ${label}, ${parts.map(([, it]) => `${it} branch`)};
${parts.map(([type, it]) => `Branch, ${it} branch, , ${type}, ${it.replace(/ far$/, '')}, ${it} in, ${it} out;`).join('\n')}`;
  const pipe = (it) => ['Pipe:Adiabatic', `${name} ${it}`];
  const [plant, users] = [
    [...supply, pipe('end')],
    [pipe('head'), ...demand, pipe('tail')],
  ];
  return `PlantLoop, ${name}, Water, , ${name} schemes, ${name} end out, 100, 0, 0.002, 0, autocalculate,
  ${plant[0][1]} in, ${name} end out, ${name} supply, , ${name} head in, ${name} tail out, ${name} demand, , ${more || 'SequentialLoad'};
${side('supply', plant)}
${side('demand', users)}
${['end', 'head', 'tail'].map((it) => `Pipe:Adiabatic, ${name} ${it}, ${name} ${it} in, ${name} ${it} out;`).join('\n')}
PlantEquipmentOperationSchemes, ${name} schemes, PlantEquipmentOperation:${scheme}, ${name} scheme, Always;
PlantEquipmentOperation:${scheme}, ${name} scheme, ${ranges ?? `0, 1e9, ${name} all`};
PlantEquipmentList, ${name} all, ${supply.slice(1).flat()};
Schedule:Constant, ${name} set, , ${setPoint};
SetpointManager:Scheduled, ${name} manager, Temperature, ${name} set, ${name} end out;`;
}

const pump = (name) =>
  `Pump:ConstantSpeed, ${name}, ${name} in, ${name} out, 0.002, 100000, 300, 0.9, 0, Intermittent;`;
const boiler = (name) =>
  `Boiler:HotWater, ${name}, Propane, 50000, 0.8, , , autosize, 0, 1, 1, ${name} in, ${name} out;`;
const BASICS =
  'Schedule:Constant, Always, , 1; Schedule:Constant, Warm, , 40; Schedule:Constant, Mild, , 20;';
const TAPS = `WaterUse:Equipment, Sink, , 0.0001, Always, Warm;
WaterUse:Connections, Taps, Taps in, Taps out, , , , , , , , Sink;`;
const USERS = [['WaterUse:Connections', 'Taps']];
const DAY = 24 / 1000;
const DRAWN = 0.1 * 4186 * 30;

const boilerHouse = (options = {}, more = '') =>
  room(`${BASICS}\n${TAPS}\n${pump('Pump')}\n${boiler('Big')}\n${boiler('Small')}\n${more}
${loop(
  'Hot',
  [
    ['Pump:ConstantSpeed', 'Pump'],
    ['Boiler:HotWater', 'Big'],
    ['Boiler:HotWater', 'Small'],
  ],
  USERS,
  options,
)}`);

describe('water loops', () => {
  it('run taps on a boiler, with the heat of the pump', async () => {
    const { metric } = await runWhole(boilerHouse());
    expect(metric('energy.electricity.pumps')).toBeCloseTo(300 * DAY);
    expect(metric('energy.propane.heating') / (((DRAWN - 270) / 0.8) * DAY)).toBeCloseTo(1, 3);
  });

  it('follow the ranges of their scheme, with its gaps', () => {
    const lists = 'PlantEquipmentList, One, Boiler:HotWater, Small;';
    const text = boilerHouse(
      { ranges: '20000, 1e6, Hot all, 5000, 20000, One', more: 'UniformLoad' },
      lists,
    );
    expect(whole(text).scenario.components.plant.loops.Hot.sequence).toEqual([
      { upTo: 5000, order: [] },
      { upTo: 20_000, order: ['Small'] },
      { order: ['Big', 'Small'], sharing: 'equally' },
    ]);
  });

  it('name both ends of a broken connection', () => {
    const text = boilerHouse().replace('1, 1, Big in', '1, 1, Elsewhere');
    expect(() => whole(text)).toThrow(
      new RegExp(
        `Boiler:HotWater "Big": its inlet is "Elsewhere", but Branch "Big branch" on line ${lineWith(text, 'Branch, Big')}`,
      ),
    );
  });

  it('refuse steam, and a boiler that is on no loop', () => {
    expect(() => whole(boilerHouse().replace('Hot, Water', 'Hot, Steam'))).toThrow('steam cannot');
    expect(() => whole(boilerHouse({}, boiler('Stray')))).toThrow('Boiler:HotWater "Stray"');
  });

  it("multiply out an older chiller's curve, and find its condenser", () => {
    const text = room(`${BASICS}\n${pump('P1')}\n${pump('P2')}
Chiller:Electric, Old, WaterCooled, 45000, 3, Old in, Old out, Old far in, Old far out, 0.1, 1, 1,
  29, 2.5, 7, 0.002, 0.002, 0.95, -0.06, -0.002, 1.9, -1.2, 0.3, 0.03, 0.69, 0.28;
CoolingTower:SingleSpeed, Tower, Tower in, Tower out, , 5, autosize, , autocalculate, , , , NominalCapacity, , 40000, autocalculate;
${loop(
  'Cold',
  [
    ['Pump:ConstantSpeed', 'P1'],
    ['Chiller:Electric', 'Old'],
  ],
  [],
  { scheme: 'CoolingLoad', setPoint: 7 },
)}
${loop(
  'Far',
  [
    ['Pump:ConstantSpeed', 'P2'],
    ['CoolingTower:SingleSpeed', 'Tower'],
  ],
  [['Chiller:Electric', 'Old far']],
  { scheme: 'CoolingLoad', setPoint: 25 },
)}`);
    const { Cold, Far } = whole(text).scenario.components.plant.loops;
    const { capacityCurve, condenser } = Cold.equipment.Old;
    const lift = (34 - 29) / 2.5 - (5 - 7);
    expect(resolveCurve(capacityCurve, [RATIO, RATIO], []).at(5, 34)).toBeCloseTo(
      0.95 - 0.06 * lift - 0.002 * lift ** 2,
      4,
    );
    expect([condenser, Cold.type, Far.type]).toEqual(['Far', 'chilled', 'condenser']);
    expect(Far.equipment.Tower).toMatchObject({
      capacity: 50_000,
      fanOff: { airShare: 0.1, capacityShare: 0.1 },
    });
  });
});

describe('services', () => {
  const heater = (
    ends,
  ) => `WaterHeater:Mixed, Tank, 0.2, Hot set, 2, 82, Cycle, 30000, , , , NaturalGas, 0.8, ,
  , , , , , , Schedule, Mild, , , 5, , 5, , ${ends};`;

  it('need no plant for a loop of a tank and taps', async () => {
    const supply = [
      ['Pump:ConstantSpeed', 'Pump'],
      ['WaterHeater:Mixed', 'Tank'],
    ];
    const text = room(
      `${BASICS}\n${TAPS}\n${pump('Pump')}\n${heater(', , , Tank in, Tank out')}\n${loop('Hot', supply, USERS)}`,
    );
    expect(whole(text).scenario.components.plant).toBeUndefined();
    const { metric } = await runWhole(text);
    expect(metric('energy.gas.waterHeating')).toBeCloseTo(((DRAWN + 5 * 39 - 270) / 0.8) * DAY);
  });

  it('meter a lone tank, a lone tap, a case and a transformer', async () => {
    const { metric } = await runWhole(
      room(`${BASICS} Schedule:Constant, Hot set, , 61;\n${heater('0.00001')}
WaterUse:Equipment, Basin, , 0.0001, , Warm, Hot set;
Curve:Cubic, Flat, 0, 0, 0, 0, -50, 50; Curve:Quadratic, One, 1, 0, 0, -50, 50;
Refrigeration:Case, Chest, , Room, 24, 55, 500, 0, 0.8, 2, -40, , Flat, 20, 20, 0, , , , , , None, , , , , None,
  , , , , , , Never;
Schedule:Constant, Never, , 0;
Refrigeration:CompressorRack, Rack, Outdoors, 2, One, 100, , , , , , , , , , , , , , , , , , , , Chest;
ElectricLoadCenter:Transformer, Main, , , , , 15000, , , , , RatedLosses, 100, 0, , , , , , Electricity:Facility;`),
    );
    expect(metric('energy.gas.waterHeating')).toBeCloseTo(((0.01 * 4186 * 50 + 200) / 0.8) * DAY);
    expect(metric('energy.districtHeating.waterHeating')).toBeCloseTo(DRAWN * DAY);
    expect(metric('energy.electricity.refrigeration')).toBeCloseTo((40 + 20 + 100) * DAY);
    expect(metric('energy.electricity.transformers')).toBeCloseTo(100 * DAY);
  });

  it('carry a PVWatts array with its inverter', () => {
    const text =
      room(`Generator:PVWatts, Roof, 5, 11000, Premium, FixedRoofMounted, 0.1, Surface, , , South;
ElectricLoadCenter:Generators, All, Roof, Generator:PVWatts;
ElectricLoadCenter:Inverter:PVWatts, Box, 1.1, 0.95;
ElectricLoadCenter:Distribution, Centre, All, Baseload, , , , DirectCurrentWithInverter, Box;`);
    expect(whole(text).scenario.components.solar.arrays.Roof).toMatchObject({
      tilt: 90,
      azimuth: 180,
      inverterCapacity: 10_000,
      inverterEfficiency: 0.95,
      temperatureCoefficient: -0.0035,
    });
  });
});
