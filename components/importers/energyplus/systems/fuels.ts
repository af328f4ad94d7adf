import type { InputObject } from '../file/input-object.ts';

/** The meters' names, by each spelling that the format has had. */
const FUELS = {
  Electricity: 'electricity',
  Electric: 'electricity',
  NaturalGas: 'gas',
  Gas: 'gas',
  Propane: 'propane',
  PropaneGas: 'propane',
  FuelOilNo1: 'oil',
  FuelOilNo2: 'oil',
  'FuelOil#1': 'oil',
  'FuelOil#2': 'oil',
  Diesel: 'diesel',
  Gasoline: 'gasoline',
  Coal: 'coal',
  Steam: 'districtHeating',
  DistrictHeating: 'districtHeating',
  DistrictHeatingWater: 'districtHeating',
  DistrictHeatingSteam: 'districtHeating',
  DistrictCooling: 'districtCooling',
  OtherFuel1: 'other',
  OtherFuel2: 'other',
};

/** The fuel that a field names. Without a `fallback`, it must name one. */
export function fuelIn(object: InputObject, field: string, fallback?: keyof typeof FUELS): string {
  return object.choice(field, FUELS, fallback);
}
