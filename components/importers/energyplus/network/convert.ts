/** A file's `AirflowNetwork:` objects, as `airflow/network`. */
import { OUTDOORS } from '../../../building/ports/ports.ts';
import type { Polygon } from '../../../physics/geometry/geometry.ts';
import { scenarioName, SURFACE, ZONE, type IdfFace } from '../fabric/faces.ts';
import { OPENING } from '../fabric/openings.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind } from '../file/model.ts';
import { compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { convertDucts } from './ducts.ts';
import { leakOf, MULTIZONE } from './elements.ts';
import { Venting } from './venting.ts';
import { Winds } from './wind.ts';

const PIECE: ObjectKind = { noun: 'surface', types: [...SURFACE.types, ...OPENING.types] };
const COMPONENT = kindOf(
  'leakage component',
  /^AirflowNetwork:MultiZone:(Surface:|Component:|Specified)/,
);
const MODES = [
  'NoMultizoneOrDistribution',
  'MultizoneWithoutDistribution',
  'MultizoneWithDistribution',
  'MultizoneWithDistributionOnlyDuringFanOperation',
] as const;

function placeOf(surface: InputObject, { model, building }: Systems): [IdfFace, Polygon] {
  const piece = model.follow(surface, 'surface_name', PIECE);
  const opening = building.openings.find(({ object }) => object === piece);
  if (opening) return [opening.host, opening.polygon];
  const face = building.faces.find(({ object }) => object === piece);
  return face ? [face, face.polygon] : surface.fail('its surface is not carried over. Remove it.');
}

function pathsOf(
  surface: InputObject,
  systems: Systems,
  winds: Winds,
  venting: Venting,
): [string, Data][] {
  const { model, draft } = systems;
  const [face, polygon] = placeOf(surface, systems);
  const isOuter = face.condition === 'Outdoors' || face.condition.startsWith('OtherSide');
  if (!isOuter && (!face.neighbour || face.neighbour === face.zone)) {
    surface.fail('its surface must face the outdoors or another zone.', 'surface_name');
  }
  const name = surface.text('surface_name');
  const [zone, adjacent] = [
    scenarioName(face.zone),
    face.neighbour && scenarioName(face.neighbour),
  ];
  const component = model.follow(surface, 'leakage_component_name', COMPONENT);
  const { fixed, open } = leakOf(component, surface.positive('factor', 1), polygon, model);
  const shared = {
    from: zone,
    to: adjacent ?? OUTDOORS,
    height: rounded(polygon.centroid[2]),
    multiplier: unless<unknown>(1, draft.zones[zone].multiplier),
    wind: isOuter && fixed.type !== 'constantFlow' ? winds.on(surface, polygon) : undefined,
  };
  const paths: [string, Data][] = [[name, dataFrom(surface, { ...shared, element: fixed })]];
  const rule = surface.is('ventilation_control_mode', '', 'ZoneLevel')
    ? model.all(`${MULTIZONE}Zone`).find((it) => model.follow(it, 'zone_name', ZONE) === face.zone)
    : surface;
  const control = open && rule && venting.keysFor(rule, `${name} open`, zone, adjacent);
  if (control)
    paths.push([`${name} open`, dataFrom(surface, { ...shared, element: open, ...control })]);
  return paths;
}

/** As in EnergyPlus, a network takes the place of all prescribed flows. */
function dropPrescribedFlows(control: InputObject, { draft }: Systems): void {
  for (const zone of Object.values(draft.zones)) {
    for (const key of ['infiltration', 'ventilation', 'mixing'].filter((it) => it in zone)) {
      control.warn("the network replaces the file's infiltration, ventilation and mixing.");
      Reflect.deleteProperty(zone, key);
    }
  }
}

export function convertNetwork(systems: Systems): void {
  const { model, draft } = systems;
  const control = model.one('AirflowNetwork:SimulationControl');
  const mode = control.keyword('airflownetwork_control', MODES, MODES[0]);
  if (mode === MODES[0]) {
    for (const object of model.objects)
      if (/^AirflowNetwork:/i.test(object.type)) systems.take(object);
    return;
  }
  if (mode === MODES[3]) control.warn('the network acts at all times, also while the fan is off.');
  systems.takeAll(...kindOf('', /^AirflowNetwork:(SimulationControl|MultiZone:)/).types);
  if (mode === MODES[1]) systems.takeAll(...kindOf('', /^AirflowNetwork:Distribution:/).types);
  const [winds, venting] = [new Winds(control, systems), new Venting(systems)];
  const paths = model
    .all(`${MULTIZONE}Surface`)
    .flatMap((it) => pathsOf(it, systems, winds, venting));
  if (paths.length === 0) control.fail(`it has no ${MULTIZONE}Surface. Add one.`);
  if (mode !== MODES[1]) convertDucts(systems);
  dropPrescribedFlows(control, systems);
  draft.components.venting = venting.component;
  draft.components.airflow = dataFrom(control, {
    use: 'airflow/network',
    ...compact({ windProfiles: winds.profiles.data }),
    paths: Object.fromEntries(paths),
  });
}
