/** Writes each surface once, with its windows and doors. */
import { groupBy } from '../../../../src/component/index.ts';
import type { IdfConversion } from '../conversion.ts';
import type { InputObject } from '../file/input-object.ts';
import { byName, dataFrom, rounded, type Data, type Item } from '../scenario-data.ts';
import { boundaryOf } from './boundaries.ts';
import { CONSTRUCTION, MATERIAL, resistanceOfIdfLayers } from '../definitions/constructions.ts';
import { writeVertices } from '../definitions/coordinates.ts';
import { OTHER, SURFACE, type IdfFace } from './faces.ts';
import { GivenFilms } from './films.ts';
import { foundationLayers } from './foundations.ts';
import { OPENING, openingWriter, type IdfOpening } from './openings.ts';

/** The share by which the two sides of a surface may differ in area without a warning. */
const AREA_TOLERANCE = 0.02;

/** Glass stands for transparent insulation. */
function opticsOfCover(material: InputObject): Data {
  if (material.type !== 'WindowMaterial:Glazing') {
    return { solarAbsorptance: material.number('solar_absorptance', 0.7) };
  }
  material.warn(
    'as transparent insulation it passes diffuse sun as it does the beam. EnergyPlus 8.1 passes ' +
      'almost none of the diffuse, and so gains less.',
  );
  const solarTransmittance = material.number('solar_transmittance_at_normal_incidence', 0);
  const reflectance = material.number('front_side_solar_reflectance_at_normal_incidence', 0);
  const absorbed = Math.floor(1e6 * (1 - solarTransmittance - reflectance)) / 1e6;
  return { solarTransmittance, solarAbsorptance: Math.max(0, absorbed) };
}

function movableInsulation(
  { model, schedules }: IdfConversion,
  faces: readonly IdfFace[],
): Map<InputObject, Data> {
  const outdoors = new Set(faces.flatMap((it) => (it.condition === 'Outdoors' ? it.object : [])));
  const covers = new Map<InputObject, Data>();
  for (const control of model.all('SurfaceControl:MovableInsulation')) {
    const surface = model.follow(control, 'surface_name', SURFACE);
    const material = model.follow(control, 'material_name', MATERIAL);
    const resistance = resistanceOfIdfLayers(material);
    const side = control.keyword('insulation_type', ['inside', 'outside']);
    const isSunlit = side === 'outside' && outdoors.has(surface);
    const optics = isSunlit ? opticsOfCover(material) : {};
    const deployed = { schedule: schedules.use(control, 'schedule_name') };
    control.warn(
      side === 'outside'
        ? 'it has the roughness and emittance of the surface that it covers.'
        : 'it has the finish of the surface that it covers.',
    );
    if (covers.has(surface)) control.warn('it replaces the insulation on the other side.');
    covers.set(surface, dataFrom(control, { side, resistance, ...optics, deployed }));
  }
  return covers;
}

/** Files round the view factor that follows from the tilt, so one this near to it is the same. */
const VIEW_TOLERANCE = 0.006;

/** In EnergyPlus an opening with vertices does not take this from its surface. */
function groundViewOf(object: InputObject, host: IdfFace): number | undefined {
  if (host.condition !== 'Outdoors' || !object.type.endsWith(':Detailed')) return undefined;
  const byTilt = (1 - host.polygon.normal[2]) / 2;
  const view = object.optionalNumber('view_factor_to_ground') ?? byTilt;
  const inherited =
    (object === host.object ? undefined : groundViewOf(host.object, host)) ?? byTilt;
  return Math.abs(view - inherited) > VIEW_TOLERANCE ? rounded(view) : undefined;
}

/** A partition within one zone only stores heat. */
function asInternalMass(face: IdfFace, { model, constructions }: IdfConversion): Item[] {
  const { object, zone, polygon, twin } = face;
  const { type } = model.follow(object, 'construction_name', CONSTRUCTION);
  if (type === 'Construction:AirBoundary') return [];
  const area = rounded(polygon.area * (twin ? 1 : 2));
  return [
    { zone, key: 'internalMass', object, data: { construction: constructions.of(object), area } },
  ];
}

/** Of two faces that name each other, whether this is the one to write. */
function speaksForBoth(
  face: IdfFace,
  twin: IdfFace,
  openingsIn: (face: IdfFace) => IdfOpening[],
): boolean {
  const lead = openingsIn(face).length - openingsIn(twin).length;
  const isFirst = lead ? lead > 0 : face.object.name < twin.object.name;
  if (isFirst && Math.abs(twin.polygon.area / face.polygon.area - 1) > AREA_TOLERANCE) {
    face.object.warn('its other side has another area. The area of this side is used.');
  }
  return isFirst;
}

export function convertSurfaces(
  conversion: IdfConversion,
  faces: readonly IdfFace[],
  openings: readonly IdfOpening[],
): Item[] {
  const { model, constructions } = conversion;
  const films = new GivenFilms(model);
  const covers = movableInsulation(conversion, faces);
  const writeOpening = openingWriter(conversion);
  const byObject = new Map(faces.map((face) => [face.object, face]));
  const byHost = groupBy(openings, ({ host }) => host);
  const openingsIn = (face: IdfFace): IdfOpening[] => byHost.get(face) ?? [];

  const write = (face: IdfFace, part: 'window' | 'door'): Data =>
    byName(
      openingsIn(face)
        .filter(({ isWindow }) => isWindow === (part === 'window'))
        .map((opening) => {
          const { object } = opening;
          const convection = films.of(face, object, part, model.find(object.text(OTHER), OPENING));
          const groundView = groundViewOf(object, face);
          const data = { ...writeOpening(opening), convection, groundView };
          return [object.name, dataFrom(object, data)];
        }),
    );

  return faces.flatMap((face): Item[] => {
    const { object, zone, twin } = face;
    model.follow(object, 'construction_name', CONSTRUCTION);
    if (face.neighbour === zone) return asInternalMass(face, conversion);
    if (twin && !speaksForBoth(face, byObject.get(twin)!, openingsIn)) {
      if (covers.has(object)) object.warn('its movable insulation is left out.');
      return [];
    }
    const data = {
      construction: constructions.of(object, foundationLayers(face, model)),
      ...boundaryOf(face, conversion),
      vertices: writeVertices(face.polygon.vertices),
      convection: films.of(face, object, face.role, twin),
      groundView: groundViewOf(object, face),
      movableInsulation: covers.get(object),
      windows: write(face, 'window'),
      doors: write(face, 'door'),
    };
    return [{ zone, key: 'surfaces', object, data }];
  });
}
