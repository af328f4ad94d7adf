/** The building's surroundings, and how the envelope is to treat sun and convection. */
import type { Conversion } from './conversion.ts';
import { monthlyValues } from './fabric/boundaries.ts';
import { OUR_CORRELATIONS } from './fabric/films.ts';
import { quoted } from './file/input-object.ts';
import { knownType } from './file/layout.ts';
import type { Model } from './file/model.ts';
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

const SOLAR_DISTRIBUTIONS = {
  MinimalShadowing: { shadows: false, beam: 'floor' },
  FullExterior: { beam: 'floor' },
  FullExteriorWithReflections: { beam: 'floor' },
  FullInteriorAndExterior: {},
  FullInteriorAndExteriorWithReflections: {},
};

/** The wind at a height over that at the station (ASHRAE Handbook, Fundamentals, chapter 24). */
export function localWindFactor(model: Model, height: number): number {
  const profile = ([, exponent, thickness]: readonly [string, number, number], z: number): number =>
    (z / thickness) ** exponent;
  const terrain = model.one('Building').choice('terrain', TERRAINS, 'Suburbs');
  return height > 0 ? profile(terrain, height) / profile(TERRAINS.Country, STATION_HEIGHT) : 0;
}

export function convertSite({ model, coordinates }: Conversion): Data {
  const building = model.one('Building');
  const monthly = (type: string, quantity: string, usual: number): unknown =>
    unless(usual, tracedTo(model.one(type), monthlyValues(model, type, quantity, usual)));
  return dataFrom(building, {
    terrain: building.choice('terrain', TERRAINS, 'Suburbs')[0],
    rotation: unless(0, coordinates.rotation),
    groundReflectance: monthly('Site:GroundReflectance', 'ground_reflectance', 0.2),
    groundTemperature: monthly('Site:GroundTemperature:BuildingSurface', 'ground_temperature', 18),
  });
}

/** The envelope's parameters. */
export function convertSolarDistribution(model: Model): Data {
  const building = model.one('Building');
  if (/WithReflections$/i.test(building.text('solar_distribution'))) {
    building.warn('shades and other surfaces reflect no sun onto it.');
  }
  return building.choice('solar_distribution', SOLAR_DISTRIBUTIONS, 'FullExterior');
}

export function warnOfOtherAlgorithms(model: Model): void {
  for (const [side, ours] of Object.entries(OUR_CORRELATIONS)) {
    const choosers = model.all('Zone', knownType(`SurfaceConvectionAlgorithm:${side}`)!);
    for (const object of choosers) {
      const field = object.type === 'Zone' ? `zone_${side}_convection_algorithm` : 'algorithm';
      if (object.is(field, '', ours)) continue;
      object.warn(`${side} convection follows ${ours}, not ${quoted(object.text(field))}.`);
    }
  }
  const conduction = model.one('HeatBalanceAlgorithm');
  if (/moisture/i.test(conduction.text('algorithm'))) conduction.warn('walls store no moisture.');
}
