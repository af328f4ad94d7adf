import { RunError } from './errors.ts';

/**
 * A component's saved state, little-endian: four 32-bit words (this format's version, the
 * component's major version, the count of doubles, the count of extra bytes), the doubles, and the
 * bytes from the model's own `saveState`.
 */
const FORMAT_VERSION = 1;
const HEADER_BYTES = 16;

export interface SavedState {
  readonly doubles: Float64Array;
  readonly extra: Uint8Array;
}

export function encodeState(majorVersion: number, { doubles, extra }: SavedState): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES + doubles.byteLength + extra.length);
  new Uint32Array(bytes.buffer, 0, 4).set([
    FORMAT_VERSION,
    majorVersion,
    doubles.length,
    extra.length,
  ]);
  new Float64Array(bytes.buffer, HEADER_BYTES, doubles.length).set(doubles);
  bytes.set(extra, HEADER_BYTES + doubles.byteLength);
  return bytes;
}

/** Turns the doubles of an earlier major version into today's. */
export type Migration = (doubles: Float64Array, majorVersion: number) => Float64Array;

function parseState(given: Uint8Array): SavedState & { major: number } {
  const { buffer } = new Uint8Array(given);
  if (buffer.byteLength < HEADER_BYTES) throw new RunError('the saved state is cut short.');
  const [format, major, count, extraBytes] = new Uint32Array(buffer, 0, 4);
  if (format !== FORMAT_VERSION) {
    throw new RunError(
      `the saved state has format ${format}; this release reads ${FORMAT_VERSION}.`,
    );
  }
  if (buffer.byteLength !== HEADER_BYTES + 8 * count + extraBytes) {
    throw new RunError('the saved state is damaged: its length does not match its header.');
  }
  return {
    major,
    doubles: new Float64Array(buffer, HEADER_BYTES, count),
    extra: new Uint8Array(buffer, HEADER_BYTES + 8 * count),
  };
}

/** Refuses state that does not fit the instance, before any of it is applied. */
export function decodeState(
  given: Uint8Array,
  majorVersion: number,
  length: number,
  migrate: Migration | undefined,
): SavedState {
  const { major, doubles: saved, extra } = parseState(given);
  const migrated = major < majorVersion ? migrate?.(saved, major) : undefined;
  if (major !== majorVersion && !migrated) {
    throw new RunError(
      `the state was saved by version ${major} of the component, not ${majorVersion}.`,
    );
  }
  const doubles = migrated ?? saved;
  if (doubles.length === length) return { doubles, extra };
  throw new RunError(`the saved state has ${doubles.length} values, but this model has ${length}.`);
}
