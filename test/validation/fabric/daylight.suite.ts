/** The figures that Winkelmann (1983) prints, and others worked out from his equations. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBuilding } from '../../../components/building/description/building.ts';
import { ScheduleMeans } from '../../../components/building/calendar/schedule-means.ts';
import {
  ClearAtmosphere,
  extraterrestrialIlluminance,
  highSunIntegral,
} from '../../../components/daylight/sky/atmosphere.ts';
import { powerFraction } from '../../../components/daylight/controls.ts';
import { divisionsOf } from '../../../components/daylight/interior/elements.ts';
import {
  FOOT_LAMBERT,
  glareIndex,
  positionFactor,
} from '../../../components/daylight/interior/glare.ts';
import { planZones } from '../../../components/daylight/plan.ts';
import { RoomLight } from '../../../components/daylight/interior/room-light.ts';
import { daylightSchema } from '../../../components/daylight/schema.ts';
import {
  clearIntegral,
  OVERCAST_INTEGRAL,
  overcastZenithLuminance,
  ZENITH_GRADATION,
} from '../../../components/daylight/sky/skies.ts';
import { sunPositions } from '../../../components/daylight/sky/sky-factors.ts';
import { SplitFlux, upwardShare } from '../../../components/daylight/interior/split-flux.ts';
import { LitSurroundings } from '../../../components/daylight/sky/surroundings.ts';
import { directionAt } from '../../../components/physics/geometry/sun-grid.ts';
import { dateOf } from '../../../src/component/index.ts';
import { FABRIC } from '../../components/building/samples.ts';
import { near } from '../check.ts';
import { checksOf } from '../systems/plant.suite.ts';

/** The paper's own conversion from cd/m² to cd/ft², which is 0.04 % high. */
const PER_SQUARE_FOOT = 0.09294;
/** It counts illuminance, window luminance and background, each from the sky and from the sun. */
const FACTORS_PER_SKY = 6;

const radians = (degrees) => (degrees * Math.PI) / 180;
const termsOf = (line) => [line(0), line(1) - line(0)];
const anglesOf = ({ first, spacing, count }) =>
  Array.from({ length: count }, (_, i) => first + i * spacing);

function powerFractions(given, control) {
  const { min_power: minimumPower, min_light: minimumLight, steps } = given;
  const settings = { minimumPower, minimumLight, steps, probability: 1, ...control };
  return given.daylight_fc.map((daylight) =>
    powerFraction(settings, daylight / given.setpoint_fc, 0),
  );
}

function clearSkyChain(given) {
  const air = { turbidity: given.beta, precipitableWater: given.moisture_cm / 100 };
  const skies = given.sun_altitude_deg.map((altitude) => {
    const atmosphere = new ClearAtmosphere();
    atmosphere.update(radians(altitude), 1000 * given.site_km, air);
    return atmosphere;
  });
  const above = extraterrestrialIlluminance(given.day_of_year);
  return {
    linke_T: skies.map((it) => it.linkeTurbidity),
    air_mass: skies.map((it) => it.airMass),
    sky_integral: given.sun_altitude_deg.map(radians).map(clearIntegral),
    zenith_kcd_m2: skies.map((it) => it.zenithLuminance / 1000),
    sky_horizontal_klx: skies.map((it) => it.skyIlluminance / 1000),
    direct_normal_klx: skies.map((it) => (above * it.beamTransmittance) / 1000),
    beam_efficacy_lm_W: skies.map((it) => it.beamEfficacy),
  };
}

function boxOf({ room_m: room, window_m: window, reflectance }) {
  const finish = (visibleReflectance) => ({ layers: ['brick'], inside: { visibleReflectance } });
  const at = [(room.width - window.width) / 2, window.sill];
  const blind = { solarTransmittance: 1, solarReflectance: 0 };
  const south = { windows: { glazing: 'single', size: [window.width, window.height], at, blind } };
  const size = [room.width, room.depth, room.height];
  return readBuilding({
    ...FABRIC,
    site: { groundReflectance: reflectance.ground },
    constructions: {
      floor: finish(reflectance.floor),
      wall: finish(reflectance.walls),
      roof: finish(reflectance.ceiling),
    },
    zones: { room: { box: { size, walls: 'wall', floor: 'floor', roof: 'roof', south } } },
  });
}

