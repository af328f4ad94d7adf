/** Compares arrays of outputs, port by port. */
import type { PortLayout, PortPlace } from '../component/layout.ts';

/** A solver may end a little elsewhere when it is called again. Relative to a port's largest value. */
export const ROUND_OFF = 1e-9;

export interface OutputDifference {
  readonly place: PortPlace;
  /** Such as `flow[north] is 1, not 2`. */
  readonly text: string;
}

export function elementName({ port, size }: PortPlace, index: number): string {
  const label = port.labels[index % size];
  const name = label ? `${port.name}[${label}]` : port.name;
  return index < size ? name : `the conductance of ${name}`;
}

/** A port's part of the outputs. */
export function outputsOf(
  { places }: PortLayout,
  place: PortPlace,
  outputs: Float64Array,
): Float64Array {
  return outputs.subarray(place.outputOffset, places[places.indexOf(place) + 1]?.outputOffset);
}

/** A port's part of the inputs. */
export function inputsOf(
  { places }: PortLayout,
  place: PortPlace,
  inputs: Float64Array,
): Float64Array {
  return inputs.subarray(place.inputOffset, places[places.indexOf(place) + 1]?.inputOffset);
}

/** The first element that differs in each port. */
export function outputDifferences(
  layout: PortLayout,
  actual: Float64Array,
  expected: Float64Array,
  tolerance = 0,
): OutputDifference[] {
  return layout.places.flatMap((place) => {
    const [own, wanted] = [actual, expected].map((outputs) => outputsOf(layout, place, outputs));
    const allowed = tolerance * wanted.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const i = own.findIndex(
      (value, k) => !Object.is(value, wanted[k]) && !(Math.abs(value - wanted[k]) <= allowed),
    );
    return i < 0 ? [] : { place, text: `${elementName(place, i)} is ${own[i]}, not ${wanted[i]}` };
  });
}
