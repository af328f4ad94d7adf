/** Variable refrigerant flow: the indoor coils, and the outdoor unit that they share. */
import { sumOver } from '../../../../src/component/index.ts';
import { clamp } from '../../../physics/numerics/interpolation.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, rounded, unless, type Data } from '../scenario-data.ts';
import { evaluate } from '../systems/curves.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { defrostOf, FLOW_PER_CAPACITY } from './compressors.ts';
import { AVAILABILITY, givenSize } from './fields.ts';
import type { Equipment } from './zones.ts';

export const OUTDOOR_UNIT = 'AirConditioner:VariableRefrigerantFlow';
const LIST = kindOf('list of terminal units', /^ZoneTerminalUnitList/);
const TERMINAL = kindOf('terminal unit', /^ZoneHVAC:TerminalUnit:VariableRefrigerantFlow/);
/** The format's defaults: the lowest and highest outdoor temperature, and the COP. */
const USUAL = { cooling: [-6, 43, 3.3], heating: [-20, 16, 3.4] };

function terminalsOf({ model }: Systems, unit: InputObject): InputObject[] {
  const { rows } = model.follow(unit, 'zone_terminal_unit_list_name', LIST);
  return rows
    .filter((row) => row.has('zone_terminal_unit_name'))
    .map((row) => model.follow(row, 'zone_terminal_unit_name', TERMINAL));
}

export function vrfCoil(
  systems: Systems,
  coil: InputObject,
  terminal: InputObject | undefined,
): Data {
  const unit =
    systems.model
      .all(OUTDOOR_UNIT)
      .find((it) => terminal && terminalsOf(systems, it).includes(terminal)) ??
    coil.fail(`no ${OUTDOOR_UNIT} feeds it. List its terminal unit for one.`);
  const capacity = givenSize(coil, 'capacity');
  const shared = {
    outdoorUnit: unit.name,
    capacity,
    flow: givenSize(coil, 'rated_air_flow_rate'),
    capacityCurve: systems.curve(coil, 'capacity_curve'),
    capacityFlowCurve: systems.curve(coil, 'flow_curve'),
    cyclingLoss: 0,
  };
  if (coil.type.includes('Cooling')) {
    const sensibleHeatRatio = givenSize(coil, 'gross_rated_sensible_heat_ratio') ?? 'byFlow';
    return {
      use: 'coil/dx',
      ...shared,
      sensibleHeatRatio,
      flowPerCapacity: capacity ? undefined : FLOW_PER_CAPACITY,
    };
  }
  const ratios = [unit, terminal!].map((it) => it.number('rated_heating_capacity_sizing_ratio', 1));
  const capacityRatio = capacity ? undefined : Math.max(...ratios);
  return {
    use: 'coil/heat-pump',
    ...shared,
    capacityRatio,
    minimumTemperature: -60,
    defrost: { timeFraction: 0 },
  };
}

/** For as many coils as the unit is rated for. */
function pipingOf(systems: Systems, unit: InputObject, duty: string): number {
  const curve = systems.curve(
    unit,
    `piping_correction_factor_for_length_in_${duty}_mode_curve_name`,
  );
  const length = unit.number(
    `equivalent_piping_length_used_for_piping_correction_factor_in_${duty}_mode`,
    0,
  );
  const byHeight =
    unit.number('vertical_height_used_for_piping_correction_factor', 0) *
    unit.number(`piping_correction_factor_for_height_in_${duty}_mode_coefficient`, 0);
  return rounded(clamp((curve ? evaluate(curve, length, 1) : 1) + byHeight, 0.5, 1));
}

