/** How the envelope meets a field in the ground. */
import type { Junction } from '../../../src/component/index.ts';

/**
 * Heat into the ground, labelled by surface, for all copies of its zone. The field is the store, and
 * the potential is the mean temperature behind the layers that the envelope keeps.
 */
export const GROUND_HEAT: Junction = {
  name: 'groundHeat',
  balance: 'heat',
  flowUnit: 'W',
  potentialUnit: 'degC',
};
