/** Packs a plan as a co-simulation FMU. */
import { createHash } from 'node:crypto';
import { zipSync } from 'fflate';
import { binaryPath, OWN_PLATFORM } from '../fmi/format/fmu.ts';
import { InputError } from '../component/errors.ts';
import { modelDescriptionOf } from './model-description.ts';
import { MANIFEST_FILE, toJson, tokenOf } from './model/manifest.ts';
import type { FmuPlan } from './model/plan.ts';
import { RELEASE, runtimeFiles, type Files } from './runtime-files.ts';
import { shimFor } from './shim.ts';

const NEEDS = `This FMU was exported by Stepwell ${RELEASE}. It needs Node.js 20.19 or later, from nodejs.org.
It starts the program that the environment variable STEPWELL_NODE names, or else "node" from the PATH.
`;

export interface FmuOptions {
  readonly version: 2 | 3;
  readonly platforms: readonly string[];
}

/** With one date for all entries, so that the same model gives the same bytes. */
export function zip(files: Files, level: 0 | 3): Uint8Array {
  return zipSync(Object.fromEntries(files), { level, mtime: new Date(2000, 0, 1) });
}

/** `name` is that of its file, without the ending. */
export async function packFmu(
  plan: FmuPlan,
  name: string,
  options: FmuOptions,
): Promise<Uint8Array> {
  const { version, platforms } = options;
  const holdsFmus = [...plan.contents.keys()].some((path) => /\.fmu$/i.test(path));
  if (holdsFmus && platforms.some((platform) => platform !== OWN_PLATFORM)) {
    throw new InputError('a scenario with FMUs can be exported only for this platform.');
  }
  const identifier = name.replace(/\W/g, '_').replace(/^(?![A-Za-z])/, 'model_');
  const binaries = platforms.map(
    (it) => [binaryPath(version, identifier, it), shimFor(it)] as const,
  );
  const resources = new Map([...(await runtimeFiles(plan.modules, holdsFmus)), ...plan.contents]);
  const hash = createHash('sha256');
  for (const bytes of resources.values()) hash.update(bytes);
  const manifest = toJson({ ...plan.manifest, digest: hash.digest('hex') });
  const description = modelDescriptionOf(plan, { version, identifier, token: tokenOf(manifest) });
  const files: Files = new Map([
    ['modelDescription.xml', Buffer.from(description)],
    ['documentation/externalDependencies.txt', Buffer.from(NEEDS)],
    [`resources/${MANIFEST_FILE}`, Buffer.from(manifest)],
    ...binaries,
  ]);
  for (const [path, bytes] of resources) files.set(`resources/${path}`, bytes);
  return zip(files, 3);
}
