/** The sample house of TARP (Walton 1983), from its case file, under that program's conventions. */
import { barePane } from '../../../components/physics/optics/pane-optics.ts';

const DEGREE = Math.PI / 180;
const BOUNDARIES = { outdoors: 'outdoors', adiabatic: 'adiabatic', outer: 'ground' };

/** One film outdoors, constant convection and evenly spread light indoors, and an even sky that nothing hides. */
export function envelopeOptions({ wind_speed_m_s: wind }) {
  const outside = 12.49 + 4.065 * wind + 0.028 * wind ** 2;
  return {
    sky: 'uniform',
    shadows: 'beam',
    diffuse: 'even',
    insideConvection: 'constant',
    surfaceCoefficients: { outside },
  };
}

/** The unit vector to the sun in the middle of an hour, which counts from 1. */
export function sunAt(inputs, hour: number): [number, number, number] {
  const { sin, cos } = Math;
  const solarTime = hour - 0.5 + inputs.equation_of_time_h + inputs.hours_behind_utc;
  const angle = (15 * (12 - solarTime) + inputs.longitude_deg_west) * DEGREE;
  const [declination, latitude] = [Math.asin(inputs.sin_declination), inputs.latitude_deg * DEGREE];
  return [
    cos(declination) * sin(angle),
    sin(declination) * cos(latitude) - cos(declination) * sin(latitude) * cos(angle),
    sin(declination) * sin(latitude) + cos(declination) * cos(latitude) * cos(angle),
  ];
}

/** The weather's ports, which hold for a whole hour. */
export function weatherAt(inputs, hour: number) {
  const [sunEast, sunNorth, sunUp] = sunAt(inputs, hour);
  const { dry_bulb_C, direct_normal_W_m2, diffuse_horizontal_W_m2, ground_reflected_W_m2 } =
    inputs.weather;
  return {
    outdoorTemperature: dry_bulb_C[hour - 1],
    directNormal: direct_normal_W_m2[hour - 1],
    diffuseHorizontal: diffuse_horizontal_W_m2[hour - 1],
    globalHorizontal: ground_reflected_W_m2[hour - 1] / 0.2,
    barometricPressure: inputs.pressure_Pa,
    windSpeed: inputs.wind_speed_m_s,
    windDirection: inputs.wind_from_deg,
    ...{ sunEast, sunNorth, sunUp },
  };
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
const byId = (items, describe) => Object.fromEntries(items.map((it) => [it.id, describe(it)]));

function layerOf({ R_m2K_W, thickness_m, k_W_mK, rho_kg_m3, cp_J_kgK }) {
  if (R_m2K_W) return { resistance: R_m2K_W };
  return {
    thickness: thickness_m,
    conductivity: k_W_mK,
    density: rho_kg_m3,
    specificHeat: cp_J_kgK,
  };
}

/** The case gives the gap a constant resistance of 0.160 m² K/W, which 12 mm of air has at 10 °C. */
function glazingOf({ pane_normal_transmittance, refractive_index }, emittance) {
  const [{ transmittance, frontReflectance }] = barePane(
    pane_normal_transmittance,
    refractive_index,
    1,
  );
  const optics = { solarTransmittance: transmittance, solarReflectance: frontReflectance };
  const pane = { thickness: 0.003, conductivity: 0.003 / 0.004159, emittance, ...optics };
  return { panes: [pane, pane], gaps: [{ width: 0.012 }] };
}

function surfaceOf({ id, construction, boundary, vertices_m, other_side_id }, all) {
  const beyond = all.find((it) => it.id === other_side_id)?.zone;
  return {
    construction,
    vertices: vertices_m,
    boundary: beyond ?? BOUNDARIES[boundary.split(' ')[0]],
    windows: byId(
      all.filter((it) => it.base_id === id),
      (it) => ({ glazing: 'double', vertices: it.vertices_m, reveal: it.setback_m }),
    ),
  };
}

function zoneOf({ name, people, lights, equipment }, all) {
  const own = all.filter((it) => it.zone === name && !it.base_id && !(it.other_side_id < it.id));
  const mass = own.find((it) => !it.vertices_m);
  return {
    // TARP's air stores no heat.
    volume: 0.001,
    surfaces: byId(
      own.filter((it) => it.vertices_m),
      (it) => surfaceOf(it, all),
    ),
    internalMass: { [mass.id]: { construction: mass.construction, area: mass.gross_area_m2 } },
    people: { count: people.count, activity: people.W_each, schedule: people.schedule },
    lights: { power: lights.W, schedule: lights.schedule },
    equipment: { power: equipment.W, lost: equipment.lost, schedule: equipment.schedule },
  };
}

/** Surfaces are named by their numbers. `glass` holds the inputs of the window's case. */
export function townhouse(inputs, glass) {
  const finish = { solarAbsorptance: inputs.solar_absorptance_opaque, emittance: inputs.emittance };
  return {
    site: { groundTemperature: inputs.ground_temperature_C },
    wallAreas: 'gross',
    constructions: mapValues(inputs.constructions, (layers) => ({
      layers: layers.map(layerOf),
      outside: finish,
      inside: finish,
    })),
    glazings: { double: glazingOf(glass, inputs.emittance) },
    shades: { ...inputs.shades.map((shade) => ({ vertices: shade.vertices_m })) },
    zones: Object.fromEntries(inputs.zones.map((it) => [it.name, zoneOf(it, inputs.surfaces)])),
  };
}

/** The parameters of `airflow/network`. */
export function leaksOf({ terrain, openings, zones, zone_pressure_reference_height_m: height }) {
  const windOn = ({ outward_normal: [east, north, up], wind_height_m }) => ({
    azimuth: Math.atan2(east, north) / DEGREE,
    tilt: Math.acos(up) / DEGREE,
    modifier: (terrain.beta * (wind_height_m / 10) ** terrain.alpha) ** 2,
  });
  return {
    nodes: Object.fromEntries(zones.map(({ name }) => [name, { height }])),
    paths: byId(openings, (it) => ({
      from: it.other,
      to: it.zone,
      height: it.height_m,
      element: { type: 'orifice', area: it.area_m2, exponent: it.exponent },
      ...(it.outward_normal && { wind: windOn(it) }),
    })),
  };
}
