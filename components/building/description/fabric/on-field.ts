/** How the envelope and a field in the ground share a surface. */
import type { Layer } from '../materials/constructions.ts';
import type { Surface } from './surfaces.ts';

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
