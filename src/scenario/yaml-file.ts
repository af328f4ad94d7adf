import { dirname, resolve } from 'node:path';
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Document,
  type YAMLError,
} from 'yaml';
import { InputError, type DataPath, type Problem } from '../component/errors.ts';
import { LIMITS } from '../component/limits.ts';
import { decodeText } from '../component/text.ts';
import { displayPath, readUserFile } from './files.ts';
import type { ScenarioLayer } from './origins.ts';
import { checkSize, TOO_DEEP } from './size.ts';
import { YamlData } from './yaml-data.ts';

/** The core schema holds whatever version a file declares: YAML 1.1 reads 08:30 as 510. */
const DIALECT = {
  schema: 'core',
  resolveKnownTags: false,
  stringKeys: true,
  uniqueKeys: false,
  prettyErrors: false,
} as const;

type Place = Pick<Problem, 'file' | 'line'> & { file: string };

/** Where the deepest key of `path` that the document has begins. */
function offsetOf(document: Document, path: DataPath): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && item.key.value === String(key))
      : undefined;
    const marker = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}

function explain({ code, message, pos: [offset] }: YAMLError, text: string): string {
  if (code === 'RESOURCE_EXHAUSTION') return TOO_DEEP;
  if (code === 'MULTIPLE_DOCS') return 'a second document starts here. Keep one in a file.';
  const remedy = text.startsWith('${', offset - 1)
    ? 'Within { } or [ ], put quotes round "${name}".'
    : code === 'BAD_DQ_ESCAPE'
      ? 'Write paths with /, and other text with a backslash in single quotes.'
      : 'Check the indentation, brackets and quotes.';
  return `this is not valid YAML: ${message}. ${remedy}`;
}

function parse(
  text: string,
  placeAt: (offset: number) => Place,
  lineCounter?: LineCounter,
): { document: Document; data: unknown } {
  const refuse = (message: string, offset: number): never => {
    throw new InputError(message, placeAt(offset));
  };
  const document = parseDocument(text, { ...DIALECT, lineCounter });
  const fault = document.errors.at(0) ?? document.warnings.at(0);
  if (fault) refuse(explain(fault, text), fault.pos[0]);
  const data = new YamlData(refuse).of(document.contents);
  checkSize(data, placeAt(0).file);
  return { document, data };
}

/** Reads a value that stands in an option or a cell, as a scenario would write it. */
export function parseYamlValue(text: string, place: Place): unknown {
  return parse(text, () => place).data;
}

/** Reads a YAML or JSON file whose content lies at `prefix` in the scenario. */
export function readYamlFile(
  path: string,
  prefix: DataPath,
  namedAt?: Omit<Problem, 'message'>,
): ScenarioLayer {
  const name = displayPath(path);
  const text = decodeText(readUserFile(path, namedAt, LIMITS.scenarioBytes));
  if (text.includes('\0')) throw new InputError('this is not a text file.', { file: name });
  const lines = new LineCounter();
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const { document, data } = parse(text, (offset) => ({ file: name, line: lineAt(offset) }), lines);
  const lineOf = (inner: DataPath): number => lineAt(offsetOf(document, inner));
  return { name, folder: dirname(resolve(path)), prefix, data, lineOf };
}
