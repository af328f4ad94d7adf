import { expect, it } from 'vitest';
import { airLoopsSchema } from '../../../../../components/hvac/air-loops/schema/loops.ts';
import { imported, lineWith, room } from '../samples.ts';

const ZONE = `
Schedule:Constant, Dual, , 4;
Schedule:Constant, Warm, , 21;
Schedule:Constant, Cool, , 24;
Schedule:Constant, Deck, , 13;
ZoneControl:Thermostat, Stat, Room, Dual, ThermostatSetpoint:DualSetpoint, Points;
ThermostatSetpoint:DualSetpoint, Points, Warm, Cool;
SizingPeriod:DesignDay, Winter, 1, 21, WinterDesignDay, -15, 0, , , Wetbulb, -15, , , , , 101325, 4, 0;
Sizing:Parameters, 1.25, 1.15;
Sizing:Zone, Room, SupplyAirTemperature, 13, , TemperatureDifference, , 20, 0.008, 0.007, Fresh, , 1.1;
DesignSpecification:OutdoorAir, Fresh, Flow/Area, 0.01, 0.0005;
ZoneHVAC:EquipmentConnections, Room, List, Supply, Hood, Room air, Back;
ZoneHVAC:EquipmentList, List, SequentialLoad,
  ZoneHVAC:AirDistributionUnit, Unit, 1, 2, , ,
  ZoneHVAC:Baseboard:Convective:Electric, Board, 2, 1, , ,
  Fan:ZoneExhaust, Hood fan, 3, 3, , ;
ZoneHVAC:Baseboard:Convective:Electric, Board, , HeatingDesignCapacity, 1500, , , 1;
Fan:ZoneExhaust, Hood fan, Hours, 0.5, 100, 0.1, Hood, Roof;
`;

const LOOP = `
AirLoopHVAC, Main, , Managers, autosize, Branches, , In, Out of rooms, To rooms, Out;
AvailabilityManagerAssignmentList, Managers, AvailabilityManager:NightCycle, Night;
AvailabilityManager:NightCycle, Night, On, Hours, CycleOnAny, 2, FixedRunTime, 1800;
BranchList, Branches, Trunk;
Branch, Trunk, , AirLoopHVAC:OutdoorAirSystem, Intake, In, Mixed,
  Coil:Heating:Fuel, Burner, Mixed, Heated, Fan:ConstantVolume, Blower, Heated, Out;
AirLoopHVAC:OutdoorAirSystem, Intake, Controllers, Outdoor parts;
AirLoopHVAC:ControllerList, Controllers, Controller:OutdoorAir, Dampers;
AirLoopHVAC:OutdoorAirSystem:EquipmentList, Outdoor parts, OutdoorAir:Mixer, Box;
OutdoorAir:Mixer, Box, Mixed, Outside, Relief, In;
Controller:OutdoorAir, Dampers, Relief, In, Mixed, Outside, autosize, autosize, FixedDryBulb, ModulateFlow, 21, , , , , NoLockout, FixedMinimum;
Coil:Heating:Fuel, Burner, , Propane, 0.78, autosize, Mixed, Heated, Heated;
Fan:ConstantVolume, Blower, Hours, 0.6, 600, autosize, 0.9, 1, Heated, Out;
NodeList, Before fan, Mixed, Heated;
SetpointManager:MixedAir, Less fan, Temperature, Out, Heated, Out, Before fan;
AirLoopHVAC:SupplyPath, Path, To rooms, AirLoopHVAC:ZoneSplitter, Splitter;
AirLoopHVAC:ZoneSplitter, Splitter, To rooms, Primary;
`;

const SINGLE_ZONE = `${ZONE}${LOOP}
SetpointManager:SingleZone:Reheat, By room, Temperature, 10, 45, Room, Room air, Supply, Out;
ZoneHVAC:AirDistributionUnit, Unit, Supply, AirTerminal:SingleDuct:ConstantVolume:NoReheat, Grille;
AirTerminal:SingleDuct:ConstantVolume:NoReheat, Grille, , Primary, Supply, autosize;
`;

const VAV = `${ZONE}${LOOP}
SetpointManager:Scheduled, Deck, Temperature, Deck, Out;
ZoneHVAC:AirDistributionUnit, Unit, Supply, AirTerminal:SingleDuct:VAV:Reheat, Terminal;
AirTerminal:SingleDuct:VAV:Reheat, Terminal, , Throttled, Primary, 0.6, FixedFlowRate, , 0.12, ,
  Coil:Heating:Electric, Reheater, , , Supply, , Normal;
Coil:Heating:Electric, Reheater, , 1, 4000, Throttled, Supply;
`;

