/**
 * A file of saved state: a line of text with its kind, the format's version and the CRC-32 of the
 * rest, then the data in V8's serialization format, which keeps every bit of a number.
 */
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { readFileSync } from 'node:fs';
import { InputError, messageOf } from '../component/errors.ts';

const FORMAT_VERSION = 1;
const HEADER = /^stepwell (\S+) (\d+) ([\da-f]+)\n/;
const LONGEST_HEADER = 64;

export type Kind = 'checkpoint' | 'warmed-up' | 'snapshot';

export function seal(kind: Kind, data: object): Uint8Array {
  const body = serialize(data);
  const header = `stepwell ${kind} ${FORMAT_VERSION} ${crc32(body).toString(16)}\n`;
  return Buffer.concat([Buffer.from(header), body]);
}

export function unseal(kind: Kind, bytes: Buffer): unknown {
  const [header = '', ownKind, version, checksum] =
    HEADER.exec(bytes.toString('latin1', 0, LONGEST_HEADER)) ?? [];
  if (ownKind !== kind)
    throw new Error(`it is damaged, or no ${kind}${kind === 'snapshot' ? '' : ' file'}`);
  if (Number(version) !== FORMAT_VERSION) {
    throw new Error(`it has format ${version}, and this release reads ${FORMAT_VERSION}`);
  }
  const body = bytes.subarray(header.length);
  if (crc32(body).toString(16) !== checksum) throw new Error('it is damaged');
  return deserialize(body);
}

export function readSealed<Data>(kind: Kind, file: string, remedy: string): Data {
  try {
    return unseal(kind, readFileSync(file)) as Data;
  } catch (error) {
    throw new InputError(`${messageOf(error)}. ${remedy}`, { file });
  }
}
