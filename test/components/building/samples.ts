import { readBuilding } from '../../../components/building/description/building.ts';
import { InputError } from '../../../src/component/index.ts';

export const FABRIC = {
  materials: { brick: { thickness: '10 cm', conductivity: 0.8, density: 1800, specificHeat: 900 } },
  constructions: { wall: { layers: ['brick'] }, thin: { layers: [{ resistance: 0.2 }] } },
  panes: { clear: { thickness: '3 mm', solarTransmittance: 0.8, solarReflectance: 0.08 } },
  glazings: { single: { panes: ['clear'] } },
};

/** A zone of 8 × 6 × 3 m, unless `overrides` says otherwise. */
export function box(overrides = {}) {
  return { box: { size: [8, 6, 3], walls: 'wall', roof: 'wall', floor: 'wall', ...overrides } };
}

export function read(zones, rest = {}) {
  return readBuilding({ ...FABRIC, zones, ...rest });
}

/** The text of the InputError that reading gives, which starts with the data path. */
export function refusal(zones, rest = {}) {
  try {
    read(zones, rest);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return 'accepted';
}
