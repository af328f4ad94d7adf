/** What tells one body of code from another. */
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

/** scripts/build.js writes it. An exported FMU has none. */
function sourceDigest(): string[] {
  try {
    return [(load('#package/dist/release.json') as { digest: string }).digest];
  } catch {
    return [];
  }
}

export const { version: VERSION } = load('#package/package.json') as { version: string };

/** The version with a digest of the source, since every commit of a version installs under it. */
export const BUILD = [VERSION, ...sourceDigest()].join('+');

export function digestOf(content: string | Uint8Array): string {
  // Most runs need no digest, and this module takes long to load.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(content).digest('hex');
}

/** Of a component's file. A checkout on Windows may have other line ends. */
export function codeDigestOf(bytes: Uint8Array): string {
  const text = Buffer.from(bytes).toString('latin1').replaceAll('\r\n', '\n');
  return digestOf(Buffer.from(text, 'latin1'));
}