/** The case's glass is the same at all angles. A blind that passes all light shows what enters. */
function overcastRoom(given) {
  const { room_m, point_m, reflectance, transmittance_all_angles: transmittance } = given;
  const opticsOf = () => ({
    beamTransmittance: () => transmittance,
    backDiffuse: { reflectance: reflectance.glass },
  });
  const at = [room_m.width / 2, point_m.from_window, point_m.height];
  const parameters = daylightSchema.parse({ zones: { room: { points: { at } } } });
  const building = boxOf(given);
  const [zone] = planZones(building, parameters);
  const [one, none] = [Float64Array.of(1), Float64Array.of(0)];
  const weather = {
    ...{ diffuseHorizontal: one, cloudCover: one, sunUp: one, directNormal: none },
    ...{ sunEast: none, sunNorth: none, latitude: none, elevation: none },
  };
  const means = new ScheduleMeans(building.calendar, []);
  const outside = new LitSurroundings(building, zone.room.windows, weather, means, parameters);
  const room = new RoomLight(zone, outside, opticsOf);
  outside.update(dateOf(0));
  room.update();
  const { horizontal } = outside.light;
  const splitFlux = new SplitFlux(zone.room, opticsOf);
  const { below, above } = splitFlux.firstReflectances(zone.room.windows[0]);
  const vertical = (Math.PI * room.apertures[0].blindLuminance) / transmittance;
  return {
    vertical_sky_over_horizontal: vertical / horizontal - reflectance.ground / 2,
    rho_FW: below,
    rho_CW: above,
    rho_room: splitFlux.reflectance,
    direct_factor: (room.illuminanceAt(0) - room.reflected()) / horizontal,
    reflected_factor: room.reflected() / horizontal,
    daylight_factor: room.illuminanceAt(0) / horizontal,
  };
}

function glareWith(given, unit) {
  const luminance = given.window_footlambert * unit;
  const angles = { solidAngle: given.solid_angle_sr, weightedAngle: given.weighted_solid_angle_sr };
  return glareIndex([{ luminance, ...angles }], given.background_footlambert * unit);
}

/** From each case's inputs to the figures that it expects. */
const MODELS = {
  'clear-sky-normaliser': () => ({ constant: ZENITH_GRADATION }),
  'overcast-zenith-luminance': () => ({
    cd_ft2_terms: termsOf((up) => overcastZenithLuminance(up) * PER_SQUARE_FOOT),
  }),
  'overcast-horizontal-illuminance': () => ({
    footcandle_terms: termsOf(
      (up) => OVERCAST_INTEGRAL * overcastZenithLuminance(up) * PER_SQUARE_FOOT,
    ),
  }),
  'clear-sky-integral-fit': (given) => ({
    A: given.sun_altitude_deg.map(radians).map(highSunIntegral),
  }),
  'window-grid': ({ width, height, distance }) => ({
    nx: divisionsOf(width, distance),
    ny: divisionsOf(height, distance),
  }),
  'factor-count': (given) => {
    const { azimuth, altitude } = sunPositions(40);
    return { count: FACTORS_PER_SKY * (azimuth.count * altitude.count + given.overcast_positions) };
  },
  'diffusing-shade-up-fraction': (given) => ({
    fraction: given.normal_altitude_deg.map((it) =>
      upwardShare({ normal: directionAt(radians(it), 0) }),
    ),
  }),
  'dimming-example': (given) => ({ power_fraction: powerFractions(given, { type: 'continuous' }) }),
  'sun-grid-40N': (given) => {
    const { azimuth, altitude } = sunPositions(given.latitude_deg);
    return { azimuth_deg: anglesOf(azimuth), altitude_deg: anglesOf(altitude) };
  },
  'clear-sky-chain': clearSkyChain,
  'extraterrestrial-illuminance': (given) => ({
    klx: given.day_of_year.map((day) => extraterrestrialIlluminance(day) / 1000),
  }),
  'overcast-box-room': overcastRoom,
  'glare-index': (given) => ({
    index: glareWith(given, FOOT_LAMBERT),
    index_if_cd_m2_used_by_mistake: glareWith(given, FOOT_LAMBERT ** 2),
  }),
  'lighting-controls': (given) => ({
    continuous: powerFractions(given, { type: 'continuous' }),
    stepped: powerFractions(given, { type: 'stepped' }),
  }),
};

export default function* (shared: string) {
  const file = join(shared, 'cases/doe2/daylighting-cases.json');
  const { cases, tables } = JSON.parse(readFileSync(file, 'utf8'));
  for (const example of cases) yield* checksOf(example, MODELS[example.id](example.inputs));
  const { x, y, rows_by_y } = tables.position_factor;
  const errors = y.flatMap((up, row) =>
    x.map((east, i) => Math.abs(positionFactor([east, 1, up], [0, 1, 0]) - rows_by_y[row][i])),
  );
  yield near('position factors: largest error', Math.max(...errors), 0, { absolute: 1e-12 });
}
