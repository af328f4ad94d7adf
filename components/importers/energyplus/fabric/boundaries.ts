/** What lies behind a surface, as keys of the building description. */
import type { IdfConversion } from '../conversion.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind } from '../file/model.ts';
import { dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { combine } from '../schedules/timetable.ts';
import { monthlyValues } from '../site.ts';
import { CONSTRUCTION } from '../definitions/constructions.ts';
import { OTHER, scenarioName, type IdfFace } from './faces.ts';
import { inSoil } from './foundations.ts';

const COEFFICIENTS: ObjectKind = {
  noun: 'set of coefficients',
  types: ['SurfaceProperty:OtherSideCoefficients'],
};
const CONDITIONS_MODEL: ObjectKind = {
  noun: 'model of the other side',
  types: ['SurfaceProperty:OtherSideConditionsModel'],
};

function onGround({ object, polygon }: IdfFace, { model, weather }: IdfConversion): Data {
  const construction = model.follow(object, 'construction_name', CONSTRUCTION);
  const temperature =
    monthlyValues(model, 'Site:GroundTemperature:FCfactorMethod', 13) ??
    weather?.groundTemperatures;
  if (temperature === undefined && /:[FC]factor/.test(construction.type)) {
    construction.warn(
      "the ground is at the outdoor air's monthly mean. Add Site:GroundTemperature:FCfactorMethod, " +
        'or import with a --weather file that has ground temperatures.',
    );
  }
  if (construction.type === 'Construction:FfactorGroundFloor') {
    const share = polygon.area / construction.positive('area');
    const exposedPerimeter = rounded(share * construction.number('perimeterexposed', 0));
    const fFactor = construction.number('f_factor');
    return dataFrom(construction, { method: 'fFactor', fFactor, exposedPerimeter, temperature });
  }
  if (construction.type !== 'Construction:CfactorUndergroundWall') return {};
  const [cFactor, depth] = [construction.number('c_factor'), construction.number('height')];
  return dataFrom(construction, { method: 'cFactor', cFactor, depth, temperature });
}

function otherSideOf(given: InputObject, { schedules }: IdfConversion): Data {
  const weight = (field: string): number | undefined => unless(0, given.number(field, 0));
  const limits = ['minimum', 'maximum'].map((end) => `${end}_other_side_temperature_limit`);
  if (
    given.is('sinusoidal_variation_of_constant_temperature_coefficient', 'Yes') ||
    weight('previous_other_side_temperature_coefficient') ||
    limits.some((field) => given.has(field))
  ) {
    given.warn('its sine wave, its lag and its limits are left out.');
  }
  const constant = given.number('constant_temperature', 0);
  const temperatures = schedules.timetable(given, 'constant_temperature_schedule_name', constant);
  const factor = given.number('constant_temperature_coefficient', 1);
  const weighted = combine([temperatures], (temperature) => rounded(factor * temperature));
  const film = given.number('combined_convective_radiative_film_coefficient');
  return dataFrom(given, {
    temperature: schedules.derive(given, `${given.name} temperature`, weighted),
    outdoors: weight('external_dry_bulb_temperature_coefficient'),
    ground: weight('ground_temperature_coefficient'),
    wind: weight('wind_speed_coefficient'),
    zone: weight('zone_air_temperature_coefficient'),
    coefficient: film > 0 ? film : undefined,
  });
}

function outdoors(object: InputObject): Data {
  const sun = object.choice('sun_exposure', { SunExposed: undefined, NoSun: false }, 'SunExposed');
  const wind = object.choice(
    'wind_exposure',
    { WindExposed: undefined, NoWind: false },
    'WindExposed',
  );
  return { boundary: 'outdoors', sun, wind };
}

export function boundaryOf(face: IdfFace, conversion: IdfConversion): Data {
  const { object } = face;
  const { model } = conversion;
  switch (face.condition) {
    case 'Outdoors':
      return outdoors(object);
    case 'Adiabatic':
      return { boundary: 'adiabatic' };
    case 'Ground':
    case 'GroundFCfactorMethod':
      return { boundary: 'ground', ground: onGround(face, conversion) };
    case 'Foundation':
      return inSoil(face, model);
    case 'OtherSideCoefficients': {
      const otherSide = otherSideOf(model.follow(object, OTHER, COEFFICIENTS), conversion);
      return { boundary: 'otherSide', otherSide };
    }
    case 'OtherSideConditionsModel': {
      const given = model.follow(object, OTHER, CONDITIONS_MODEL);
      if (/^(Ground|Underground)/i.test(given.text('type_of_modeling'))) return inSoil(face, model);
      object.warn('what covers its outside is left out, so it faces the outdoors.');
      return { boundary: 'outdoors' };
    }
    default:
      return { boundary: scenarioName(face.neighbour!) };
  }
}
