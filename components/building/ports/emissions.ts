/** How a component outside the contaminants gives a species off into zones. */
import { gather, output, type PortSpec } from '../../../src/component/index.ts';

/** The output to name `emission`. It is negative where the zone loses. */
export function emissionOutput(
  places: readonly { zone: string; species: string }[],
): PortSpec<Float64Array> {
  return output('kg/s', {
    labels: places.map(({ zone, species }) => `${zone}/${species}`),
    attributes: places,
    nonNegative: false,
    tolerance: 0,
    description: 'Of a species into a zone, for the contaminants',
  });
}

/** Gathers every `emission`, whose elements have the attributes `zone` and `species`. */
export function emissions(): PortSpec<Float64Array> {
  return gather('kg/s', { from: 'emission' });
}
