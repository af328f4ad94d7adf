/** Shades, screens, slatted blinds and switchable glass, with their controls. */
import type { IdfConversion } from '../conversion.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import type { Schedules } from '../schedules/schedules.ts';
import { combine } from '../schedules/timetable.ts';
import {
  CONSTRUCTION,
  layersOf,
  MATERIAL,
  resistanceOfIdfLayers,
} from '../definitions/constructions.ts';
import { COVER } from '../definitions/glazings.ts';

export const SHADING_CONTROL: ObjectKind = {
  noun: 'shading control',
  types: ['WindowProperty:ShadingControl'],
};

const SHADING_TYPES = [
  ...['Shade', 'Blind'].flatMap((it) => [`Interior${it}`, `Exterior${it}`, `BetweenGlass${it}`]),
  'ExteriorScreen',
  'SwitchableGlazing',
];

/** When each type of control draws the blind, from its one or two set points. */
const RULES: Readonly<Record<string, (first: number, second: number) => Data>> = {
  AlwaysOn: () => ({ schedule: undefined }),
  OnIfScheduleAllows: () => ({}),
  OnIfHighGlare: () => ({ schedule: 0, againstGlare: undefined }),
  OnIfHighSolarOnWindow: (sunAbove) => ({ sunAbove }),
  OnIfHighHorizontalSolar: (horizontalSunAbove) => ({ horizontalSunAbove }),
  OnIfHighOutdoorAirTemperature: (outdoorsAbove) => ({ outdoorsAbove }),
  OnIfHighZoneAirTemperature: (zoneAbove) => ({ zoneAbove }),
  OnNightIfLowOutdoorTempAndOffDay: (outdoorsBelow) => ({ during: 'night', outdoorsBelow }),
  OnNightIfLowInsideTempAndOffDay: (zoneBelow) => ({ during: 'night', zoneBelow }),
  OnIfHighOutdoorAirTempAndHighSolarOnWindow: (outdoorsAbove, sunAbove) => ({
    outdoorsAbove,
    sunAbove,
  }),
  OnIfHighOutdoorAirTempAndHighHorizontalSolar: (outdoorsAbove, horizontalSunAbove) => ({
    outdoorsAbove,
    horizontalSunAbove,
  }),
  OnIfHighZoneAirTempAndHighSolarOnWindow: (zoneAbove, sunAbove) => ({ zoneAbove, sunAbove }),
  OnIfHighZoneAirTempAndHighHorizontalSolar: (zoneAbove, horizontalSunAbove) => ({
    zoneAbove,
    horizontalSunAbove,
  }),
};

/** Slats whose two faces differ by more than this earn a warning. */
const FACE_TOLERANCE = 0.05;

/** `usual` are the defaults of the top, the bottom and the sides. */
function openingsOf(cover: InputObject, prefix: string, usual: readonly number[]): Data {
  const openness = (edge: string, fallback: number): number =>
    cover.number(`${prefix}${edge}_opening_multiplier`, fallback);
  return {
    top: openness('top', usual[0]),
    bottom: openness('bottom', usual[1]),
    left: openness('left_side', usual[2]),
    right: openness('right_side', usual[2]),
  };
}

/** EnergyPlus gives a window with a shade outside it no wind at all. */
function shadeOf(shade: InputObject, isOutside: boolean): Data {
  const holes = unless(0, shade.number('airflow_permeability', 0));
  return {
    solarTransmittance: shade.number('solar_transmittance'),
    solarReflectance: shade.number('solar_reflectance'),
    visibleTransmittance: shade.number('visible_transmittance'),
    emittance: shade.number('infrared_hemispherical_emissivity'),
    longWaveTransmittance: unless(0, shade.number('infrared_transmittance', 0)),
    resistance: resistanceOfIdfLayers(shade),
    distance: shade.number('shade_to_glass_distance', 0.05),
    openings: compact({ ...openingsOf(shade, '', [0.5, 0.5, 0.5]), holes }),
    wind: isOutside ? false : undefined,
  };
}

function screenOf(screen: InputObject): Data {
  screen.warn('it passes the same share of the sun from every direction.');
  const thread =
    screen.number('screen_material_diameter') / screen.positive('screen_material_spacing');
  const open = rounded((1 - thread) ** 2);
  return {
    solarTransmittance: open,
    solarReflectance: rounded((1 - open) * screen.number('diffuse_solar_reflectance')),
    emittance: rounded((1 - open) * screen.number('thermal_hemispherical_emissivity', 0.9)),
    longWaveTransmittance: Math.min(0.99, open),
    distance: screen.number('screen_to_glass_distance', 0.025),
    openings: { ...openingsOf(screen, '', [0, 0, 0]), holes: open },
  };
}

function turningOf(blind: InputObject, control: InputObject, schedules: Schedules): Data {
  const field = 'type_of_slat_angle_control_for_blinds';
  const blocksBeam = control.is(field, 'BlockBeamSolar');
  if (!blocksBeam && !control.is(field, 'ScheduledSlatAngle')) return {};
  const least = blind.number('minimum_slat_angle', 0);
  const most = blind.number('maximum_slat_angle', 180);
  if (blocksBeam) {
    if (least > 0 || most < 180) blind.warn('its slats turn past their limits to block the beam.');
    return { blockBeam: 'cutOff' };
  }
  const angles = combine([schedules.timetable(control, 'slat_angle_schedule_name')], (angle) =>
    Math.min(most, Math.max(least, angle)),
  );
  return { angle: schedules.derive(control, `${control.name} slat angle`, angles) };
}

