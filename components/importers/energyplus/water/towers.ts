/** Cooling towers and fluid coolers. */
import type { InputObject } from '../file/input-object.ts';
import { compact, rounded, unless, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { givenSize, sizingFactorOf } from './parts.ts';

/** A tower's nominal capacity is that of the chiller that it serves, at 3 gpm a ton and 95 °F. */
const [FLOW_PER_NOMINAL, NOMINAL_WATER] = [5.382e-8, 35];
const FAN_POWER_RATIO = 0.0105;

function sharedKeys({ schedules }: Systems, tower: InputObject): Data {
  const conductance = tower.number('basin_heater_capacity', 0);
  if (tower.number('number_of_cells', 1) > 1 && tower.is('cell_control', 'MinimalCell')) {
    tower.warn('all of its cells run together.');
  }
  return {
    flow: givenSize(tower, 'design_water_flow_rate'),
    share: sizingFactorOf(tower),
    fanPower: tower.optionalNumber('design_fan_power'),
    basinHeater:
      conductance > 0
        ? compact({
            conductance,
            setPoint: tower.number('basin_heater_setpoint_temperature', 2),
            schedule: schedules.switch(tower, 'basin_heater_operating_schedule_name'),
          })
        : undefined,
  };
}

/** The value of a field under one key, or where it is to be sized the share of full speed under another. */
function valueOrShare(
  tower: InputObject,
  [key, field]: readonly [string, string],
  [shareKey, shareField, usual]: readonly [string, string, number],
  blank: number | 'auto',
): Data {
  const value = tower.size(field, blank);
  return value === 'auto' ? { [shareKey]: tower.number(shareField, usual) } : { [key]: value };
}

/** `rated` is the field of the capacity that sizes it, if one does. */
function slowerSpeeds(tower: InputObject, rated: string | undefined): Data {
  const heatOf = (
    field: string,
    shareField: string,
    usual: number,
    blank: number | 'auto',
  ): Data => {
    const value = tower.size(field, blank);
    return {
      capacityShare:
        value === 'auto'
          ? tower.number(shareField, usual)
          : rounded(value / tower.positive(rated!)),
    };
  };
  const low = 'low_fan_speed';
  const free = 'free_convection';
  const lowCapacity =
    rated === 'standard_design_capacity'
      ? ([
          'low_speed_standard_design_capacity',
          'low_speed_standard_capacity_sizing_factor',
        ] as const)
      : (['low_speed_nominal_capacity', 'low_speed_nominal_capacity_sizing_factor'] as const);
  const lowSpeed = tower.type.endsWith('TwoSpeed') && {
    ...valueOrShare(
      tower,
      ['airFlow', `${low}_air_flow_rate`],
      ['airShare', `${low}_air_flow_rate_sizing_factor`, 0.5],
      'auto',
    ),
    ...valueOrShare(
      tower,
      ['fanPower', `${low}_fan_power`],
      ['fanShare', `${low}_fan_power_sizing_factor`, 0.16],
      'auto',
    ),
    ...(rated
      ? heatOf(lowCapacity[0], lowCapacity[1], 0.5, 'auto')
      : valueOrShare(
          tower,
          ['conductance', `${low}_u_factor_times_area_value`],
          ['conductanceShare', `${low}_u_factor_times_area_sizing_factor`, 0.6],
          'auto',
        )),
  };
  const fanOff = tower.size(`${free}_regime_air_flow_rate`, 0) !== 0 && {
    ...valueOrShare(
      tower,
      ['airFlow', `${free}_regime_air_flow_rate`],
      ['airShare', `${free}_regime_air_flow_rate_sizing_factor`, 0.1],
      0,
    ),
    ...(rated
      ? heatOf(`${free}_nominal_capacity`, `${free}_nominal_capacity_sizing_factor`, 0.1, 0)
      : valueOrShare(
          tower,
          ['conductance', `${free}_regime_u_factor_times_area_value`],
          ['conductanceShare', `${free}_u_factor_times_area_value_sizing_factor`, 0.1],
          0,
        )),
  };
  return { lowSpeed: lowSpeed || undefined, fanOff: fanOff || undefined };
}

/** What its UA is sized for, and the field of the capacity that says so. */
function ratingOf(tower: InputObject): { keys: Data; rated?: string } {
  const isDry = tower.type.startsWith('FluidCooler');
  const isTower = tower.type.startsWith('CoolingTower');
  const entering = {
    designDryBulb: tower.optionalNumber('design_entering_air_temperature'),
    designWetBulb: tower.optionalNumber('design_entering_air_wet_bulb_temperature'),
  };
  const method = 'performance_input_method';
  if (
    tower.is(method, 'UFactorTimesAreaAndDesignWaterFlowRate') ||
    (isTower && !tower.has(method))
  ) {
    const air = isDry
      ? entering
      : {
          designDryBulb: tower.optionalNumber('design_inlet_air_dry_bulb_temperature'),
          designWetBulb: tower.optionalNumber('design_inlet_air_wet_bulb_temperature'),
        };
    return { keys: { ...air, conductance: givenSize(tower, 'design_u_factor_times_area_value') } };
  }
  if (isDry || tower.is(method, 'UserSpecifiedDesignCapacity')) {
    const capacity = tower.positive('nominal_capacity');
    const designEnteringWater = tower.optionalNumber('design_entering_water_temperature');
    return {
      keys: { ...entering, capacity, share: undefined, designEnteringWater },
      rated: 'nominal_capacity',
    };
  }
  const rated = isTower ? 'nominal_capacity' : 'standard_design_capacity';
  const ratio = tower.positive('heat_rejection_capacity_and_nominal_capacity_sizing_ratio', 1.25);
  const keys = {
    capacity: rounded(ratio * tower.positive(rated)),
    share: undefined,
    flow: rounded(FLOW_PER_NOMINAL * tower.positive(rated)),
    fanPowerRatio: rounded(FAN_POWER_RATIO / ratio),
    designEnteringWater: NOMINAL_WATER,
  };
  return { keys, rated };
}

function fitOf({ model }: Systems, tower: InputObject): Data {
  const fit = model.follow(
    tower,
    'model_coefficient_name',
    kindOf('tower model', /^CoolingTowerPerformance:/),
  );
  const limits = (field: string): number[] =>
    ['minimum', 'maximum'].map((end) => fit.number(`${end}_${field}`));
  const length = fit.type.endsWith('YorkCalc') ? 27 : 35;
  return {
    coefficients: Array.from({ length }, (_, i) => fit.number(`coefficient_${i + 1}`)),
    wetBulb: limits('inlet_air_wet_bulb_temperature'),
    waterRatio: limits('water_flow_rate_ratio'),
    largestRange: fit.number('maximum_range_temperature'),
  };
}

function variableTower(systems: Systems, tower: InputObject): Data {
  const model = tower.keyword(
    'model_type',
    ['CoolToolsCrossFlow', 'CoolToolsUserDefined', 'YorkCalc', 'YorkCalcUserDefined'],
    'YorkCalc',
  );
  return {
    use: 'tower/approach',
    correlation: model.startsWith('York') ? 'yorkCalc' : 'coolTools',
    fit: model.endsWith('UserDefined') ? fitOf(systems, tower) : undefined,
    ...sharedKeys(systems, tower),
    designWetBulb: tower.number('design_inlet_air_wet_bulb_temperature', 25.6),
    designApproach: tower.number('design_approach_temperature', 3.9),
    designRange: tower.number('design_range_temperature', 5.6),
    fanPowerCurve: systems.curve(
      tower,
      'fan_power_ratio_function_of_air_flow_rate_ratio_curve_name',
    ),
    minimumAirFlow: tower.number('minimum_air_flow_rate_ratio', 0.2),
    draught: tower.number('fraction_of_tower_capacity_in_free_convection_regime', 0.125),
  };
}

export function convertTower(systems: Systems, tower: InputObject): Data {
  if (tower.type.endsWith('VariableSpeed')) return variableTower(systems, tower);
  const { keys, rated } = ratingOf(tower);
  return {
    use: 'tower/effectiveness',
    dry: unless(false, tower.type.startsWith('FluidCooler')),
    ...sharedKeys(systems, tower),
    airFlow: givenSize(tower, 'design_air_flow_rate'),
    ...keys,
    elevation: unless(0, systems.model.all('Site:Location')[0]?.number('elevation', 0) ?? 0),
    ...slowerSpeeds(tower, rated),
    control: tower.is('capacity_control', 'FluidBypass') ? 'bypass' : undefined,
  };
}
