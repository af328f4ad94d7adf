import type { Buffers } from '../../component/layout.ts';
import { NO_BYTES } from './codec.ts';

/** An instance's arrays as the wire carries them. Like saved state, it takes a little-endian CPU. */
export type BufferBytes = Readonly<Record<keyof Buffers, Uint8Array>>;

export const UNCONNECTED: BufferBytes = { inputs: NO_BYTES, slopes: NO_BYTES, outputs: NO_BYTES };

/** Views, not copies: the bits of a value are never touched on their way. */
export function bytesOf({ inputs, slopes, outputs }: Buffers): BufferBytes {
  const view = (array: Float64Array): Uint8Array =>
    new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  return { inputs: view(inputs), slopes: view(slopes), outputs: view(outputs) };
}