function modeOf(systems: Systems, unit: InputObject, duty: keyof typeof USUAL): Data {
  const [lowest, highest, cop] = USUAL[duty];
  const curve = (name: string): Data | undefined =>
    systems.curve(unit, `${duty}_${name}_curve_name`);
  const byTemperature = (name: string): Data =>
    compact({
      curve: curve(`${name}_ratio_modifier_function_of_low_temperature`),
      boundary: curve(`${name}_ratio_boundary`),
      warmCurve: curve(`${name}_ratio_modifier_function_of_high_temperature`),
    });
  return compact({
    capacity: givenSize(
      unit,
      duty === 'cooling' ? 'gross_rated_total_cooling_capacity' : 'gross_rated_heating_capacity',
    ),
    cop: unit.number(`gross_rated_${duty}_cop`, cop),
    lowest: Math.max(unit.number(`minimum_outdoor_temperature_in_${duty}_mode`, lowest), -60),
    highest: Math.min(unit.number(`maximum_outdoor_temperature_in_${duty}_mode`, highest), 100),
    capacityCurves: byTemperature('capacity'),
    inputCurves: byTemperature('energy_input'),
    partLoadCurve: curve('energy_input_ratio_modifier_function_of_low_part_load_ratio'),
    overloadCurve: curve('energy_input_ratio_modifier_function_of_high_part_load_ratio'),
    combinationCurve: curve('combination_ratio_correction_factor'),
    cyclingCurve: curve('part_load_fraction_correlation'),
    piping: unless(1, pipingOf(systems, unit, duty)),
  });
}

function recoveryOf(systems: Systems, unit: InputObject): Data | undefined {
  if (!unit.is('heat_pump_waste_heat_recovery', 'Yes')) return undefined;
  unit.warn(
    'it recovers heat at once, with the factors that its curves give for cooling on a mild day.',
  );
  const factor = (name: string, usual: number): number => {
    const curve = systems.curve(unit, `heat_recovery_cooling_${name}_modifier_curve_name`);
    return curve ? rounded(evaluate(curve, 17, 10)) : usual;
  };
  return { capacity: factor('capacity', 0.9), input: factor('energy', 1.1) };
}

export function convertOutdoorUnit(
  systems: Systems,
  unit: InputObject,
  equipment: readonly Equipment[],
): Data {
  const terminals = terminalsOf(systems, systems.take(unit));
  const zones = equipment
    .filter(({ object }) => terminals.includes(object))
    .map(({ name }) => name);
  if (zones.length === 0)
    systems.refuse(unit, 'none of its terminal units is in a zone. List one as zone equipment.');
  if (!unit.is('condenser_type', '', 'AirCooled'))
    systems.refuse(unit, 'its condenser must be AirCooled.');
  if (!unit.is('fuel_type', '', 'Electricity'))
    systems.refuse(unit, 'its fuel must be Electricity.');
  const recovery = recoveryOf(systems, unit);
  if (!recovery && !unit.is('master_thermostat_priority_control_type', 'LoadPriority')) {
    unit.warn("it heats or cools by the sum of its zones' loads.");
  }
  const power =
    unit.number('crankcase_heater_power_per_compressor', 33) *
    unit.number('number_of_compressors', 2);
  const below = unit.number('maximum_outdoor_dry_bulb_temperature_for_crankcase_heater', 5);
  return {
    type: 'outdoorUnit',
    zones: [...new Set(zones)],
    schedule: systems.schedules.switch(unit, AVAILABILITY),
    cooling: modeOf(systems, unit, 'cooling'),
    heating: modeOf(systems, unit, 'heating'),
    heatsByWetBulb: unless(
      true,
      !unit.is('heating_performance_curve_outdoor_temperature_type', 'DryBulbTemperature'),
    ),
    minimumLoad: unit.number('minimum_heat_pump_part_load_ratio', 0.15),
    recovery,
    defrost: defrostOf(systems, unit, 'Resistive'),
    crankcaseHeater: power > 0 ? { power, below } : undefined,
    terminalPower: ['off', 'on'].map((state) =>
      sumOver(terminals, (it) =>
        it.number(`zone_terminal_unit_${state}_parasitic_electric_energy_use`, 0),
      ),
    ),
  };
}
