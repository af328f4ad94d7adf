/** Radiant floors, ceilings and heaters. */
import { sumOver } from '../../../../src/component/index.ts';
import { CONSTRUCTION, layersOf } from '../definitions/constructions.ts';
import { scenarioName, SURFACE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, rounded, unless, type Data } from '../scenario-data.ts';
import { combine } from '../schedules/timetable.ts';
import { fuelIn } from '../systems/fuels.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { waterLoopOf } from '../water/topology.ts';
import { AVAILABILITY, givenSize, WATER } from './fields.ts';
import type { Equipment } from './zones.ts';

const GROUP = kindOf('surface group', /Radiant:SurfaceGroup/);
const SURFACES = 'surface_name_or_radiant_surface_group_name';
/** A band of no width is one of this, K. */
const NARROWEST = 0.1;

/** The scenario's name for a surface. One between zones is written once, perhaps from its other side. */
function writtenAs(
  { building, draft }: Systems,
  surface: InputObject,
): { name: string; isTwin: boolean } | undefined {
  const face = building.faces.find(({ object }) => object === surface);
  const sides = [face, building.faces.find(({ object }) => object === face?.twin)];
  for (const [i, side] of sides.entries()) {
    const zone = side && scenarioName(side.zone);
    const name = Object.keys((zone && draft.zones[zone].surfaces) || {}).find((it) =>
      side!.object.is('name', it),
    );
    if (name) return { name: `${zone}/${name}`, isTwin: i === 1 };
  }
  return undefined;
}

/** With the count of the layers outside its source. */
function panelOf(systems: Systems, surface: InputObject): [string, number] {
  const { model } = systems;
  const construction = model.follow(surface, 'construction_name', CONSTRUCTION);
  const source =
    model
      .all('ConstructionProperty:InternalHeatSource')
      .find((it) => it.is('construction_name', construction.name)) ?? construction;
  if (!source.has('source_present_after_layer_number'))
    construction.fail('a radiant system is in it. Give it an internal source.');
  const count = layersOf(construction, model).length;
  const after = systems.take(source).whole('source_present_after_layer_number', [1, count - 1]);
  const { name, isTwin } =
    writtenAs(systems, surface) ?? surface.fail('it is not carried over, so it cannot be heated.');
  return [name, isTwin ? count - after : after];
}

function sensorOf(design: InputObject, usual: string): string | undefined {
  const type = design.text('temperature_control_type') || usual;
  const sensor = [/^MeanAir/i, /^MeanRadiant/i, /^Operative/i, /^OutdoorDry/i].findIndex((it) =>
    it.test(type),
  );
  if (sensor < 0) design.warn("it follows the zone's air temperature.");
  return [undefined, 'radiant', 'operative', 'outdoor'][sensor];
}

function bandOf(
  systems: Systems,
  { object, zone, copies }: Equipment,
  design: InputObject,
  duty: string,
): Data {
  const { schedules, building } = systems;
  const range = Math.max(design.number(`${duty}_control_throttling_range`, 0.5), NARROWEST);
  const field = `${duty}_control_temperature_schedule_name`;
  const shift = design.is('setpoint_control_type', 'ZeroFlowPower')
    ? (duty === 'heating' ? -range : range) / 2
    : 0;
  const shifted = (): unknown =>
    schedules.derive(
      design,
      `${design.text(field)} at half`,
      combine([schedules.timetable(design, field)], (it) => it + shift),
    );
  const capacity = design.is(`${duty}_design_capacity_method`, 'CapacityPerFloorArea')
    ? givenSize(
        design,
        `${duty}_design_capacity_per_floor_area`,
        1,
        building.rooms.whole(zone).floorArea,
      )
    : givenSize(
        object,
        `${duty}_design_capacity`,
        object.type.endsWith('VariableFlow') ? copies : 1,
      );
  if (!capacity && design.number(`fraction_of_autosized_${duty}_design_capacity`, 1) !== 1) {
    object.warn("it is sized for all of its zone's load.");
  }
  return {
    setPoint: shift === 0 ? schedules.use(design, field) : shifted(),
    throttlingRange: range,
    capacity,
  };
}