const convert = (text) => imported(text, undefined, 'file');

function hvacOf(text) {
  const { use, ...parameters } = convert(text).scenario.components.hvac;
  expect(use).toBe('hvac/air-loops');
  expect(airLoopsSchema.safeParse(parameters).error).toBeUndefined();
  return parameters;
}

function faultsOf(text) {
  try {
    convert(text);
  } catch (error) {
    return error.problems;
  }
  throw new Error('It was not refused.');
}

it('makes a unit of a loop whose set point follows a zone, with the equipment beside it', () => {
  const { loops, sizing } = hvacOf(room(SINGLE_ZONE));
  expect(loops.Main).toMatchObject({
    type: 'unit',
    nightCycle: { tolerance: 1, runTime: 1800, rest: 900 },
    minimumSupplyTemperature: 10,
    maximumSupplyTemperature: 45,
    outdoorAir: { sized: true },
    economizer: { differential: false, maximumTemperature: 21 },
    zones: { Room: { order: { cooling: 1, heating: 2 } } },
  });
  expect(loops.Main.parts).toEqual([
    { mixer: {} },
    { name: 'Burner', heatingCoil: { use: 'coil/gas', fuel: 'propane', efficiency: 0.78 } },
    {
      name: 'Blower',
      fan: { use: 'fan/curve', pressureRise: 600, efficiency: 0.6, curve: [0, 1] },
    },
  ]);
  expect(loops.Board).toMatchObject({ type: 'baseboard', heatingCoil: { capacity: 1500 } });
  expect(loops['Hood fan']).toMatchObject({ type: 'exhaust', flow: 0.1, loop: 'Main' });
  expect(sizing.zones.Room).toMatchObject({
    cooling: { temperature: 13, factor: 1.1 },
    heating: { difference: 20, factor: 1.25, humidityRatio: 0.007 },
    outdoorAir: { flowPerArea: 0.0005 },
  });
  expect(sizing.zones.Room.outdoorAir.flowPerPerson).toBeUndefined();
});

it('shares the sizes of a box among the rooms that its zone stands for', () => {
  const { Main } = hvacOf(room(VAV).replace('Zone, Room;', 'Zone, Room, 0, 0, 0, 0, 1, 2;')).loops;
  expect(Main).toMatchObject({ type: 'central', supplyAirTemperature: 13 });
  expect(Main.zones.Room).toMatchObject({
    flow: 0.3,
    box: { use: 'box/vav', minimumFlow: 0.06, heatingFraction: 0, reheat: { capacity: 2000 } },
  });
});

it('gives a coil the set point that is on its own node', () => {
  const text = `${VAV.replace('Mixed, Heated;', 'Mixed;')}
    SetpointManager:OutdoorAirReset, Reset, Temperature, 18, -5, 12, 15, Heated;`;
  expect(hvacOf(room(text)).loops.Main).toMatchObject({
    supplyAirReset: {
      points: [
        [-5, 18],
        [15, 12],
      ],
    },
    parts: [{ setPoint: 13, heldAt: 'supply' }, { heldAt: 'outlet' }, {}],
  });
});

it.each([
  [
    '1, Heated, Out;',
    '1, Lost, Out;',
    /Fan:ConstantVolume "Blower".*"Lost".*Coil:Heating:Fuel "Burner"/,
  ],
  ['To rooms, Primary;', 'To rooms, Lost;', /AirLoopHVAC "Main".*splitter/],
  ['Room, List, Supply,', 'Room, List, Lost,', /"Grille".*ZoneHVAC:EquipmentConnections of "Room"/],
  ['Before fan, Mixed, Heated;', 'Before fan, Mixed;', /"Burner".*has no set point/],
])('names both ends of a broken connection (%#)', (whole, broken, message) => {
  expect(faultsOf(room(SINGLE_ZONE.replace(whole, broken)))[0].message).toMatch(message);
});

it('refuses a fan that is in no system, by its type, name and line', () => {
  const text = room(`${SINGLE_ZONE}Fan:OnOff, Spare, , 0.6, 100, 1, 0.8, 1, A, B;`);
  expect(faultsOf(text)[0]).toMatchObject({
    message: expect.stringContaining('Fan:OnOff "Spare"'),
    line: lineWith(text, 'Fan:OnOff'),
  });
});
