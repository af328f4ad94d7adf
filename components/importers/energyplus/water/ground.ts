/** Borehole fields and sources of a known temperature, each as a component of its own. */
import { sumOver } from '../../../../src/component/index.ts';
import type { InputObject } from '../file/input-object.ts';
import { dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { givenSize } from './parts.ts';

const PROPERTIES = kindOf('borehole', /:Vertical:Properties$/);

function holeOf(hole: InputObject): Data {
  const diameter = hole.positive('pipe_outer_diameter');
  const radius = hole.has('borehole_radius')
    ? hole.positive('borehole_radius')
    : hole.positive('borehole_diameter') / 2;
  // The format does not say whether the distance is between the legs' centres or their walls.
  const apart = Math.min(hole.positive('u_tube_distance') + diameter, 2 * radius - diameter);
  return {
    length: hole.positive('borehole_length'),
    radius,
    buriedDepth: hole.optionalNumber('depth_of_top_of_borehole'),
    pipe: {
      conductivity: hole.positive('pipe_thermal_conductivity'),
      outerRadius: diameter / 2,
      wall: hole.positive('pipe_thickness'),
      centresApart: Math.floor(1e6 * apart) / 1e6,
    },
    grout: { conductivity: hole.positive('grout_thermal_conductivity'), heatCapacity: 0 },
    fluidCapacity: 0,
  };
}

function responseOf(table: InputObject): Data {
  return {
    count: table.whole('number_of_boreholes', [1, 1e6]),
    referenceRatio: table.number('g_function_reference_ratio', 0.0005),
    gFunction: table.rows
      .filter((row) => row.has('g_function_g_value'))
      .map((row) => [row.number('g_function_ln_t_ts_value'), row.number('g_function_g_value')]),
  };
}

/** Of a GroundHeatExchanger:System. */
function fieldOf(systems: Systems, field: InputObject): Data {
  const follow = (from: InputObject, name: string, type: RegExp): InputObject =>
    systems.take(systems.model.follow(from, name, kindOf('part of a borehole field', type)));
  const holeIn = (from: InputObject): Data =>
    holeOf(
      systems.take(systems.model.follow(from, 'ghe_vertical_properties_object_name', PROPERTIES)),
    );
  const table = 'ghe_vertical_responsefactors_object_name';
  const uniform = field.is('g_function_calculation_method', 'UBHWTcalc')
    ? 'temperature'
    : 'heatRate';
  if (field.has(table)) {
    const response = follow(field, table, /:ResponseFactors$/);
    return { ...holeIn(response), buriedDepth: undefined, ...responseOf(response) };
  }
  if (field.has('ghe_vertical_array_object_name')) {
    const array = follow(field, 'ghe_vertical_array_object_name', /:Vertical:Array$/);
    const grid = ['x', 'y'].map((axis) =>
      array.whole(`number_of_boreholes_in_${axis}_direction`, [1, 1e4]),
    );
    return { ...holeIn(array), grid, spacing: array.positive('borehole_spacing'), uniform };
  }
  const holes = field.rows.map((row) =>
    follow(row, 'ghe_vertical_single_object_name', /:Vertical:Single$/),
  );
  if (holes.length === 0) field.fail('it has no boreholes. Name an array, or response factors.');
  const [first, ...others] = holes.map(holeIn);
  if (others.some((it) => JSON.stringify(it) !== JSON.stringify(first))) {
    field.warn('all its boreholes are taken to be like the first.');
  }
  return {
    ...first,
    positions: holes.map((it) => [it.number('x_location'), it.number('y_location')]),
    uniform,
  };
}

/** Undefined for the mean of the weather's air. */
function groundTemperatureOf({ model }: Systems, field: InputObject): number | undefined {
  if (field.has('ground_temperature')) return field.number('ground_temperature');
  const name = field.text('undisturbed_ground_temperature_model_name');
  const given = model
    .find(name, kindOf('ground', /:KusudaAchenbach$/))
    ?.optionalNumber('average_soil_surface_temperature');
  if (given === undefined)
    field.warn("its ground is at the mean temperature of the weather's air.");
  return given;
}

function boreholesOf(systems: Systems, field: InputObject): Data {
  return {
    use: 'ground/boreholes',
    ...(field.type.endsWith('System')
      ? fieldOf(systems, field)
      : { ...holeOf(field), ...responseOf(field) }),
    soil: {
      conductivity: field.positive('ground_thermal_conductivity'),
      heatCapacity: field.positive('ground_thermal_heat_capacity'),
    },
    groundTemperature: groundTemperatureOf(systems, field),
  };
}

function wellOf({ schedules }: Systems, source: InputObject): Data {
  const temperature = source.is('temperature_specification_type', 'Scheduled')
    ? schedules.use(source, 'source_temperature_schedule_name')
    : source.number('source_temperature');
  return { use: 'ground/water', temperature };
}

/** They divide the loop's water by their design flows. */
export function convertGround(
  systems: Systems,
  sources: readonly InputObject[],
  loop: string,
): void {
  const { components } = systems.draft;
  const flows = sources.map((it) => givenSize(it, 'design_flow_rate'));
  const total = sumOver(flows, (flow) => flow ?? NaN);
  sources.forEach((source, i) => {
    let role = 'ground';
    for (let count = 2; components[role]; count++) role = `ground${count}`;
    const convert = source.type.startsWith('PlantComponent') ? wellOf : boreholesOf;
    components[role] = dataFrom(systems.take(source), {
      ...convert(systems, source),
      loop,
      flowShare: unless(1, rounded(total ? flows[i]! / total : 1 / sources.length)),
    });
  });
}