export function convertEmbedded(systems: Systems, equipment: Equipment): Data {
  const { model, schedules } = systems;
  const { object, name, copies } = equipment;
  const design = object.has('design_object')
    ? systems.take(
        model.follow(object, 'design_object', kindOf('design', /Radiant:VariableFlow:Design/)),
      )
    : object;
  const group = model.find(object.required(SURFACES), GROUP);
  const surfaces = group
    ? systems.take(group).rows.map((row) => model.follow(row, 'surface_name', SURFACE))
    : [model.follow(object, SURFACES, SURFACE)];
  const sideOf = (duty: string, water: string): Data | undefined => {
    if (!design.has(`${duty}_control_temperature_schedule_name`)) return undefined;
    if (object.type.endsWith('Electric')) return compact(bandOf(systems, equipment, design, duty));
    if (
      !object.has(`${duty}_water_inlet_node_name`) ||
      object.optionalNumber(`maximum_${water}_water_flow`) === 0
    )
      return undefined;
    const staysDry = duty === 'cooling' && !design.is('condensation_control_type', 'Off');
    return compact({
      ...bandOf(systems, equipment, design, duty),
      loop: waterLoopOf(model, object, `${duty}_water_inlet_node_name`),
      waterFlow: givenSize(object, `maximum_${water}_water_flow`, copies, WATER),
      stopsAtMargin: unless(
        false,
        staysDry && !design.is('condensation_control_type', 'VariableOff'),
      ),
      dewPointMargin: staysDry
        ? design.number('condensation_control_dewpoint_offset', 1)
        : undefined,
    });
  };
  const hasCircuits = object.is('number_of_circuits', 'CalculateFromCircuitLength');
  return {
    type: 'radiant',
    zones: [name],
    schedule: schedules.switch(object, AVAILABILITY),
    sensor: sensorOf(design, 'MeanAirTemperature'),
    surfaces: Object.fromEntries(surfaces.map((surface) => panelOf(systems, surface))),
    tubing: compact({
      diameter: unless(0.013, design.number('hydronic_tubing_inside_diameter', 0.013)),
      length: givenSize(object, 'hydronic_tubing_length'),
      circuitLength: hasCircuits ? object.number('circuit_length', 106.7) : undefined,
    }),
    heating: sideOf('heating', 'hot'),
    cooling: sideOf('cooling', 'cold'),
  };
}

/** What falls on people, windows and internal mass warms the air. */
export function convertRadiantHeater(systems: Systems, equipment: Equipment): Data {
  const { object, name } = equipment;
  const radiant = object.number('fraction_of_input_converted_to_radiant_energy', 0.7);
  const rows = object.rows.filter((row) => row.has('surface_name'));
  const total = Math.max(
    sumOver(rows, (row) => row.number('fraction_of_radiant_energy_to_surface')),
    1,
  );
  const shares = rows.flatMap((row) => {
    const surface = systems.model.find(row.text('surface_name'), SURFACE);
    const written = surface && writtenAs(systems, surface);
    return written
      ? [
          [
            written.name,
            rounded((radiant * row.number('fraction_of_radiant_energy_to_surface')) / total),
          ],
        ]
      : [];
  });
  const fuel = fuelIn(object, 'fuel_type', 'Gas');
  if (object.number('fraction_of_input_converted_to_latent_energy', 0) > 0)
    object.warn('it gives off no vapour.');
  const away = ['converted_to_latent_energy', 'that_is_lost'].map((it) =>
    object.number(`fraction_of_input_${it}`, 0),
  );
  return {
    type: 'radiantHeater',
    zones: [name],
    schedule: systems.schedules.switch(object, AVAILABILITY),
    sensor: sensorOf(object, 'OperativeTemperature'),
    ...bandOf(systems, equipment, object, 'heating'),
    fuel: unless('gas', fuel),
    efficiency: fuel === 'electricity' ? 1 : object.number('combustion_efficiency', 0.9),
    surfaces: Object.fromEntries(shares),
    lost: unless(0, away[0] + away[1]),
  };
}
