/** Shades, screens and slatted blinds, which all become a sheet that scatters light. */
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import type { Schedules } from '../schedules/schedules.ts';
import { CONSTRUCTION, layersOf, MATERIAL, resistanceOfIdfLayers } from './constructions.ts';

export const COVER = /^WindowMaterial:(Shade|Screen|Blind)$/;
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
  AlwaysOn: () => ({}),
  OnIfScheduleAllows: () => ({}),
  OnIfHighSolarOnWindow: (sunAbove) => ({ sunAbove }),
  OnIfHighOutdoorAirTemperature: (outdoorsAbove) => ({ outdoorsAbove }),
  OnIfHighZoneAirTemperature: (zoneAbove) => ({ zoneAbove }),
  OnNightIfLowOutdoorTempAndOffDay: (outdoorsBelow) => ({ during: 'night', outdoorsBelow }),
  OnIfHighOutdoorAirTempAndHighSolarOnWindow: (outdoorsAbove, sunAbove) => ({
    outdoorsAbove,
    sunAbove,
  }),
  OnIfHighZoneAirTempAndHighSolarOnWindow: (zoneAbove, sunAbove) => ({ zoneAbove, sunAbove }),
};

/**
 * Flat slats in diffuse light, by the radiosities of the cell between two of them. The view factors
 * are from Hottel's crossed strings, in units of the slats' separation.
 */
function throughSlats(blind: InputObject): [transmittance: number, reflectance: number] {
  const width = blind.positive('slat_width') / blind.positive('slat_separation');
  const lean = Math.cos((blind.number('slat_angle', 45) * Math.PI) / 180);
  const [long, short] = [1, -1].map((sign) => Math.sqrt(1 + width ** 2 + 2 * sign * width * lean));
  const straightThrough = (long + short) / 2 - width;
  const betweenSlats = (long + short - 2) / (2 * width);
  const passed = blind.number('slat_diffuse_solar_transmittance', 0);
  const reflected = blind.number('front_side_slat_diffuse_solar_reflectance');
  // What the two slats do alike, and what they do oppositely, separate.
  const [even, odd] = [
    ((1 - straightThrough) ** 2 * (reflected + passed)) / (1 - (reflected + passed) * betweenSlats),
    (((long - short) / 2) ** 2 * (reflected - passed)) / (1 + (reflected - passed) * betweenSlats),
  ].map((part) => part / (2 * width));
  return [straightThrough + even - odd, even + odd];
}

function sheetOf(cover: InputObject): Data {
  if (cover.type === 'WindowMaterial:Shade') {
    return {
      solarTransmittance: cover.number('solar_transmittance'),
      solarReflectance: cover.number('solar_reflectance'),
      visibleTransmittance: cover.number('visible_transmittance'),
      resistance: resistanceOfIdfLayers(cover),
    };
  }
  cover.warn('it passes the same share of the sun from every direction.');
  if (cover.type === 'WindowMaterial:Blind') {
    const [solarTransmittance, solarReflectance] = throughSlats(cover).map(rounded);
    return { solarTransmittance, solarReflectance };
  }
  const thread =
    cover.number('screen_material_diameter') / cover.positive('screen_material_spacing');
  const open = (1 - thread) ** 2;
  return {
    solarTransmittance: rounded(open),
    solarReflectance: rounded((1 - open) * cover.number('diffuse_solar_reflectance')),
  };
}

function coverOf(control: InputObject, model: IdfModel): InputObject {
  const layers = control.has('construction_with_shading_name')
    ? layersOf(model.follow(control, 'construction_with_shading_name', CONSTRUCTION), model)
    : [model.follow(control, 'shading_device_material_name', MATERIAL)];
  const cover = layers.find(({ type }) => COVER.test(type));
  return cover ?? control.fail('it names no shade, screen or blind. Add one.');
}

/** The blind that a shading control draws, or undefined if it never does or we cannot follow it. */
export function controlledBlind(
  control: InputObject,
  model: IdfModel,
  schedules: Schedules,
): Data | undefined {
  if (control.is('shading_control_type', 'AlwaysOff')) return undefined;
  const type = control.keyword('shading_type', SHADING_TYPES);
  const rule = Object.keys(RULES).find((it) => control.is('shading_control_type', it));
  if (type === 'SwitchableGlazing' || !rule) {
    const what = rule ? type : control.required('shading_control_type');
    control.warn(`${what} is not carried over, so the window stays clear.`);
    return undefined;
  }
  if (type.startsWith('Between')) control.warn('the blind is put inside, not between the panes.');
  if (control.is('glare_control_is_active', 'Yes')) control.warn('glare does not draw the blind.');
  if (control.is('type_of_slat_angle_control_for_blinds', 'ScheduledSlatAngle', 'BlockBeamSolar')) {
    control.warn('the slats stay at the angle that their material gives.');
  }
  const isScheduled =
    rule === 'OnIfScheduleAllows' || control.is('shading_control_is_scheduled', 'Yes');
  return dataFrom(control, {
    side: unless('inside', type.startsWith('Exterior') ? 'outside' : 'inside'),
    ...sheetOf(coverOf(control, model)),
    deployed: compact({
      schedule: isScheduled ? schedules.switch(control, 'schedule_name') : undefined,
      ...RULES[rule](control.number('setpoint', 0), control.number('setpoint_2', 0)),
    }),
  });
}

/** A blind that is a layer of the window's own construction is always drawn. */
export function builtInBlind(layers: readonly InputObject[]): Data | undefined {
  const cover = layers.find(({ type }) => COVER.test(type));
  if (!cover) return undefined;
  return dataFrom(cover, { side: cover === layers[0] ? 'outside' : undefined, ...sheetOf(cover) });
}
