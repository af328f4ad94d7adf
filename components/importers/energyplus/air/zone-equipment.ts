/** What heats, cools or ventilates one zone by itself. */
import type { InputObject } from '../file/input-object.ts';
import { compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { waterLoopOf } from '../water/topology.ts';
import { operationOf } from './availability.ts';
import { convertFan } from './fans.ts';
import { AVAILABILITY, givenSize, OUTLET, WATER } from './fields.ts';
import { checkChain, entryOf, piecesOf, recoveryOf, withDistinctNames } from './pieces.ts';
import { convertEmbedded, convertRadiantHeater } from './radiant.ts';
import { ownKeys, type AirSetPoints } from './set-points.ts';
import { zoneSizings } from './sizing.ts';
import { backupKeysOf, hasSpeeds, unitKeysOf } from './units.ts';
import type { Equipment } from './zones.ts';

type Converter = (systems: Systems, equipment: Equipment, setPoints: AirSetPoints) => Data;

function zonesOf(
  { name, order }: Pick<Equipment, 'name' | 'order'>,
  settings: Data = {},
): Data | string[] {
  const given = compact({ ...settings, order });
  return Object.keys(given).length > 0 ? { [name]: given } : [name];
}

function unitOutdoorAir({ schedules }: Systems, unit: InputObject): Data {
  const [first, ...others] = ['cooling', 'heating', 'no_load'].map(
    (mode) => `${mode}_outdoor_air_flow_rate`,
  );
  if (others.some((field) => unit.has(field) && unit.size(field) !== unit.size(first, 0)))
    unit.warn('it takes in as much outdoor air in every mode as when it cools.');
  return compact({
    flow: givenSize(unit, first),
    sized: unless(false, unit.isAutomatic(first)),
    schedule: schedules.factor(unit, 'outdoor_air_schedule_name'),
    proportional: unless(false, unit.type.endsWith('FanCoil')),
  });
}

const convertUnit: Converter = (systems, equipment, setPoints) => {
  const { object: unit, zone, name, copies } = equipment;
  const pieces = piecesOf(systems, unit);
  const fan =
    pieces.find(({ kind }) => kind === 'fan')?.object ?? unit.fail('it has no fan. Add one.');
  const keys = unitKeysOf(
    systems,
    unit,
    pieces,
    copies * systems.building.rooms.whole(zone).floorArea,
  );
  const outdoorAir = pieces.some(({ kind }) => kind === 'mixer')
    ? unitOutdoorAir(systems, unit)
    : {};
  const warmAir = zoneSizings(systems)
    .get(name)
    ?.optionalNumber('zone_heating_design_supply_air_temperature');
  checkChain(systems, pieces);
  for (const { object } of pieces) setPoints.takeAt(systems.nodes.one(object, OUTLET));
  const parts = pieces.map((piece) =>
    piece.kind === 'mixer'
      ? { mixer: {} }
      : compact({
          ...entryOf(systems, piece, hasSpeeds(keys)),
          ...(piece.kind === 'backupCoil' && backupKeysOf(unit, warmAir)),
        }),
  );
  return {
    type: 'unit',
    zones: zonesOf(equipment),
    ...operationOf(systems, { owner: unit, fan, gates: [unit], zones: [name] }),
    ...keys,
    outdoorAir,
    sizing: outdoorAir.sized ? undefined : { outdoorFlow: outdoorAir.flow ?? 0 },
    parts: withDistinctNames(parts),
  };
};

const convertVentilator: Converter = (systems, equipment, setPoints) => {
  const { model, building, nodes } = systems;
  const { object: unit, zone, name, copies } = equipment;
  const room = building.rooms.whole(zone);
  const core = model.follow(
    unit,
    'heat_exchanger_name',
    kindOf('heat exchanger', /^HeatExchanger:AirToAir/),
  );
  const [supply, exhaust] = ['supply', 'exhaust'].map((end) =>
    model.follow(unit, `${end}_air_fan_name`, kindOf('fan', /^Fan:/)),
  );
  const byRates =
    unit.number('ventilation_rate_per_unit_floor_area', 0) * room.floorArea +
    unit.number('ventilation_rate_per_occupant', 0) * building.occupancy.countIn(room);
  const flow = givenSize(unit, 'supply_air_flow_rate') ?? unless(0, rounded(copies * byRates));
  if ((givenSize(unit, 'exhaust_air_flow_rate') ?? flow) !== flow)
    unit.warn('it exhausts as much air as it supplies.');
  const controller = unit.has('controller_name')
    ? systems.take(
        model.follow(unit, 'controller_name', kindOf('controller', /Ventilator:Controller/)),
      )
    : undefined;
  const limits = compact({
    maximumTemperature: controller?.optionalNumber('temperature_high_limit'),
    minimumTemperature: controller?.optionalNumber('temperature_low_limit'),
    maximumEnthalpy: controller?.optionalNumber('enthalpy_high_limit'),
    maximumDewPoint: controller?.optionalNumber('dewpoint_temperature_limit'),
  });
  const [byTemperature, byEnthalpy] = ['Temperature', 'Enthalpy'].map((it) =>
    controller?.is(`exhaust_air_${it.toLowerCase()}_limit`, `ExhaustAir${it}Limit`),
  );
  const use = `economizer/${byEnthalpy ? (byTemperature ? 'dual' : 'enthalpy') : 'dry-bulb'}`;
  const differential = Boolean(byTemperature || byEnthalpy);
  const setPoint = setPoints.temperatureAt(nodes.one(core, OUTLET), true);
  const isHeld = setPoint?.schedule !== undefined || setPoint?.points !== undefined;
  const recovery = {
    ...recoveryOf(systems, core, 'unlocked'),
    ...(!isHeld && { throttled: false }),
  };
  return {
    type: 'central',
    ...operationOf(systems, { owner: unit, fan: supply, gates: [unit], zones: [name] }),
    flow,
    outdoorAir: { minimumFraction: 1 },
    economizer:
      differential || Object.keys(limits).length > 0 ? { use, differential, ...limits } : undefined,
    sizing: compact({ basis: 'ventilation', outdoorFlow: flow }),
    parts: [
      { name: 'exhaustFan', fan: convertFan(systems, exhaust) },
      { mixer: { parts: [compact({ recovery, ...(isHeld && ownKeys(setPoint)) })] } },
      { name: 'supplyFan', fan: convertFan(systems, supply) },
    ],
    box: { use: 'box/constant', reheat: 'none' },
    zones: zonesOf(equipment, { flow: flow && rounded(flow / copies) }),
  };
};

const convertBaseboard: Converter = (systems, equipment) => {
  const { model, building, schedules } = systems;
  const { object, zone, copies } = equipment;
  const design = object.has('design_object')
    ? systems.take(model.follow(object, 'design_object', kindOf('design', /Baseboard.*:Design/)))
    : object;
  const method = 'heating_design_capacity_method';
  const capacity = design.is(method, 'CapacityPerFloorArea')
    ? givenSize(
        design,
        'heating_design_capacity_per_floor_area',
        1,
        building.rooms.whole(zone).floorArea,
      )
    : design.is(method, '', 'HeatingDesignCapacity')
      ? givenSize(object, 'heating_design_capacity', copies)
      : undefined;
  if (
    design.is(method, 'FractionOfAutosizedHeatingCapacity') &&
    design.number('fraction_of_autosized_heating_design_capacity', 1) !== 1
  )
    object.warn("it is sized for all of its zone's load.");
  if (design.number('fraction_radiant', 0) > 0)
    object.warn('all of its heat goes to the air, and none to the surfaces.');
  const heatingCoil = object.type.endsWith('Electric')
    ? { use: 'coil/electric', capacity, efficiency: unless(1, object.number('efficiency', 1)) }
    : {
        use: 'coil/hot-water',
        loop: waterLoopOf(model, object, 'inlet_node_name'),
        capacity,
        conductance: givenSize(object, 'u_factor_times_area_value', copies),
        waterFlow: givenSize(object, 'maximum_water_flow_rate', copies, WATER),
      };
  return {
    type: 'baseboard',
    zones: zonesOf(equipment),
    schedule: schedules.switch(object, AVAILABILITY),
    heatingCoil: dataFrom(object, heatingCoil),
  };
};

/** Its schedules are in the zone's thermostat, and its outdoor air in the zone's ventilation. */
export function convertIdealLoads(_: Systems, equipment: Omit<Equipment, 'connections'>): Data {
  const { object, copies } = equipment;
  const capacity = (duty: string, field: string): number | undefined =>
    /Capacity$/i.test(object.text(`${duty}_limit`)) ? givenSize(object, field, copies) : undefined;
  const [drying, humidifying] = ['de', ''].map((start) => `${start}humidification_control_type`);
  if (object.is(drying, 'Humidistat') || object.is(humidifying, 'Humidistat'))
    object.warn('it does not follow a humidistat.');
  const byRatio = object.is(drying, '', 'ConstantSensibleHeatRatio');
  const driest = object.number('minimum_cooling_supply_air_humidity_ratio', 0.0077);
  return {
    type: 'ideal',
    zones: zonesOf(equipment),
    heating: compact({
      fuel: 'districtHeating',
      capacity: capacity('heating', 'maximum_sensible_heating_capacity'),
      temperature: object.number('maximum_heating_supply_air_temperature', 50),
      humidityRatio: object.is(humidifying, 'ConstantSupplyHumidityRatio')
        ? object.number('maximum_heating_supply_air_humidity_ratio', 0.0156)
        : undefined,
    }),
    cooling: compact({
      fuel: 'districtCooling',
      capacity: capacity('cooling', 'maximum_total_cooling_capacity'),
      temperature: object.number('minimum_cooling_supply_air_temperature', 13),
      humidityRatio:
        byRatio || object.is(drying, 'ConstantSupplyHumidityRatio') ? driest : undefined,
      sensibleHeatRatio: byRatio
        ? object.number('cooling_sensible_heat_ratio', 0.7)
        : object.is(drying, 'ConstantSupplyHumidityRatio')
          ? undefined
          : 1,
    }),
  };
}

/** Each gives one loop of the scenario for an object whose type matches. */
export const ZONE_EQUIPMENT: readonly (readonly [RegExp, Converter])[] = [
  [
    /^ZoneHVAC:(TerminalUnit|Packaged|WaterToAirHeatPump|WindowAir|FourPipe|UnitHeater)|^AirLoopHVAC:UnitarySystem/,
    convertUnit,
  ],
  [/^ZoneHVAC:EnergyRecoveryVentilator$/, convertVentilator],
  [/^ZoneHVAC:LowTemperatureRadiant/, convertEmbedded],
  [/^ZoneHVAC:HighTemperatureRadiant/, convertRadiantHeater],
  [/^ZoneHVAC:Baseboard/, convertBaseboard],
  [/IdealLoadsAirSystem$/, convertIdealLoads],
];
