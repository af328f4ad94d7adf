/** A small building of our own, as an IDF of any version and as epJSON. */
import { readBuilding } from '../../../../components/building/description/building.ts';
import { convert } from '../../../../components/importers/energyplus/convert.ts';

/** An 8 by 6 by 3 m box. Each side runs counter-clockwise from its upper left corner. */
const SIDES = {
  South: ['Wall', [0, 0, 3], [0, 0, 0], [8, 0, 0], [8, 0, 3]],
  East: ['Wall', [8, 0, 3], [8, 0, 0], [8, 6, 0], [8, 6, 3]],
  North: ['Wall', [8, 6, 3], [8, 6, 0], [0, 6, 0], [0, 6, 3]],
  West: ['Wall', [0, 6, 3], [0, 6, 0], [0, 0, 0], [0, 0, 3]],
  Top: ['Roof', [0, 6, 3], [0, 0, 3], [8, 0, 3], [8, 6, 3]],
  Slab: ['Floor', [8, 6, 0], [8, 0, 0], [0, 0, 0], [0, 6, 0]],
};

export const MATERIALS = `
Material, Brick, Rough, 0.1, 0.8, 1800, 900, 0.9, 0.6, 0.6;
Material:NoMass, Wool, Rough, 2.5;
Construction, Shell, Brick, Wool, Brick;
WindowMaterial:Glazing, Clear, SpectralAverage, , 0.003, 0.83, 0.075, 0.075, 0.9, 0.08, 0.08, 0, 0.84, 0.84, 1;
WindowMaterial:Gas, Gap, Argon, 0.012;
Construction, Double, Clear, Gap, Clear;
Schedule:Constant, On, , 1;
Schedule:Compact, Hours, , Through: 12/31,
  For: Weekdays, Until: 08:00, 0, Until: 18:00, 1, Until: 24:00, 0,
  For: AllOtherDays, Until: 24:00, 0;
`;

/** The box's six surfaces, one to a line. `behind` replaces the boundary of some. */
export function box({
  zone = 'Room',
  prefix = '',
  space = ',',
  place = (it) => it,
  behind = {},
} = {}) {
  const surfaces = Object.entries(SIDES).map(([name, [type, ...vertices]]) => {
    const boundary = behind[name] ?? (type === 'Floor' ? 'Ground,' : 'Outdoors,');
    const head = `${prefix}${name}, ${type}, Shell, ${zone},${space} ${boundary}`;
    return `BuildingSurface:Detailed, ${head}, , , autocalculate, 4, ${place(vertices).flat().join(', ')};`;
  });
  return surfaces.join('\n');
}

/** The box as a zone of version 24.1, with more objects after it. */
export function room(more = '', options = {}) {
  return `Version, 24.1;
GlobalGeometryRules, UpperLeftCorner, Counterclockwise, Relative;
Zone, Room;
${box(options)}
${MATERIALS}
${more}`;
}

/** An office that has something of everything, laid out for one version. */
export function office(version = 24.1) {
  const since = (first, text) => (version >= first ? text : '');
  const before = (first, text) => (version < first ? text : '');
  return `Version, ${version.toFixed(1)};
Building, Office, 30, Suburbs, , , FullExterior;
Timestep, 6;
RunPeriod, Week, 1, 9, ${since(9, ',')} 1, 11, ${since(9, ',')} Monday;
GlobalGeometryRules, UpperLeftCorner, Counterclockwise, Relative;
Zone, Room, 0, 1, 2, 0;
${box({ space: since(9.6, ',') })}
${MATERIALS}
FenestrationSurface:Detailed, Pane, Window, Double, South, , , ${before(9, ',')} , 1, 4,
  1, 0, 2.5,  1, 0, 1,  4, 0, 1,  4, 0, 2.5;
InternalMass, Desks, Shell, Room, ${since(9.6, ',')} 20;
Schedule:Constant, Seated, , 120;
People, Staff, Room, Hours, People, 4, , , 0.3, autocalculate, Seated;
Lights, Lamps, Room, Hours, Watts/Area, , 9, , 0, 0.4, 0.2;
OtherEquipment, Rack, ${since(8.6, 'None,')} Room, On, EquipmentLevel, 150, , , 0, 0.3, 0;
ZoneInfiltration:DesignFlowRate, Leaks, Room, On, AirChanges/Hour, , , , 0.4;
HVACTemplate:Thermostat, Band, , 20, , 26;
HVACTemplate:Zone:IdealLoadsAirSystem, Room, Band;
`;
}

function jsonSurface([type, ...vertices]) {
  return {
    surface_type: type,
    construction_name: 'Shell',
    zone_name: 'Room',
    outside_boundary_condition: type === 'Floor' ? 'Ground' : 'Outdoors',
    vertices: vertices.map(([x, y, z]) => ({
      vertex_x_coordinate: x,
      vertex_y_coordinate: y,
      vertex_z_coordinate: z,
    })),
  };
}

export const ROOM_JSON = JSON.stringify(
  {
    Version: { 'Version 1': { version_identifier: '9.6' } },
    GlobalGeometryRules: { Rules: { coordinate_system: 'Relative' } },
    Zone: { Room: { volume: 'Autocalculate' } },
    'Material:NoMass': { Wool: { roughness: 'Rough', thermal_resistance: 2.5 } },
    Construction: { Shell: { outside_layer: 'wool' } },
    'BuildingSurface:Detailed': Object.fromEntries(
      Object.entries(SIDES).map(([name, side]) => [name, jsonSurface(side)]),
    ),
    'Schedule:Compact': {
      Half: {
        data: ['Through: 12/31', 'For: AllDays', 'Until: 24:00', 0.5].map((field) => ({ field })),
      },
    },
    Lights: {
      Lamps: {
        zone_or_zonelist_or_space_or_spacelist_name: 'Room',
        schedule_name: 'Half',
        design_level_calculation_method: 'Watts/Area',
        watts_per_zone_floor_area: 9,
      },
    },
  },
  null,
  1,
);

export function imported(text, path = '/nowhere/in.idf', hvac = undefined) {
  const bytes = typeof text === 'string' ? new TextEncoder().encode(text) : text;
  return convert({ path, name: 'in.idf', bytes, hvac, refer: (it) => it }) as ReturnType<
    typeof convert
  > & {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    scenario: any;
  };
}

/** The scenario's `building`, once the description has accepted it. */
export function described(text, path?) {
  const { building } = imported(text, path).scenario;
  readBuilding(building);
  return building;
}

export function resolved(text) {
  return readBuilding(imported(text).scenario.building);
}

/** The number of the first line that holds `part`. */
export function lineWith(text, part) {
  return text.slice(0, text.indexOf(part)).split('\n').length;
}
