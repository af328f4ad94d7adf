import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, messageOf, RunError } from '../component/errors.ts';
import { childOf } from '../scenario/tree.ts';
import { resultSchema, type CaseResult } from './result.ts';

const HEADER = JSON.stringify({ stepwell: 1, holds: 'finished cases' });

function parseLine(line: string): [key: unknown, result: CaseResult][] {
  try {
    const entry: unknown = JSON.parse(line);
    return [[childOf(entry, 'key'), resultSchema.parse(entry)]];
  } catch {
    // A crash may tear a line. Its case just runs again.
    return [];
  }
}

function readOrStart(path: string): string {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
    if (text === '') appendFileSync(path, HEADER);
    return text || HEADER;
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${messageOf(error)}. Choose another folder.`);
  }
}

/** The finished cases of the sweeps into one folder, a line of JSON each. It only ever grows. */
export class Journal {
  private readonly path: string;
  private readonly results: ReadonlyMap<unknown, CaseResult>;

  constructor(path: string) {
    const [header, ...lines] = readOrStart(path).split(/\r?\n/);
    if (header !== HEADER) {
      const fault = 'this is not a list of finished cases that this release can read.';
      throw new InputError(`${fault} Move it, or choose another folder.`, { file: path, line: 1 });
    }
    this.path = path;
    this.results = new Map(lines.flatMap(parseLine));
  }

  /** The result that an earlier sweep left for this key. */
  find(key: string): CaseResult | undefined {
    return this.results.get(key);
  }

  add(key: string, result: CaseResult): void {
    try {
      appendFileSync(this.path, `\n${JSON.stringify({ key, ...result })}`);
    } catch (error) {
      throw new RunError(`cannot write ${this.path}: ${messageOf(error)}`);
    }
  }
}
