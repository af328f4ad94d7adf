/** The load centres whose generators are solar arrays. */
import { DEGREE } from '../../../physics/geometry/angles.ts';
import { polygonOf, type Polygon } from '../../../physics/geometry/geometry.ts';
import { SURFACE, zoneOf } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { WITH_SYSTEMS } from '../file/layout.ts';
import { byName, dataFrom, rounded, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';

/** Of power, 1/K (Dobos, 2014). */
const MODULES = { Standard: -0.0047, Premium: -0.0035, ThinFilm: -0.002 };
/** At which a module is rated, W/m². */
const RATED_SUN = 1000;

function outlineOf({ model, building }: Systems, array: InputObject): Polygon {
  const { types } = kindOf('', /^Shading:(Site|Building|Zone:Detailed)/);
  const surface = model.follow(array, 'surface_name', {
    noun: 'surface',
    types: [...SURFACE.types, ...types],
  });
  const face = building.faces.find(({ object }) => object === surface);
  if (face) return face.polygon;
  const detached = surface.type.includes('Site') ? 'site' : 'building';
  const anchor = surface.has('base_surface_name')
    ? zoneOf(model.follow(surface, 'base_surface_name', SURFACE), model)
    : detached;
  return polygonOf(building.coordinates.outlineOf(surface, anchor).vertices);
}

function facingOf({ building }: Systems, { normal: [east, north, up] }: Polygon): Data {
  const azimuth = Math.atan2(east, north) / DEGREE + building.coordinates.rotation;
  return {
    tilt: rounded(Math.acos(Math.min(up, 1)) / DEGREE),
    azimuth: rounded((azimuth + 720) % 360),
  };
}

function pvWatts(systems: Systems, array: InputObject): Data {
  if (!array.is('array_type', 'FixedOpenRack', 'FixedRoofMounted')) {
    systems.refuse(array, 'an array that tracks the sun cannot be imported. Make it fixed.');
  }
  return {
    capacity: array.positive('dc_system_capacity'),
    temperatureCoefficient: array.choice('module_type', MODULES),
    ...(array.is('array_geometry_type', 'Surface')
      ? facingOf(systems, outlineOf(systems, array))
      : { tilt: array.number('tilt_angle', 20), azimuth: array.number('azimuth_angle', 180) }),
    mounting: array.is('array_type', 'FixedRoofMounted') ? 'insulatedBack' : undefined,
    losses: array.number('system_losses', 0.14),
  };
}

function simpleArray(systems: Systems, array: InputObject): Data | undefined {
  const performance = array.is(
    'photovoltaic_performance_object_type',
    'PhotovoltaicPerformance:Simple',
  )
    ? systems.part(array, 'photovoltaic_performance_object_type', 'module_performance_name')
    : undefined;
  if (!performance || performance.is('conversion_efficiency_input_mode', 'Scheduled')) {
    systems.refuse(
      array,
      'only a PhotovoltaicPerformance:Simple of fixed efficiency can be imported. Give it one.',
    );
    return undefined;
  }
  if (!array.is('heat_transfer_integration_mode', '', 'Decoupled')) {
    array.warn('it takes no heat from its surface.');
  }
  const outline = outlineOf(systems, array);
  const share =
    performance.positive('fraction_of_surface_area_with_active_solar_cells') *
    performance.positive('value_for_cell_efficiency_if_fixed');
  return {
    capacity: rounded(RATED_SUN * outline.area * share),
    temperatureCoefficient: 0,
    ...facingOf(systems, outline),
    losses: 0,
  };
}

/** Undefined for one of a type that we lack, which is refused elsewhere. */
function inverterOf(systems: Systems, centre: InputObject): InputObject | undefined {
  const inverter = systems.model.find(
    centre.text('inverter_name'),
    kindOf('inverter', /^ElectricLoadCenter:Inverter:/),
  );
  return inverter && systems.take(inverter);
}

function arraysOf(systems: Systems, centre: InputObject): [string, Data][] {
  if (!centre.has('generator_list_name')) return [];
  const list = systems.model.follow(
    centre,
    'generator_list_name',
    kindOf('generator list', /:Generators$/),
  );
  const inverter = inverterOf(systems, centre);
  const rows = systems
    .take(list)
    .rows.filter((row) => WITH_SYSTEMS.knownType(row.text('generator_object_type')));
  return rows.flatMap((row): [string, Data][] => {
    const array = systems.take(systems.part(row, 'generator_object_type', 'generator_name'));
    const data = array.type.endsWith('PVWatts')
      ? pvWatts(systems, array)
      : simpleArray(systems, array);
    if (!data) return [];
    const ratio = inverter?.type.endsWith('PVWatts')
      ? inverter.positive('dc_to_ac_size_ratio', 1.1)
      : undefined;
    const schedules = [
      systems.schedules.switch(row, 'generator_availability_schedule_name'),
      inverter && systems.schedules.switch(inverter, 'availability_schedule_name'),
    ];
    if (schedules.some((it) => it !== undefined))
      array.warn('it runs at all times, whatever its schedules.');
    if (array.has('surface_name')) array.warn('nothing shades it.');
    const keys = {
      inverterEfficiency: inverter?.number('inverter_efficiency', 0.96) ?? 1,
      inverterCapacity: ratio && rounded(Number(data.capacity) / ratio),
    };
    return [[array.name, dataFrom(array, { ...data, ...keys })]];
  });
}

export function convertPhotovoltaics(systems: Systems): void {
  const arrays = systems
    .takeAll('ElectricLoadCenter:Distribution')
    .flatMap((centre) => arraysOf(systems, centre));
  if (arrays.length === 0) return;
  systems.draft.components.solar = { use: 'plant/photovoltaics', arrays: byName(arrays) };
}
