/** How the envelope meets a field in the ground. */
import type { Junction } from '../../../src/component/index.ts';
import type { Surface } from '../description/fabric/surfaces.ts';
import type { Layer } from '../description/materials/constructions.ts';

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

export function liesOnField({ ground, area }: Surface): boolean {
  return ground?.method === 'field' && area > 0;
}

/** Sun and long waves must reach a face with mass, so the envelope keeps the innermost layer that has any. */
export function keptByEnvelope(layers: readonly Layer[]): Layer[] {
  return layers.slice(
    Math.max(
      layers.findLastIndex(({ heatCapacity }) => heatCapacity > 0),
      0,
    ),
  );
}
