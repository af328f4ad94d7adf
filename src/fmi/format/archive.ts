/** The zip archive of an FMU or an SSP, read into memory with limits. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import type * as Fflate from 'fflate';
import { InputError, messageOf } from '../../component/errors.ts';
import { LIMITS } from '../../component/limits.ts';

/** Starts each record of a zip's directory, which has its file's CRC-32 16 bytes on. */
const RECORD_SIGNATURE = Buffer.from('PK\x01\x02', 'latin1');
const CHECKSUM_OFFSET = 16;

/** The contents of each file, by its path with forward slashes. */
export type FmuArchive = ReadonlyMap<string, Uint8Array>;

function pathOf(entry: string): string {
  const path = entry.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
  if (/^(\/|[A-Za-z]:)|\0/.test(path) || path.split('/').includes('..')) {
    throw new InputError(`its entry "${entry}" would unpack outside its folder.`);
  }
  return path;
}

/** Checks each entry before it is unpacked. */
function limiter(): (entry: Fflate.UnzipFileInfo) => boolean {
  let [bytes, count] = [0, 0];
  return ({ name, size, originalSize }) => {
    if ((bytes += Math.max(size, originalSize)) > LIMITS.fmuUnpackedBytes) {
      throw new InputError(`with "${name}" it unpacks past the limit of 1 GiB.`);
    }
    if (++count > LIMITS.fmuEntries)
      throw new InputError(`it has over ${LIMITS.fmuEntries} entries.`);
    return !/(^|\/)$/.test(pathOf(name));
  };
}

/** fflate neither checks these nor hands them out. */
function checksumsIn(zip: Buffer): Set<number> {
  const checksums = new Set<number>();
  const records = zip.subarray(0, -CHECKSUM_OFFSET);
  for (let at = -1; (at = records.indexOf(RECORD_SIGNATURE, at + 1)) >= 0;) {
    checksums.add(zip.readUInt32LE(at + CHECKSUM_OFFSET));
  }
  return checksums;
}

export function readArchive(bytes: Uint8Array): FmuArchive {
  // Every run loads this file, and few of them read an archive.
  const { unzipSync } = createRequire(import.meta.url)('fflate') as typeof Fflate;
  try {
    const entries = Object.entries(unzipSync(bytes, { filter: limiter() }));
    const checksums = checksumsIn(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    for (const [name, content] of entries) {
      if (checksums.has(crc32(content))) continue;
      throw new Error(`"${name}" fails its checksum, or unpacks past its stated size`);
    }
    return new Map(entries.map(([name, content]) => [pathOf(name), content]));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the archive is damaged (${messageOf(error)}). Copy or export it again.`);
  }
}

/** Writes the files to a new temporary folder, which the caller must remove. */
export function unpack(archive: FmuArchive): string {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-fmu-'));
  try {
    for (const [name, content] of archive) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content, { mode: 0o700 });
    }
    return folder;
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}
