/** The building's surroundings. */
import type { IdfConversion } from './conversion.ts';
import { MONTHLY } from './file/fields/site.ts';
import { wordsOf } from './file/layout.ts';
import type { IdfModel } from './file/model.ts';
import { dataFrom, tracedTo, unless, type Data } from './scenario-data.ts';

/** Ours that is nearest, and the exponent and thickness (m) of the boundary layer in EnergyPlus. */
const TERRAINS = {
  Ocean: ['sea', 0.1, 210],
  Country: ['open', 0.14, 270],
  Suburbs: ['urban', 0.22, 370],
  Urban: ['urban', 0.22, 370],
  City: ['city', 0.33, 460],
} as const;
const STATION_HEIGHT = 10;

/** The wind at a height over that at the station (ASHRAE Handbook, Fundamentals, chapter 24). */
export function localWindFactor(model: IdfModel, height: number): number {
  const profile = ([, exponent, thickness]: readonly [string, number, number], z: number): number =>
    (z / thickness) ** exponent;
  const terrain = model.one('Building').choice('terrain', TERRAINS, 'Suburbs');
  return height > 0 ? profile(terrain, height) / profile(TERRAINS.Country, STATION_HEIGHT) : 0;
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
    terrain: building.choice('terrain', TERRAINS, 'Suburbs')[0],
    rotation: unless(0, coordinates.rotation),
    groundReflectance: monthly('Site:GroundReflectance', 0.2),
    groundTemperature: monthly('Site:GroundTemperature:BuildingSurface', 18),
  });
}
