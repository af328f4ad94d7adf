/** The building's surroundings. */
import type { IdfConversion } from './conversion.ts';
import { MONTHLY } from './file/fields/site.ts';
import type { InputObject } from './file/input-object.ts';
import { wordsOf } from './file/layout.ts';
import type { IdfModel } from './file/model.ts';
import { dataFrom, rounded, tracedTo, unless, type Data } from './scenario-data.ts';

/** The exponent and the thickness, m, of the boundary layer in EnergyPlus. */
const TERRAINS = {
  Ocean: [0.1, 210],
  Country: [0.14, 270],
  Suburbs: [0.22, 370],
  Urban: [0.22, 370],
  City: [0.33, 460],
} as const;
/** m */
const STATION_HEIGHT = 10;
const SCREEN_HEIGHT = 1.5;
/** K/m */
const STANDARD_LAPSE = 0.0065;

function layerIn(object: InputObject, usual: readonly [number, number]): [number, number] {
  return [
    object.number('wind_speed_profile_exponent', usual[0]),
    object.number('wind_speed_profile_boundary_layer_thickness', usual[1]),
  ];
}

/** The wind as factor·(z/10)^exponent of the station's (ASHRAE Handbook, Fundamentals, chapter 24). */
function windProfileOf(model: IdfModel): { factor: number; exponent: number } {
  const station = model.one('Site:WeatherStation');
  const [exponent, thickness] =
    model.all('Site:HeightVariation').length > 0
      ? layerIn(model.one('Site:HeightVariation'), TERRAINS.Suburbs)
      : model.one('Building').choice('terrain', TERRAINS, 'Suburbs');
  if (exponent === 0) return { factor: 1, exponent };
  const [stationExponent, stationThickness] = layerIn(station, TERRAINS.Country);
  const mast = station.positive('wind_sensor_height_above_ground', STATION_HEIGHT);
  const aloft = (stationThickness / mast) ** stationExponent;
  return { factor: rounded(aloft * (STATION_HEIGHT / thickness) ** exponent), exponent };
}

/** The wind at a height over that at the station. */
export function localWindFactor(model: IdfModel, height: number): number {
  const { factor, exponent } = windProfileOf(model);
  return factor * ((height > 0 ? height : 0) / STATION_HEIGHT) ** exponent;
}

function lapseRateOf(model: IdfModel): number {
  const station = model.one('Site:WeatherStation');
  if (station.number('air_temperature_sensor_height_above_ground', 0) > 10 * SCREEN_HEIGHT) {
    station.warn(`the air temperature is taken to be measured at ${SCREEN_HEIGHT} m.`);
  }
  const variation = model.one('Site:HeightVariation');
  return variation.number('air_temperature_gradient_coefficient', STANDARD_LAPSE);
}

/** The twelve values of a Site object, or one if they are equal; undefined if the file has none. */
export function monthlyValues(
  model: IdfModel,
  type: keyof typeof MONTHLY,
  fallback: number,
): number | number[] | undefined {
  if (model.all(type).length === 0) return undefined;
  const object = model.one(type);
  const values = wordsOf(MONTHLY[type]).map((field) => object.number(field, fallback));
  return new Set(values).size === 1 ? values[0] : tracedTo(object, values);
}

export function convertSite({ model, coordinates }: IdfConversion): Data {
  const building = model.one('Building');
  const monthly = (type: keyof typeof MONTHLY, usual: number): unknown =>
    unless(usual, monthlyValues(model, type, usual));
  return dataFrom(building, {
    terrain: windProfileOf(model),
    lapseRate: unless(0, lapseRateOf(model)),
    rotation: unless(0, coordinates.rotation),
    groundReflectance: monthly('Site:GroundReflectance', 0.2),
    groundTemperature: monthly('Site:GroundTemperature:BuildingSurface', 18),
  });
}