function slatsOf(blind: InputObject, turning: Data): Data {
  const ofFaces = (property: string, fallback?: number): number => {
    const front = blind.number(`front_side_slat_${property}`, fallback);
    const back = blind.number(`back_side_slat_${property}`, fallback ?? front);
    if (Math.abs(front - back) > FACE_TOLERANCE) blind.warn('both faces of a slat get their mean.');
    return rounded((front + back) / 2);
  };
  const solarReflectance = ofFaces('diffuse_solar_reflectance');
  if (Math.abs(ofFaces('beam_solar_reflectance', 0) - solarReflectance) > FACE_TOLERANCE) {
    blind.warn('its slats reflect the beam as they do diffuse light.');
  }
  const solarTransmittance = blind.number('slat_diffuse_solar_transmittance', 0);
  const ofBeam = blind.number('slat_beam_solar_transmittance', 0);
  if (Math.abs(ofBeam - solarTransmittance) > FACE_TOLERANCE) {
    blind.warn('its slats pass the beam as they do diffuse light.');
  }
  return {
    solarTransmittance,
    solarReflectance,
    visibleTransmittance: blind.number('slat_diffuse_visible_transmittance', 0),
    emittance: ofFaces('infrared_hemispherical_emissivity', 0.9),
    longWaveTransmittance: unless(0, blind.number('slat_infrared_hemispherical_transmittance', 0)),
    distance: blind.number('blind_to_glass_distance', 0.05),
    openings: openingsOf(blind, 'blind_', [0.5, 0, 0.5]),
    slats: compact({
      width: blind.positive('slat_width'),
      spacing: blind.positive('slat_separation'),
      thickness: blind.number('slat_thickness', 0.00025),
      orientation: blind.is('slat_orientation', 'Vertical') ? 'vertical' : undefined,
      angle: blind.number('slat_angle', 45),
      ...turning,
    }),
  };
}

/** `place` is how the file's words for it start: Interior, Exterior or Between. */
function blindOf(cover: InputObject, place: string, turning: () => Data = () => ({})): Data {
  const isOutside = place.startsWith('Exterior');
  const keys = {
    'WindowMaterial:Shade': () => shadeOf(cover, isOutside),
    'WindowMaterial:Screen': () => screenOf(cover),
    'WindowMaterial:Blind': () => slatsOf(cover, turning()),
  }[cover.type]!();
  if (!place.startsWith('Between')) return { side: isOutside ? 'outside' : undefined, ...keys };
  cover.warn('it is put in a sealed gap inside the glass, not between the panes.');
  return { ...keys, openings: { top: 0 } };
}

function coverOf(control: InputObject, model: IdfModel): InputObject {
  const layers = control.has('construction_with_shading_name')
    ? layersOf(model.follow(control, 'construction_with_shading_name', CONSTRUCTION), model)
    : [model.follow(control, 'shading_device_material_name', MATERIAL)];
  const cover = layers.find(({ type }) => COVER.test(type));
  return cover ?? control.fail('it names no shade, screen or blind. Add one.');
}

/** The keys that a shading control gives a window. None if it never acts, or we cannot follow it. */
export function controlledCover(control: InputObject, conversion: IdfConversion): Data {
  const { model, schedules, glazings } = conversion;
  if (control.is('shading_control_type', 'AlwaysOff')) return {};
  const type = control.keyword('shading_type', SHADING_TYPES);
  const rule = Object.keys(RULES).find((it) => control.is('shading_control_type', it));
  if (!rule) {
    const what = control.required('shading_control_type');
    control.warn(`${what} is not carried over, so the window stays clear.`);
    return {};
  }
  const isScheduled =
    rule === 'OnIfScheduleAllows' || control.is('shading_control_is_scheduled', 'Yes');
  const isForGlare = control.is('glare_control_is_active', 'Yes');
  if (isScheduled && (isForGlare || rule === 'OnIfHighGlare')) {
    control.warn('glare draws it whatever its schedule says.');
  }
  if (control.is('multiple_surface_control_type', 'Group') && /SolarOnWindow|Glare/.test(rule)) {
    control.warn('each of its windows is controlled by itself, not as a group.');
  }
  const deployed = compact({
    schedule: isScheduled ? schedules.switch(control, 'schedule_name') : undefined,
    againstGlare: isForGlare ? undefined : false,
    ...RULES[rule](control.number('setpoint', 0), control.number('setpoint_2', 0)),
  });
  if (type === 'SwitchableGlazing') {
    const dark = model.follow(control, 'construction_with_shading_name', CONSTRUCTION);
    return { switchable: dataFrom(control, { glazing: glazings.use(dark), deployed }) };
  }
  const cover = coverOf(control, model);
  const blind = blindOf(cover, type, () => turningOf(cover, control, schedules));
  return { blind: dataFrom(control, { ...blind, deployed }) };
}

/** A blind that is a layer of the window's own construction is always drawn. */
export function builtInCover(layers: readonly InputObject[]): Data {
  const cover = layers.find(({ type }) => COVER.test(type));
  if (!cover) return {};
  const place = cover === layers[0] ? 'Exterior' : cover === layers.at(-1) ? 'Interior' : 'Between';
  return {
    blind: dataFrom(cover, { ...blindOf(cover, place), deployed: { againstGlare: false } }),
  };
}
