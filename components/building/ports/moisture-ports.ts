/** How components outside the envelope give latent heat to its faces. */
import { gather, output, type PortSpec } from '../../../src/component/index.ts';

export interface FaceName {
  readonly surface: string;
  readonly side: 'inside' | 'outside';
}

/** A face that is not its surface's inside is labelled as `surface/back`. */
export function faceLabel({ surface, side }: FaceName): string {
  return side === 'inside' ? surface : `${surface}/back`;
}

/** The output to name `faceHeat`. */
export function faceHeatOutput(faces: readonly FaceName[]): PortSpec<Float64Array> {
  return output('W/m2', {
    labels: faces.map(faceLabel),
    attributes: faces.map(({ surface, side }) => ({ surface, side })),
    description: 'Latent heat, which the envelope gives to the face in the next step.',
  });
}

/** Gathers every `faceHeat`. The delay keeps the envelope out of a second loop. */
export function faceHeats(): PortSpec<Float64Array> {
  return gather('W/m2', { from: 'faceHeat', delayed: true });
}
