import type { PortDescription, PortKind, Wiring } from './contract.ts';

/** Where one port lies in an instance's two arrays. */
export interface PortPlace {
  readonly port: PortDescription;
  readonly size: number;
  readonly inputOffset: number;
  readonly outputOffset: number;
}

export interface PortLayout {
  readonly places: readonly PortPlace[];
  readonly inputLength: number;
  readonly outputLength: number;
  /** The earlier stages of a step, in order. */
  readonly stages: readonly string[];
}

/**
 * How many vectors a port has among the inputs and the outputs. An exchanger takes the potential
 * and gives flow, then conductance. A store takes source, then conductance, and gives the potential.
 */
const VECTORS: Readonly<Record<PortKind, readonly [number, number]>> = {
  input: [1, 0],
  gather: [1, 0],
  output: [0, 1],
  ledger: [0, 1],
  exchanger: [1, 2],
  store: [2, 1],
};

/** Lays ports end to end in their declared order. Both sides of a transport derive the same. */
export function layOut(ports: readonly PortDescription[], wiring: Wiring): PortLayout {
  let inputLength = 0;
  let outputLength = 0;
  const places = ports.map((port) => {
    const size = port.kind === 'gather' ? (wiring[port.name]?.length ?? 0) : port.labels.length;
    const place = { port, size, inputOffset: inputLength, outputOffset: outputLength };
    inputLength += VECTORS[port.kind][0] * size;
    outputLength += VECTORS[port.kind][1] * size;
    return place;
  });
  const stages = [...new Set(ports.flatMap((port) => port.stage ?? []))];
  return { places, inputLength, outputLength, stages };
}

/** The arrays through which an instance and the master exchange values. */
export interface Buffers {
  readonly inputs: Float64Array;
  /** The rate of change of each input about the middle of the step, per second; zero if held. */
  readonly slopes: Float64Array;
  readonly outputs: Float64Array;
}

/** Allocates an instance's arrays, holding its defaults and start values. */
export function allocateBuffers(layout: PortLayout): Buffers {
  const inputs = new Float64Array(layout.inputLength);
  const outputs = new Float64Array(layout.outputLength);
  for (const { port, size, inputOffset, outputOffset } of layout.places) {
    if (port.default !== undefined) inputs.fill(port.default, inputOffset, inputOffset + size);
    if (port.start !== undefined) outputs.fill(port.start, outputOffset, outputOffset + size);
  }
  return { inputs, slopes: new Float64Array(layout.inputLength), outputs };
}
