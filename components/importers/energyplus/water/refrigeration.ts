/** Compressor racks, with their cases and walk-ins. */
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { byName, compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { combine } from '../schedules/timetable.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { groundTimetable } from './set-points.ts';

const FACTORS = {
  CaseTemperatureMethod: 'caseTemperature',
  RelativeHumidityMethod: 'relativeHumidity',
  DewpointMethod: 'dewPoint',
};
const ANTI_SWEAT = {
  None: undefined,
  Constant: 'constant',
  Linear: 'relativeHumidity',
  DewpointMethod: 'dewPoint',
  HeatBalanceMethod: 'heatBalance',
};
const DEFROSTS = {
  None: undefined,
  OffCycle: 'offCycle',
  Electric: 'electric',
  ElectricWithTemperatureTermination: 'electric',
  HotGas: 'hotGas',
  HotGasWithTemperatureTermination: 'hotGas',
  HotFluid: 'hotGas',
  HotFluidWithTemperatureTermination: 'hotGas',
};
const CURTAINS = { None: 0, AirCurtain: 0.5, StripCurtain: 0.9 };

function scheduleIn({ schedules }: Systems, object: InputObject, field: string): unknown {
  return object.has(field) ? schedules.use(object, field) : undefined;
}

function defrostOf(
  systems: Systems,
  fixture: InputObject,
  usual: 'OffCycle' | 'Electric',
  heat: Data,
): Data | undefined {
  const type = fixture.choice('defrost_type', DEFROSTS, usual);
  if (!type) return undefined;
  return compact({
    type,
    schedule: systems.schedules.use(fixture, 'defrost_schedule_name'),
    dripDown: scheduleIn(systems, fixture, 'defrost_drip_down_schedule_name'),
    ...(type !== 'offCycle' && heat),
  });
}

function convertCase(systems: Systems, box: InputObject): Data {
  const { model, schedules, building } = systems;
  const zone = model.follow(box, 'zone_name', ZONE);
  const length = box.positive('case_length', 3);
  const along = (field: string, usual: number): number =>
    rounded(length * box.number(`${field}_per_unit_length`, usual));
  const factorOf = (curve: string): Data => ({
    by: box.choice(`${curve}_curve_type`, FACTORS, 'CaseTemperatureMethod'),
    curve: box.required(`${curve}_curve_name`) && systems.curve(box, `${curve}_curve_name`),
  });
  const control = box.choice('anti_sweat_heater_control_type', ANTI_SWEAT, 'None');
  const lighting = along('standard_case_lighting_power', 90);
  const isCorrected =
    /Termination$/i.test(box.text('defrost_type')) &&
    !box.is('defrost_energy_correction_curve_type', '', 'None');
  const restocking = 'refrigerated_case_restocking_schedule_name';
  const stock = combine([schedules.timetable(box, restocking, 0)], (value) =>
    rounded(length * value),
  );
  if (box.number('under_case_hvac_return_air_fraction', 0) > 0) {
    box.warn('all its cooling goes to its zone, and none to the return air.');
  }
  if (building.rooms.multipliers().get(zone) !== 1) {
    box.warn("its electricity is multiplied with its zone, which EnergyPlus's is not.");
  }
  return {
    zone: scenarioName(zone),
    capacity: along('rated_total_cooling_capacity', 1900),
    temperature: box.number('case_operating_temperature', 1.1),
    latentShare: box.number('rated_latent_heat_ratio', 0.3),
    runFraction: box.number('rated_runtime_fraction', 0.85),
    ratedTemperature: box.number('rated_ambient_temperature', 23.9),
    ratedHumidity: box.number('rated_ambient_relative_humidity', 55) / 100,
    latentFactor: factorOf('latent_case_credit'),
    fanPower: along('operating_case_fan_power', 75),
    ratedFanPower: along('standard_case_fan_power', 75),
    lightingPower: along('installed_case_lighting_power', lighting / length),
    ratedLightingPower: lighting,
    lightingSchedule: schedules.factor(box, 'case_lighting_schedule_name'),
    lightingToCase: unless(1, box.number('fraction_of_lighting_energy_to_case', 1)),
    antiSweat:
      control &&
      compact({
        control,
        power: along('case_anti_sweat_heater_power', 0),
        minimumPower:
          control === 'constant' ? undefined : along('minimum_anti_sweat_heater_power', 0),
        toCase: box.number('fraction_of_anti_sweat_heater_energy_to_case', 1),
        zeroHumidity:
          control === 'relativeHumidity'
            ? box.number('humidity_at_zero_anti_sweat_heater_energy', -10) / 100
            : undefined,
        frameArea:
          control === 'heatBalance'
            ? rounded(length * box.positive('case_height', 1.5))
            : undefined,
      }),
    defrost: defrostOf(systems, box, 'OffCycle', {
      power: along('case_defrost_power', 0),
      factor: isCorrected ? factorOf('defrost_energy_correction') : undefined,
    }),
    restocking: unless<unknown>(0, schedules.derive(box, `${box.name} restocking`, stock)),
    exposure: schedules.factor(box, 'case_credit_fraction_schedule_name'),
    schedule: schedules.switch(box, 'availability_schedule_name'),
  };
}

function borderOf(systems: Systems, row: InputObject): Data {
  const given = (field: string, usual: number): number => row.number(`${field}_facing_zone`, usual);
  const doorOf = (kind: string, height: number, protection: number): Data | undefined => {
    const area = given(`area_of_${kind}s`, 0);
    const open = scheduleIn(systems, row, `${kind}_opening_schedule_name_facing_zone`);
    return area > 0
      ? compact({ area, height: given(`height_of_${kind}s`, height), open, protection })
      : undefined;
  };
  const conductance =
    given('total_insulated_surface_area', 0) * given('insulated_surface_u_value', 0.3154) +
    given('area_of_glass_reach_in_doors', 0) * given('glass_reach_in_door_u_value', 1.136) +
    given('area_of_stocking_doors', 0) * given('stocking_door_u_value', 0.3785);
  const curtain = row.choice(
    'stocking_door_opening_protection_type_facing_zone',
    CURTAINS,
    'AirCurtain',
  );
  return compact({
    conductance: rounded(conductance),
    doors: compact({
      glass: doorOf('glass_reach_in_door', 1.5, 0.5),
      stocking: doorOf('stocking_door', 3, curtain),
    }),
  });
}

function convertWalkIn(systems: Systems, room: InputObject): Data {
  const { model, schedules } = systems;
  const applianceOf = (power: string, schedule: string): Data | undefined =>
    room.number(power, 0) > 0
      ? compact({ power: room.number(power), schedule: schedules.factor(room, schedule) })
      : undefined;
  const ground = groundTimetable(model, 'Site:GroundTemperature:BuildingSurface', 18);
  const isTerminated = room.is('defrost_control_type', 'TemperatureTermination');
  const usualShare = room.is('defrost_type', 'HotFluid') ? 0.3 : 0.7;
  return {
    capacity: room.positive('rated_coil_cooling_capacity'),
    temperature: room.number('operating_temperature'),
    zones: Object.fromEntries(
      room.rows
        .filter((row) => row.has('zone_name'))
        .map((row) => [scenarioName(model.follow(row, 'zone_name', ZONE)), borderOf(systems, row)]),
    ),
    floorConductance: rounded(
      room.number('insulated_floor_surface_area') * room.number('insulated_floor_u_value', 0.3154),
    ),
    groundTemperature: schedules.derive(room, 'Ground temperature', ground),
    fanPower: room.number('rated_cooling_coil_fan_power', 375),
    appliances: compact({
      lights: applianceOf('rated_total_lighting_power', 'lighting_schedule_name'),
      heaters: applianceOf('rated_total_heating_power', 'heating_power_schedule_name'),
      fans: applianceOf('rated_circulation_fan_power', ''),
    }),
    defrost: defrostOf(systems, room, 'Electric', {
      power: room.number('defrost_power', 0),
      shareToFrost: isTerminated
        ? room.number('temperature_termination_defrost_fraction_to_ice', usualShare)
        : undefined,
    }),
    restocking: scheduleIn(systems, room, 'restocking_schedule_name'),
    schedule: schedules.switch(room, 'availability_schedule_name'),
  };
}

function fixturesOf(systems: Systems, from: InputObject, field: string): InputObject[] {
  const kind = kindOf('case or walk-in', /^Refrigeration:(Case|WalkIn)/);
  const named = systems.take(systems.model.follow(from, field, kind));
  if (!named.type.endsWith('List')) return [named];
  const fixture = kindOf('case or walk-in', /^Refrigeration:(Case|WalkIn)$/);
  return named.rows
    .filter((row) => row.has('case_or_walkin_name'))
    .map((row) => systems.take(systems.model.follow(row, 'case_or_walkin_name', fixture)));
}

function convertRack(systems: Systems, rack: InputObject): Data {
  const { model, schedules } = systems;
  const fixtures = fixturesOf(
    systems,
    rack,
    'refrigeration_case_name_or_walkin_name_or_caseandwalkinlist_name',
  );
  const all = (type: string, convert: typeof convertCase): Data =>
    byName(
      fixtures
        .filter((it) => it.type === type)
        .map((it) => [it.name, dataFrom(it, convert(systems, it))]),
    );
  const isIndoors = rack.is('heat_rejection_location', 'Zone');
  const [place, field] = rack.has('heat_rejection_zone_name')
    ? [rack, 'heat_rejection_zone_name']
    : [fixtures[0], 'zone_name'];
  const isSprayed = rack.is('condenser_type', 'EvaporativelyCooled') && !isIndoors;
  if (rack.is('condenser_type', 'WaterCooled')) {
    systems.refuse(
      rack,
      'its condenser cannot be on a loop. Make it AirCooled, and remove its branch.',
    );
  }
  if (isSprayed && rack.number('basin_heater_setpoint_temperature', 2) > 4) {
    rack.warn('its basin heater is left out.');
  }
  return {
    cop: rack.positive('design_compressor_rack_cop', 2),
    copCurve: systems.curve(rack, 'compressor_rack_cop_function_of_temperature_curve_name'),
    fanPower: rack.number('design_condenser_fan_power', 250),
    fanCurve: systems.curve(rack, 'condenser_fan_power_function_of_temperature_curve_name'),
    zone: isIndoors ? scenarioName(model.follow(place, field, ZONE)) : undefined,
    evaporative: isSprayed
      ? compact({
          effectiveness: rack.number('evaporative_condenser_effectiveness', 0.9),
          pumpPower: unless<unknown>(
            'auto',
            rack.size('design_evaporative_condenser_water_pump_power', 1000),
          ),
          schedule: schedules.switch(rack, 'evaporative_condenser_availability_schedule_name'),
        })
      : undefined,
    cases: all('Refrigeration:Case', convertCase),
    walkIns: all('Refrigeration:WalkIn', convertWalkIn),
  };
}

export function convertRefrigeration(systems: Systems): void {
  const racks = systems.takeAll('Refrigeration:CompressorRack');
  if (racks.length === 0) return;
  systems.draft.components.refrigeration = {
    use: 'refrigeration/racks',
    racks: byName(racks.map((rack) => [rack.name, dataFrom(rack, convertRack(systems, rack))])),
  };
}
