/** Finds hosts that run other code than the scenario names, or than this master does. */
import { existsSync } from 'node:fs';
import { displayPath, readUserFile } from '../../scenario/files.ts';
import { isFileName } from '../../scenario/implementation-file.ts';
import { BUILD, codeDigestOf } from '../../scenario/release.ts';
import type { Tree } from '../../scenario/tree.ts';
import type { Member } from '../network/member.ts';

function otherFile({
  role,
  host,
  implementation,
  resolved,
}: Member & { resolved: Tree }): string[] {
  const { use, at } = resolved;
  const { digest } = implementation;
  if (!at || !digest || typeof use !== 'string' || !isFileName(use) || !existsSync(use)) return [];
  if (codeDigestOf(readUserFile(use)) === digest) return [];
  const fault = `${role} runs on ${host.address}, which has loaded another file than ${displayPath(use)}.`;
  return [
    `${fault} The results are those of that file. Copy this one there, and restart the host.`,
  ];
}

function otherRelease({ host: { address, software } }: Member): string[] {
  const { release = BUILD, node = process.version } = software ?? {};
  const remedy = 'Install the same on both.';
  if (release !== BUILD)
    return [
      `${address} runs Stepwell ${release} and this master ${BUILD}, so results may differ from a run here. ${remedy}`,
    ];
  if (node.split('.')[0] === process.version.split('.')[0]) return [];
  return [
    `${address} runs Node.js ${node} and this master ${process.version}, so the last digits may differ. ${remedy}`,
  ];
}

export function otherCode(members: readonly (Member & { resolved: Tree })[]): string[] {
  return [...new Set([...members.flatMap(otherFile), ...members.flatMap(otherRelease)])];
}
