/** Finds the files that a project names, whose paths are usually those of another machine. */
import { dirname, extname, win32 } from 'node:path';
import type { ImportRequest } from '../../../src/component/index.ts';
import { locateNamedFile, namesIn } from '../named-file.ts';
import type { Findings } from './findings.ts';
import type { NamedFile } from './prj/run-control.ts';

/** As the scenario must write it. Refuses the project if the file is not to be found. */
export function findFile(
  named: NamedFile,
  kind: string,
  request: ImportRequest,
  findings: Findings,
): string | undefined {
  if (named.written === undefined) {
    return findings.refuse(
      named,
      `the project needs a ${kind} file. Write its name in place of null.`,
    );
  }
  const folder = dirname(request.path);
  const found = locateNamedFile(named.written, folder);
  if (found) return request.refer(found);
  const name = win32.basename(named.written);
  const neighbours = namesIn(folder);
  const extension = extname(name).toLowerCase();
  const others = neighbours.filter(
    (it) => extension !== '' && extname(it).toLowerCase() === extension,
  );
  const remedy =
    kind === 'weather'
      ? 'Put it beside the project, or give a .wth or .epw file with --weather FILE.'
      : 'Put it beside the project, or write its present name on this line.';
  const hint = others.length > 0 ? ` That folder has ${others.slice(0, 8).join(', ')}.` : '';
  return findings.refuse(named, `the ${kind} file "${name}" is not to be found. ${remedy}${hint}`);
}
