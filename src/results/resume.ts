/** Reads back what a run that was stopped or killed left in its folder. It changes nothing there. */
import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { InputError } from '../component/errors.ts';
import { hasFinished } from './folder.ts';
import type { StoredCheckpoint } from './record.ts';
import type { Extent } from './timeseries.ts';
import { RESULT_FILES } from '../scenario/result-files.ts';
import { readSealed } from '../checkpoint/sealed-file.ts';

const REMEDY = 'Start afresh without --resume.';

async function beginsWith(file: string, { bytes, checksum }: Extent): Promise<boolean> {
  if (!existsSync(file)) return false;
  let [length, sum] = [0, 0];
  for await (const chunk of createReadStream(file, { end: bytes - 1 })) {
    length += chunk.length;
    sum = crc32(chunk, sum);
  }
  return length === bytes && sum === checksum;
}

/** Resolves to undefined if the run ended before its first checkpoint. */
export async function readCheckpoint(folder: string): Promise<StoredCheckpoint | undefined> {
  const pathOf = (name: keyof typeof RESULT_FILES): string => join(folder, RESULT_FILES[name]);
  if (hasFinished(folder))
    throw new InputError('its run has finished, so there is nothing to resume.', { file: folder });
  if (!existsSync(pathOf('checkpoint'))) {
    if (existsSync(pathOf('scenario'))) return undefined;
    const remedy = 'Name the folder that `stepwell run --out` wrote.';
    throw new InputError(`it holds no run to resume. ${remedy}`, { file: folder });
  }
  const stored = readSealed<StoredCheckpoint>('checkpoint', pathOf('checkpoint'), REMEDY);
  if (await beginsWith(pathOf('timeseries'), stored.timeseries)) return stored;
  const fault = 'it no longer has the rows that it had at the checkpoint.';
  throw new InputError(`${fault} ${REMEDY}`, { file: pathOf('timeseries') });
}
