/** The file's choices of algorithm, as the parameters of the envelope. */
import { quoted, type InputObject } from './file/input-object.ts';
import type { IdfModel } from './file/model.ts';
import { compact, unless, type Data } from './scenario-data.ts';

export type Side = 'inside' | 'outside';

const SOLAR_DISTRIBUTIONS: Readonly<Record<string, Data>> = {
  MinimalShadowing: { shadows: 'reveals', beam: 'floor' },
  FullExterior: { beam: 'floor' },
  FullExteriorWithReflections: { beam: 'floor' },
  FullInteriorAndExterior: {},
  FullInteriorAndExteriorWithReflections: {},
};

/** Our model of convection for each of EnergyPlus's names, in lower case. */
const MODELS: Readonly<Record<Side, ReadonlyMap<string, string>>> = {
  inside: new Map([
    ['tarp', 'natural'],
    ['simple', 'constant'],
    ['trombewall', 'cavity'],
  ]),
  outside: new Map([
    ['doe-2', 'doe2'],
    ['tarp', 'tarp'],
    ['mowitt', 'mowitt'],
    ['simplecombined', 'combined'],
    ['simple', 'combined'],
  ]),
};
const USUAL = { inside: 'TARP', outside: 'DOE-2' };

const CHOOSERS = {
  inside: 'SurfaceConvectionAlgorithm:Inside',
  outside: 'SurfaceConvectionAlgorithm:Outside',
};

/** The model that a field names; undefined if it is blank. One that we lack becomes the usual one. */
export function convectionModelIn(
  object: InputObject,
  field: string,
  side: Side,
): string | undefined {
  if (!object.has(field)) return undefined;
  const model = MODELS[side].get(object.text(field).toLowerCase());
  if (model) return model;
  object.warn(`${side} convection follows ${USUAL[side]}, not ${quoted(object.text(field))}.`);
  return MODELS[side].get(USUAL[side].toLowerCase());
}

/** That of all the surfaces for which neither they nor their zones name another. */
export function commonConvection(model: IdfModel, side: Side): string {
  const named = convectionModelIn(model.one(CHOOSERS[side]), 'algorithm', side);
  return named && named !== 'cavity' ? named : MODELS[side].get(USUAL[side].toLowerCase())!;
}

/** `shades` if no surface of a zone is to cast a shadow. */
function shadowsOf(model: IdfModel): string | undefined {
  const settings = model.one('ShadowCalculation');
  if (/^(Scheduled|Imported)/i.test(settings.text('shading_calculation_method'))) {
    settings.warn('shadows are worked out from the geometry, not taken from schedules or a file.');
  }
  const disabled = ['within_shading_zone_groups', 'from_shading_zone_groups_to_other_zones'].filter(
    (scope) => settings.is(`disable_self_shading_${scope}`, 'Yes'),
  );
  if (disabled.length === 1) settings.warn('the zones of its groups still cast shadows.');
  return disabled.length === 2 ? 'shades' : undefined;
}

export function convertAlgorithms(model: IdfModel): Data {
  const building = model.one('Building');
  if (/WithReflections$/i.test(building.text('solar_distribution'))) {
    building.warn('shades and other surfaces reflect no sun onto it.');
  }
  const conduction = model.one('HeatBalanceAlgorithm');
  if (/moisture/i.test(conduction.text('algorithm'))) conduction.warn('walls store no moisture.');
  return compact({
    shadows: shadowsOf(model),
    ...building.choice('solar_distribution', SOLAR_DISTRIBUTIONS, 'FullExterior'),
    insideConvection: unless('natural', commonConvection(model, 'inside')),
    outsideConvection: unless('doe2', commonConvection(model, 'outside')),
    wetInRain: unless(false, !model.one('RunPeriod').is('use_weather_file_rain_indicators', 'No')),
  });
}
